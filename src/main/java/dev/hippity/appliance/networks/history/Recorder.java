package dev.hippity.appliance.networks.history;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import dev.hippity.analysis.history.Change;
import dev.hippity.appliance.networks.ChangeSubscriber;
import dev.hippity.appliance.networks.Models;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.bgpls.BgpLsIntake;
import dev.hippity.appliance.networks.bgpls.BgpLsSource;
import dev.hippity.appliance.networks.incidents.IncidentDesk;
import dev.hippity.appliance.networks.incidents.IncidentDesks;
import dev.hippity.appliance.networks.journal.Journal;
import dev.hippity.appliance.networks.journal.JournalQueue;
import dev.hippity.appliance.networks.journal.JournalStore;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.networks.tables.HistorySettings;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.RouterLifecycle;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.store.Chore;
import dev.hippity.engine.address.SystemId;
import java.time.Duration;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/**
 * Works out the history of the sources that change, and their incidents, and tells the subscribers. Another thread writes it, so
 * that no news waits for the store.
 */
@Component
@EnableConfigurationProperties(HistorySettings.class)
public final class Recorder implements SmartLifecycle {
    static final int PHASE = RouterLifecycle.PHASE - 50;

    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
    private static final Duration RESUMING = ofSeconds(3);
    private static final Duration ROUND = ofMillis(100);
    private static final int ROUNDS_BETWEEN_CHORES = 10;
    private static final int ROUNDS_BETWEEN_CHECKS = 600;
    private static final Duration PATIENCE = ofSeconds(20);

    private record Recording(Journal journal, IncidentDesk desk, Consumer<Change> news) {}

    private final Routers routers;
    private final JournalStore store;
    private final Models models;
    private final IncidentDesks desks;

    /** Replaced as a whole when BGP-LS brings a network. */
    private volatile Map<String, Recording> recordings = Map.of();

    private final Chore digester;
    private final Chore writer;
    private final AtomicBoolean writeIsDue = new AtomicBoolean();
    private long rounds;

    Recorder(
            Routers routers,
            Sources sources,
            BgpLsIntake bgpLs,
            JournalStore store,
            Models models,
            IncidentDesks desks,
            HistorySettings settings,
            ObjectProvider<ChangeSubscriber> subscribers) {
        this.routers = routers;
        this.store = store;
        this.models = models;
        this.desks = desks;
        this.digester = new Chore("hippity-history", routers);
        this.writer = new Chore("hippity-history-writer", routers);
        sources.allLive().stream()
                .limit(routers.isLab() ? settings.labRouters() : 1)
                .forEach(live -> add(
                        live,
                        system -> system.equals(live.router().config().systemId()),
                        change -> subscribers.forEach(
                                subscriber -> subscriber.changed(live.router(), live.id(), change))));
        sources.lab().ifPresent(lab -> add(lab, system -> true, change -> {}));
        bgpLs.onNew(source -> add(
                source,
                system -> false,
                change -> subscribers.forEach(
                        subscriber -> subscriber.changed(source.watcher().orElseThrow(), source.id(), change))));
    }

    public boolean keeps(String key) {
        return recordings.containsKey(key);
    }

    /** Just after a start, gives a source's stored link IDs and staleness a moment to be read. */
    void awaitResumed(String key) {
        Recording recording = recordings.get(key);
        if (recording != null && !recording.journal.isResumed()) {
            attempt(() ->
                    Routers.await(CompletableFuture.runAsync(() -> resume(recording.journal), digester), RESUMING));
        }
    }

    List<Journal> journals() {
        return recordings.values().stream().map(Recording::journal).toList();
    }

    /** Writes what is waiting, so that a question about history sees all that has happened. */
    void catchUp() {
        // The second turn is for what found the spool full.
        Routers.await(
                CompletableFuture.runAsync(() -> recordings.values().forEach(this::digest), digester)
                        .thenRunAsync(this::writeAll, writer)
                        .thenRunAsync(() -> journals().forEach(this::spool), digester)
                        .thenRunAsync(this::writeAll, writer),
                PATIENCE);
    }

    /** Runs work on the thread that the journals belong to. */
    public <T> T betweenRounds(Supplier<T> work) {
        return Routers.await(CompletableFuture.supplyAsync(work, digester), PATIENCE);
    }

    @Override
    public void start() {
        digester.repeat(ROUND, this::round);
        writer.repeat(ROUND.multipliedBy(ROUNDS_BETWEEN_CHECKS), this::confirmRunning);
    }

    @Override
    public void stop() {
        digester.execute(() -> recordings.values().forEach(each -> {
            digest(each);
            each.desk.flush();
        }));
        digester.stop();
        writer.execute(() -> {
            writeAll();
            confirmRunning();
        });
        writer.stop();
    }

    @Override
    public boolean isRunning() {
        return digester.isRunning();
    }

    @Override
    public int getPhase() {
        return PHASE;
    }

    /** A store that is away is tried again later, and a bug does not stop the work for other journals. */
    void attempt(Runnable work) {
        try {
            work.run();
        } catch (Problem | RejectedExecutionException away) {
            LOG.debug("History waits: {}", away.getMessage());
        } catch (RuntimeException bug) {
            routers.loop().faults().report(bug);
        }
    }

    private synchronized void add(Source source, Predicate<SystemId> seenDirectly, Consumer<Change> news) {
        var journal = new Journal(
                source,
                InstantSource.system(),
                seenDirectly,
                routers.isLab() && !(source instanceof BgpLsSource) ? system -> true : seenDirectly);
        var more = new LinkedHashMap<>(recordings);
        more.put(source.key(), new Recording(journal, desks.open(journal, digester), news));
        recordings = more;
    }

    private void round() {
        for (Recording each : recordings.values()) {
            JournalQueue queue = each.journal.queue();
            boolean due = queue.isEmpty() ? rounds % ROUNDS_BETWEEN_CHORES == 0 : queue.isRipe();
            if (due) {
                digest(each);
            } else if (each.journal.isResumed() && queue.holdsFreshNews()) {
                each.desk.expectStep();
            }
            each.desk.advance(due || queue.isEmpty());
            if (each.desk.hasUnsaved() && each.desk.isResumed() && store.isReady()) {
                writeSoon();
            }
        }
        if (++rounds % ROUNDS_BETWEEN_CHECKS == 0) {
            journals().forEach(journal -> attempt(journal::compareWithSource));
        }
    }

    private void digest(Recording recording) {
        Journal journal = recording.journal;
        resume(journal);
        // Until it is known what the last run left, everything would be news.
        if (!journal.isResumed() && store.isOpening()) {
            return;
        }
        tellNews(recording);
        if (digester.isRunning() && journal.queue().takeWishForSnapshot()) {
            attempt(journal::compareWithSource);
            tellNews(recording);
        }
        attempt(journal::nameNewLinks);
        spool(journal);
    }

    private void resume(Journal journal) {
        if (!journal.isResumed()) {
            attempt(() ->
                    store.resume(journal, () -> models.forget(journal.source().key())));
        }
        if (journal.isResumed()) {
            attempt(() -> desks.resume(journal.source().key()));
        }
    }

    private void tellNews(Recording recording) {
        attempt(() -> recording.journal.digest(news -> {
            news.forEach(recording.news);
            if (recording.journal.backlog().isFull()) {
                spool(recording.journal);
            }
        }));
    }

    private void spool(Journal journal) {
        if (journal.isResumed()) {
            attempt(() -> store.spool(journal));
            writeSoon();
        }
    }

    private void writeSoon() {
        if (!writeIsDue.getAndSet(true)) {
            attempt(() -> writer.execute(this::writeAll));
        }
    }

    private void writeAll() {
        writeIsDue.set(false);
        journals().stream().filter(Journal::isResumed).forEach(journal -> attempt(() -> store.save(journal)));
        recordings.forEach((key, each) -> attempt(() -> desks.save(key)));
    }

    private void confirmRunning() {
        journals().forEach(journal -> attempt(() -> store.confirmRunning(journal)));
    }
}
