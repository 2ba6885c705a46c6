package dev.hippity.appliance.networks.metrics;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import dev.hippity.analysis.audit.Audit;
import dev.hippity.analysis.audit.FindingKind;
import dev.hippity.appliance.memory.NoRoomException;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.metrics.MetricSource;
import dev.hippity.appliance.metrics.Samples;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.history.Recorder;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.router.RouterSnapshot;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** The gauge of findings. A scrape waits only briefly for the audit, and otherwise gives the last result. */
@Component
final class AuditMetrics implements MetricSource, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AuditMetrics.class);
    private static final Duration FIRST_PATIENCE = ofSeconds(1);
    private static final Duration PATIENCE = ofMillis(250);

    /** There are none while the network is too large for the heap. */
    private record Counts(List<Object> version, Map<FindingKind, Long> byKind) {}

    private final Sources sources;
    private final Networks networks;
    private final History history;
    private final Recorder recorder;
    private final WorkMemory memory;
    private final Map<String, Counts> latest = new ConcurrentHashMap<>();
    private final Map<String, CompletableFuture<Void>> audits = new ConcurrentHashMap<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "hippity-audit"));

    AuditMetrics(Sources sources, Networks networks, History history, Recorder recorder, WorkMemory memory) {
        this.sources = sources;
        this.history = history;
        this.memory = memory;
        this.networks = networks;
        this.recorder = recorder;
    }

    @Override
    public void report(RunningRouter router, RouterSnapshot snapshot, Samples samples) {
        Source live = sources.watched(router).get(0);
        if (recorder.keeps(live.key())) {
            counts(live)
                    .forEach((kind, count) -> samples.gauge(
                            "isis_audit_findings",
                            "What the audit finds in the link state database.",
                            (double) count,
                            "kind",
                            kind.toString()));
        }
    }

    /** Of every kind, or of none while they are not known. The caller must not hold a question's turn. */
    Map<FindingKind, Long> counts(Source source) {
        if (source.feed().isEmpty()) {
            return count(source, history.contested(source, null));
        }
        CompletableFuture<Void> audit = audits.compute(
                source.key(),
                (key, last) -> last != null && !last.isDone()
                        ? last
                        : CompletableFuture.runAsync(() -> audit(source), thread));
        try {
            Routers.await(audit, latest.containsKey(source.key()) ? PATIENCE : FIRST_PATIENCE);
        } catch (Problem busy) {
            LOG.debug("The audit is late: {}", busy.getMessage());
        }
        Counts counts = latest.get(source.key());
        return counts == null ? Map.of() : counts.byKind;
    }

    @Override
    public void close() {
        thread.shutdown();
    }

    private void audit(Source live) {
        Set<SystemId> contested = history.contested(live, null);
        List<Object> version = List.of(live.feed().orElseThrow().revision(), contested);
        Counts last = latest.get(live.key());
        if (last == null || !last.version.equals(version)) {
            try (var unused = memory.open()) {
                latest.put(live.key(), new Counts(version, count(live, contested)));
            } catch (NoRoomException e) {
                if (!e.isPassing()) {
                    // Counts of a smaller network would mislead.
                    latest.put(live.key(), new Counts(version, Map.of()));
                }
            }
        }
    }

    private Map<FindingKind, Long> count(Source source, Set<SystemId> contested) {
        var counts = new EnumMap<FindingKind, Long>(FindingKind.class);
        Stream.of(FindingKind.values()).forEach(kind -> counts.put(kind, 0L));
        networks.askOnce(source, AnswerCost.FINDINGS, model -> Audit.of(model.network(), contested))
                .forEach(finding -> counts.merge(finding.kind(), 1L, Long::sum));
        return counts;
    }
}
