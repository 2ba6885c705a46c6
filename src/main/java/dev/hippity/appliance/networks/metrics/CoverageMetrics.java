package dev.hippity.appliance.networks.metrics;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.paths.Situation;
import dev.hippity.analysis.protection.Coverage;
import dev.hippity.analysis.protection.ProtectionQuestion;
import dev.hippity.analysis.protection.Routing;
import dev.hippity.appliance.memory.NoRoomException;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.jobs.AnalysisSettings;
import dev.hippity.appliance.networks.jobs.Job;
import dev.hippity.appliance.networks.jobs.Jobs;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.engine.isis.repair.Method;
import java.time.Duration;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * The gauges of fast reroute's coverage. A scrape gives the last result and waits only briefly for a new one, which is worked
 * out only if the database has changed, and for no more than a small share of the time.
 */
@Component
final class CoverageMetrics implements AutoCloseable {
    static final int MOST_KEPT = 32;

    /** After a calculation, a network has none for so many times as long. */
    private static final int REST = 20;

    private static final Logger LOG = LoggerFactory.getLogger(CoverageMetrics.class);
    private static final Duration FIRST_PATIENCE = ofSeconds(1);
    private static final Duration PATIENCE = ofMillis(250);
    private static final List<Method> METHODS = List.of(Method.LFA, Method.TI_LFA);

    /** @param current whether they are of the database as it is now */
    record Series(Map<Method, List<Coverage.OfRouter>> byMethod, boolean current) {
        void write(Exposition out) {
            out.gauge("isis_network_protection_current", "1 while the coverage is that of the present database.");
            out.sample(current);
            out.gauge(
                    "isis_network_protection_coverage",
                    "The share of all routes that could survive the loss of a link.");
            byMethod.forEach(
                    (method, routers) -> sample(out, Coverage.ofNetwork(routers), "method", method.toString()));
            out.gauge("isis_network_router_protection_coverage", "The same share of one router's routes.");
            byMethod.forEach((method, routers) -> routers.forEach(each -> sample(
                    out,
                    each.counts(),
                    "hostname",
                    each.router(),
                    "system_id",
                    each.routerId(),
                    "method",
                    method.toString())));
        }

        private static void sample(Exposition out, Coverage counts, String... labels) {
            Optional.ofNullable(counts.coverage()).ifPresent(share -> out.sample(share.doubleValue(), labels));
        }
    }

    /** There is none of any method if the calculation was beyond the limits. */
    private record Result(long revision, Map<Method, List<Coverage.OfRouter>> byMethod, long restsUntil) {}

    /** One network's last result, and the work on its next. */
    private static final class Follower {
        private volatile @Nullable Result result;
        private CompletableFuture<Void> work = CompletableFuture.completedFuture(null);
    }

    private final Networks networks;
    private final Jobs jobs;
    private final WorkMemory memory;
    private final Job.Kind<String, Map<Method, List<Coverage.OfRouter>>> kind;
    private final Map<String, Follower> followers = new LinkedHashMap<>(MOST_KEPT, 0.75f, true);
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(work -> new Thread(work, "hippity-coverage"));

    CoverageMetrics(Networks networks, Jobs jobs, WorkMemory memory, AnalysisSettings settings) {
        this.networks = networks;
        this.jobs = jobs;
        this.memory = memory;
        this.kind = new Job.Kind<>("protection", settings.protectionTime());
    }

    /** The caller must not hold a question's turn. */
    Series series(Source source) {
        Follower follower = follower(source);
        try {
            Routers.await(work(source, follower), follower.result == null ? FIRST_PATIENCE : PATIENCE);
        } catch (Problem busy) {
            LOG.debug("The coverage is late: {}", busy.getMessage());
        }
        Result last = follower.result;
        return last == null
                ? new Series(Map.of(), false)
                : new Series(last.byMethod, !last.byMethod.isEmpty() && last.revision == revision(source));
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    private static long revision(Source source) {
        return source.feed().map(feed -> feed.revision()).orElse(0L);
    }

    private synchronized Follower follower(Source source) {
        Follower follower = followers.computeIfAbsent(source.key(), key -> new Follower());
        if (followers.size() > MOST_KEPT) {
            requireNonNull(followers.remove(followers.keySet().iterator().next()))
                    .work
                    .cancel(false);
        }
        return follower;
    }

    private synchronized CompletableFuture<Void> work(Source source, Follower follower) {
        Result last = follower.result;
        boolean due = last == null
                || ((last.byMethod.isEmpty() || last.revision != revision(source))
                        && System.nanoTime() - last.restsUntil >= 0);
        if (due && follower.work.isDone()) {
            follower.work = CompletableFuture.runAsync(() -> follower.result = calculate(source), thread);
        }
        return follower.work;
    }

    private Result calculate(Source source) {
        long revision = revision(source);
        var started = new AtomicLong(System.nanoTime());
        Map<Method, List<Coverage.OfRouter>> found = Map.of();
        try (var unused = memory.open()) {
            found = jobs.await(
                    new Job<>(kind, source.key(), source.id()),
                    progress -> networks.askOnce(source, AnswerCost.WHAT_IF, model -> {
                        memory.take(WorkMemory.Use.ANSWER, Routing.memory(model.network()));
                        started.set(System.nanoTime());
                        return coverage(model.network(), progress.start());
                    }));
        } catch (Problem | NoRoomException refused) {
            LOG.debug("No coverage of {}: {}", source.id(), refused.getMessage());
        }
        long now = System.nanoTime();
        return new Result(revision, found, now + REST * (now - started.get()));
    }

    private static Map<Method, List<Coverage.OfRouter>> coverage(Network network, DoubleConsumer progress) {
        var routing = new Routing(Situation.of(network), prefix -> true, () -> progress.accept(0));
        var found = new EnumMap<Method, List<Coverage.OfRouter>>(Method.class);
        for (Method method : METHODS) {
            found.put(
                    method,
                    ProtectionQuestion.ofLinks(routing, method)
                            .coverage(done -> progress.accept((found.size() + done) / METHODS.size())));
        }
        return found;
    }
}
