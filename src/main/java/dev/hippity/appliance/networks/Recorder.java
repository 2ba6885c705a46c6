package dev.hippity.appliance.networks;

import static java.time.Duration.ofSeconds;

import dev.hippity.analysis.history.Timeline;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.RouterLifecycle;
import dev.hippity.appliance.routers.RouterWatcher;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.store.Store;
import dev.hippity.appliance.time.Retention;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.event.Event;
import dev.hippity.engine.event.RoutingEvents;
import dev.hippity.engine.isis.update.Database;
import dev.hippity.engine.isis.update.LspChange;
import dev.hippity.engine.router.RouterObserver;
import dev.hippity.engine.router.RouterSnapshot;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Writes the history of the live databases once a second, and prunes it. */
@Component
@EnableConfigurationProperties(HistorySettings.class)
final class Recorder implements RouterWatcher, SmartLifecycle {
    static final String LAB = "lab";

    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
    /** Long enough after a start for the database to have been learned again. */
    private static final int ROUNDS_BETWEEN_CHECKS = 60;

    private static final int ROUNDS_BETWEEN_PRUNING = 600;

    private final Routers routers;
    private final Store store;
    private final VersionTable versions;
    private final ChangeTable changes;
    private final HistorySettings settings;
    private final ObjectProvider<ChangeSubscriber> subscribers;
    private final Map<String, Journal> journals = new LinkedHashMap<>();
    private final Map<String, AtomicLong> revisions = new ConcurrentHashMap<>();
    private final Map<Journal, Integer> rowsSincePruning = new HashMap<>();
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "hippity-history"));
    private final Retention retention = new Retention();
    private long rounds;
    private volatile boolean running;

    Recorder(
            Routers routers,
            Store store,
            VersionTable versions,
            ChangeTable changes,
            HistorySettings settings,
            ObjectProvider<ChangeSubscriber> subscribers) {
        this.routers = routers;
        this.store = store;
        this.versions = versions;
        this.changes = changes;
        this.settings = settings;
        this.subscribers = subscribers;
        routers.all().stream()
                .limit(routers.isLab() ? settings.labRouters() : 1)
                .forEach(router -> journals.put(key(router), new Journal(key(router), router)));
        if (routers.isLab()) {
            journals.put(LAB, new Journal(LAB, null));
        }
    }

    /** What a router's own database is stored under. */
    static String key(RunningRouter router) {
        return "live:" + router.name();
    }

    /** A router's databases, or only its own LSPs in them. */
    static List<Database> databases(RouterSnapshot router, boolean onlyOwn) {
        SystemId self = router.config().systemId();
        return router.databases().values().stream()
                .map(all -> onlyOwn
                        ? new Database(
                                all.level(),
                                all.lsps()
                                        .subMap(
                                                self.node().fragment(0),
                                                true,
                                                self.pseudonode(255).fragment(255),
                                                true),
                                all.now())
                        : all)
                .toList();
    }

    boolean keeps(String key) {
        return journals.containsKey(key);
    }

    /** It rises whenever the database says something new. */
    long revision(String key) {
        return counter(key).get();
    }

    @Override
    public RouterObserver watch(RunningRouter router) {
        Journal own = journals.get(key(router));
        Journal lab = journals.get(LAB);
        AtomicLong revision = counter(key(router));
        AtomicLong labRevision = counter(LAB);
        return new RouterObserver() {
            @Override
            public void event(Event event) {
                if (event.type().equals(RoutingEvents.DUPLICATE_SYSTEM_ID)) {
                    Stream.of(own, lab)
                            .filter(Objects::nonNull)
                            .forEach(journal ->
                                    journal.noteContested(router.config().systemId()));
                }
            }

            @Override
            public void lspChanged(LspChange change) {
                revision.incrementAndGet();
                if (own != null) {
                    own.note(change.after());
                }
                if (lab != null
                        && change.after().id().system().equals(router.config().systemId())) {
                    labRevision.incrementAndGet();
                    lab.note(change.after());
                }
            }
        };
    }

    /** Writes what is waiting, so that a question about history sees all that has happened. */
    void catchUp() {
        Routers.await(CompletableFuture.runAsync(this::writeAll, thread), ofSeconds(20));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The task is guarded.
    public void start() {
        running = true;
        thread.scheduleWithFixedDelay(
                () -> routers.loop().faults().guard(this::round), 1, Timeline.STEP.toSeconds(), TimeUnit.SECONDS);
    }

    @Override
    public void stop() {
        running = false;
        thread.execute(this::writeAll);
        // No interrupt: it would close H2's file under the other threads.
        thread.shutdown();
        try {
            thread.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return RouterLifecycle.PHASE - 50;
    }

    private AtomicLong counter(String key) {
        return revisions.computeIfAbsent(key, unused -> new AtomicLong());
    }

    private void round() {
        journals.values().stream().filter(journal -> !journal.isBusy()).forEach(this::write);
        rounds++;
        for (Journal journal : journals.values()) {
            if (journal.takeOverflow() || rounds % ROUNDS_BETWEEN_CHECKS == 0) {
                attempt(() -> check(journal));
            }
            // By count too: ten minutes of a storm would write many times the limit.
            if (rounds % ROUNDS_BETWEEN_PRUNING == ROUNDS_BETWEEN_CHECKS
                    || rowsSincePruning.getOrDefault(journal, 0) > settings.maximumCount() / 4) {
                attempt(() -> prune(journal));
            }
        }
    }

    private void prune(Journal journal) {
        rowsSincePruning.remove(journal);
        Instant oldest = retention.oldest(settings.maximumAge());
        store.run(() -> versions.prune(journal.key(), oldest, settings.maximumCount()));
        store.run(() -> changes.prune(journal.key(), oldest, settings.maximumCount()));
    }

    private void writeAll() {
        journals.values().forEach(this::write);
    }

    private void write(Journal journal) {
        attempt(() -> {
            if (!journal.isResumed()) {
                store.run(() -> journal.resume(versions));
            }
        });
        attempt(() -> {
            RunningRouter router = journal.router();
            journal.digest(news -> {
                if (router != null) {
                    subscribers.forEach(subscriber -> news.forEach(change -> subscriber.changed(router, change)));
                }
                if (journal.unsaved().isFull()) {
                    attempt(() -> save(journal));
                }
            });
            save(journal);
        });
    }

    private void save(Journal journal) {
        journal.unsaved().save((newVersions, newChanges) -> {
            store.run(() -> {
                versions.insert(journal.key(), newVersions);
                changes.insert(journal.key(), newChanges);
            });
            rowsSincePruning.merge(journal, Math.max(newVersions.size(), newChanges.size()), Integer::sum);
        });
    }

    /** The copy is queued on the loop, so that it takes its place among the changes. */
    private void check(Journal journal) {
        RunningRouter router = journal.router();
        if (router != null) {
            router.call(engine -> {
                journal.noteWhole(databases(engine.snapshot(), false));
                return true;
            });
            return;
        }
        long revision = revision(LAB);
        List<Database> all = routers.all().stream()
                .flatMap(each -> databases(each.snapshot(), true).stream())
                .toList();
        routers.loop().execute(() -> {
            if (revision(LAB) == revision) {
                journal.noteWhole(all);
            }
        });
    }

    private void attempt(Runnable work) {
        try {
            work.run();
        } catch (Problem away) {
            LOG.debug("History waits: {}", away.getMessage());
        } catch (RuntimeException bug) {
            routers.loop().faults().report(bug);
        }
    }
}
