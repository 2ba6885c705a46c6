package dev.hippity.appliance.networks.history;

import static java.time.Duration.ofSeconds;

import dev.hippity.appliance.blocks.Block;
import dev.hippity.appliance.blocks.Blocks;
import dev.hippity.appliance.blocks.Series;
import dev.hippity.appliance.networks.incidents.IncidentTable;
import dev.hippity.appliance.networks.journal.Journal;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.networks.tables.HistorySettings;
import dev.hippity.appliance.networks.tables.NameTable;
import dev.hippity.appliance.networks.tables.SizeLimit;
import dev.hippity.appliance.networks.tables.StalenessTable;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.store.Chore;
import dev.hippity.appliance.store.Store;
import dev.hippity.appliance.time.Retention;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Keeps history within its age, count and size, and gives back the room. No question or write waits for its thread. */
@Component
final class Pruner implements SmartLifecycle, MeterBinder {
    private static final Duration PAUSE = ofSeconds(5);
    private static final int FIRST_PRUNING = 12;
    private static final int ROUNDS_BETWEEN_PRUNING = 120;
    private static final int MOST_CUTS = 8;

    private final Recorder recorder;
    private final Store store;
    private final Blocks blocks;
    private final VersionTable versions;
    private final ChangeTable changes;
    private final StalenessTable staleness;
    private final NameTable names;
    private final IncidentTable incidents;
    private final HistorySettings settings;
    private final Chore chore;
    private final Retention retention = new Retention();

    /** The entries that each network's last pruning left. */
    private final Map<String, Map<Series, Long>> left = new ConcurrentHashMap<>();

    private long rounds;
    private volatile double room = Double.NaN;

    Pruner(
            Routers routers,
            Recorder recorder,
            Store store,
            Blocks blocks,
            VersionTable versions,
            ChangeTable changes,
            StalenessTable staleness,
            NameTable names,
            IncidentTable incidents,
            HistorySettings settings) {
        this.recorder = recorder;
        this.store = store;
        this.blocks = blocks;
        this.versions = versions;
        this.changes = changes;
        this.staleness = staleness;
        this.names = names;
        this.incidents = incidents;
        this.settings = settings;
        this.chore = new Chore("hippity-history-pruner", routers);
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        Gauge.builder("hippity.history", () -> room)
                .baseUnit("bytes")
                .description("The room that history and imports take on the disk.")
                .register(registry);
        Gauge.builder("hippity.history.limit", () -> settings.sizeLimit().octets())
                .baseUnit("bytes")
                .description("The most that they may take.")
                .register(registry);
    }

    @Override
    public void start() {
        chore.repeat(PAUSE, this::round);
    }

    @Override
    public void stop() {
        chore.stop();
    }

    @Override
    public boolean isRunning() {
        return chore.isRunning();
    }

    @Override
    public int getPhase() {
        return Recorder.PHASE + 1;
    }

    private void round() {
        if (!store.isReady()) {
            return;
        }
        boolean due = ++rounds % ROUNDS_BETWEEN_PRUNING == FIRST_PRUNING;
        recorder.attempt(() -> {
            List<Block> all = store.call(blocks::all);
            for (Journal journal : recorder.journals()) {
                String key = journal.source().key();
                if (due || hasGrown(key, all)) {
                    recorder.attempt(() -> prune(journal));
                }
                all.stream()
                        .filter(block ->
                                block.network().equals(key) && !block.contents().full())
                        .collect(Collectors.groupingBy(Block::series, Collectors.counting()))
                        .forEach((series, count) -> {
                            if (count > 1) {
                                recorder.attempt(() -> store.run(() -> blocks.merge(key, series)));
                            }
                        });
            }
        });
        recorder.attempt(this::limitSize);
        recorder.attempt(() -> store.run(blocks::sweep));
    }

    /** By age and count. */
    void prune(String key, Instant oldest) {
        store.run(() -> {
            changes.prune(key, oldest, settings.maximumCount());
            staleness.prune(key, oldest, settings.maximumCount());
        });
        store.run(() -> versions.prune(key, oldest, settings.maximumCount()));
        left.put(key, entries(key, store.call(blocks::all)));
    }

    /** Ten minutes of a storm would write many times the count. */
    private boolean hasGrown(String key, List<Block> all) {
        Map<Series, Long> before = left.getOrDefault(key, Map.of());
        Map<Series, Long> now = entries(key, all);
        return Stream.of(Series.VERSIONS, Series.CHANGES)
                .anyMatch(series ->
                        now.getOrDefault(series, 0L) - before.getOrDefault(series, 0L) > settings.maximumCount() / 4);
    }

    private static Map<Series, Long> entries(String key, List<Block> all) {
        return all.stream()
                .filter(block -> block.network().equals(key))
                .collect(Collectors.groupingBy(
                        Block::series,
                        Collectors.summingLong(block -> block.contents().entries())));
    }

    private void prune(Journal journal) {
        String key = journal.source().key();
        Instant oldest = retention.oldest(settings.maximumAge());
        prune(key, oldest);
        incidents.prune(key, oldest);
        if (!journal.isResumed()) {
            return;
        }
        recorder.catchUp();
        Set<String> stored = store.call(() -> changes.links(key));
        Predicate<String> kept = recorder.betweenRounds(() -> journal.forgetLinks(stored));
        store.run(() -> names.prune(key, kept));
    }

    private void limitSize() {
        SizeLimit limit = settings.sizeLimit();
        List<Block> all = store.call(blocks::all);
        room = (double) SizeLimit.room(all);
        for (int cut = 0; cut < MOST_CUTS && SizeLimit.room(all) > limit.octets(); cut++) {
            Optional<Instant> horizon = limit.horizon(all);
            if (horizon.isEmpty()) {
                return;
            }
            all.stream()
                    .filter(SizeLimit::isRecorded)
                    .map(Block::network)
                    .distinct()
                    .forEach(key -> recorder.attempt(() -> prune(key, horizon.get())));
            all = store.call(blocks::all);
            room = (double) SizeLimit.room(all);
        }
    }
}
