package dev.hippity.appliance.networks.journal;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.describe.BlankedLsp;
import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.history.Timeline;
import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.analysis.model.LinkIds;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.networks.LspKey;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.tables.StalenessTable;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.update.FeedState;
import dev.hippity.platform.memory.Heap;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One source's changes on their way into history. Only the recorder's thread uses it. */
public final class Journal {
    /** Follows the timeline step by step. */
    public interface Follower {
        default void heard(List<Change> changes) {}

        /** @param catchingUp its LSPs may have changed at any time since the source was last current */
        default void stepped(Timeline.Stepped step, boolean catchingUp) {}

        /** The timeline goes on from other LSPs, or with another context. */
        default void restarted() {}

        /** It goes on from an earlier run, in which these routers were this process's. */
        default void resumed(Predicate<SystemId> local) {}
    }

    private final Source source;
    private final Predicate<SystemId> seenDirectly;
    private final Predicate<SystemId> local;
    private final NewLinks newLinks;
    private final JournalQueue queue;
    private final HistoryBacklog backlog = new HistoryBacklog(Heap.OURS.historyBacklog());
    private final Spool spool = new Spool(Heap.OURS.historyBacklog() / 2);

    /** The levels that were known once, and have not been compared with a complete database since they were lost. */
    private final Set<Level> behind = EnumSet.noneOf(Level.class);

    /** The links that changes have named since links were last forgotten. */
    private final Set<String> newlyNamed = new HashSet<>();

    private Network.Context context;
    private Timeline timeline;
    private Follower follower = new Follower() {};
    private volatile boolean resumed;
    private boolean hasBeenCurrent;
    private @Nullable Instant staleBeforeStart;
    private StalenessTable.@Nullable Period period;

    /** The LSPs of the systems that are {@code seenDirectly} need no link to reach the source. */
    public Journal(Source source, InstantSource clock, Predicate<SystemId> seenDirectly, Predicate<SystemId> local) {
        this.local = local;
        this.newLinks = new NewLinks(local);
        this.source = source;
        this.seenDirectly = seenDirectly;
        this.queue = new JournalQueue(source, clock, seenDirectly);
        this.context = source.context();
        this.timeline = new Timeline(List.of(), seenDirectly, context);
        source.feed().orElseThrow().subscribe(queue);
    }

    public Source source() {
        return source;
    }

    public void setFollower(Follower newFollower) {
        follower = newFollower;
    }

    public Stream<Lsp> lsps() {
        return timeline.lsps();
    }

    public Network.Context context() {
        return context;
    }

    public boolean isSeenDirectly(SystemId system) {
        return seenDirectly.test(system);
    }

    public JournalQueue queue() {
        return queue;
    }

    public HistoryBacklog backlog() {
        return backlog;
    }

    /** For any thread, as is the next. */
    Spool spool() {
        return spool;
    }

    LinkIds linkIds() {
        return source.context().linkIds();
    }

    public boolean isResumed() {
        return resumed;
    }

    /** Carries on from the LSPs that the last run left, so that only what differs is news. */
    public void resume(List<Lsp> stored, StalenessTable.@Nullable Period downtime) {
        timeline = new Timeline(Stream.concat(stored.stream(), timeline.lsps()).toList(), seenDirectly, context);
        follower.restarted();
        if (downtime != null) {
            resumeAfter(downtime, stored);
        }
        resumed = true;
    }

    private void resumeAfter(StalenessTable.Period downtime, List<Lsp> stored) {
        backlog.addFirst(downtime);
        follower.resumed(local);
        stored.stream().filter(this::isOfAnother).forEach(lsp -> behind.add(lsp.level()));
        if (!behind.isEmpty()) {
            staleBeforeStart = requireNonNull(downtime.staleSince());
            source.lastCurrentAt(staleBeforeStart);
        }
    }

    /** Works out what has happened since the last call, and tells it a batch at a time. */
    public void digest(Consumer<List<Change>> news) {
        Network.Context now = source.context();
        if (!now.equals(context)) {
            context = now;
            timeline = new Timeline(timeline.lsps().toList(), seenDirectly, context);
            follower.restarted();
        }
        var run = new Run(changes -> {
            changes.forEach(backlog::add);
            changes.stream()
                    .flatMap(change -> Stream.ofNullable(change.link()))
                    .takeWhile(link -> newlyNamed.size() < LinkIds.MOST_BUNDLES)
                    .forEach(newlyNamed::add);
            newLinks.note(changes, timeline);
            news.accept(changes);
            follower.heard(changes);
            backlog.bound();
        });
        for (JournalQueue.Note note : queue.drain()) {
            if (note.news() instanceof JournalQueue.Version version) {
                run.add(note.time(), version.lsp(), version.catchingUp());
            } else if (note.news() instanceof JournalQueue.Contest contest) {
                run.finish();
                run.found.accept(List.of(Timeline.contested(contest.system()).stamped(null, note.time())));
                follower.stepped(new Timeline.Stepped(note.time(), note.time(), List.of(), timeline::lsps), false);
            } else if (note.news() instanceof JournalQueue.FeedChange feed) {
                hasBeenCurrent |= feed.state().isCurrent();
                if (feed.state() == FeedState.CUT_OFF) {
                    behind.add(feed.level());
                }
            } else if (note.news() instanceof JournalQueue.Whole whole) {
                run.finish();
                timeline.forgetPurged();
                missed(whole).forEach(lsp -> run.add(note.time(), lsp, true));
                behind.removeAll(whole.complete());
            }
            noteStaleness(note);
        }
        run.finish();
    }

    /** Queues the source's whole database, from which the next digest makes up whatever was missed. */
    public void compareWithSource() {
        source.snapshotInOrder(queue::whole);
    }

    public void nameNewLinks() {
        newLinks.name(source, backlog::addCircuit);
    }

    /** Frees the IDs of links that are gone and that no change names, and tells whose circuits are worth keeping. */
    public Predicate<String> forgetLinks(Set<String> stored) {
        // Changes have gone on while the stored ones were read.
        Set<String> recent = Set.copyOf(newlyNamed);
        newlyNamed.clear();
        // A source that has lost sight takes every link for gone.
        if (source.staleSince() != null) {
            return link -> true;
        }
        Predicate<String> named = link -> stored.contains(link) || recent.contains(link);
        linkIds().forgetAbsent(named);
        return possibleLinks().or(named);
    }

    /** Tells by its ID whether both ends of a link still have an LSP. */
    private Predicate<String> possibleLinks() {
        Set<String> nodes = timeline.lsps()
                .filter(lsp -> !lsp.isPurge())
                .map(lsp -> Network.label(lsp.id().node()))
                .collect(Collectors.toSet());
        return link -> Stream.of(link.split("-", 3)).limit(2).allMatch(nodes::contains);
    }

    private void noteStaleness(JournalQueue.Note note) {
        // The first notes were made before history had said how long the source has been stale.
        Instant since = staleBeforeStart == null || hasBeenCurrent ? note.staleSince() : staleBeforeStart;
        if (period == null || !Objects.equals(period.staleSince(), since)) {
            period = new StalenessTable.Period(note.time(), since);
            backlog.add(period);
        }
    }

    private List<Lsp> missed(JournalQueue.Whole whole) {
        var missed = new ArrayList<Lsp>();
        var present = new HashSet<LspKey>();
        whole.snapshot().map(Source.Entry::lsp).forEach(lsp -> {
            Lsp held = timeline.held(lsp);
            present.add(LspKey.of(lsp));
            if (held == null ? !lsp.isPurge() : !held.saysTheSameAs(lsp)) {
                missed.add(lsp);
            }
        });
        timeline.lsps()
                .filter(lsp -> !lsp.isPurge() && !present.contains(LspKey.of(lsp)))
                .forEach(gone ->
                        missed.add(Lsp.of(gone.level(), gone.id(), gone.sequenceNumber(), 0, gone.flags(), List.of())));
        missed.removeIf(lsp -> lsp.isPurge() && !whole.complete().contains(lsp.level()));
        return missed;
    }

    private boolean isOfAnother(Lsp lsp) {
        return !lsp.isPurge() && !seenDirectly.test(lsp.id().system());
    }

    /** What happens to the source's own router and links is seen as it happens. */
    private boolean isSeenDirectly(Change change) {
        return NewLinks.routers(change).anyMatch(seenDirectly);
    }

    /** Versions that go to the timeline together: all of them learned late, or none. */
    private final class Run {
        private final Consumer<List<Change>> found;
        private final List<Timeline.Sighting> sightings = new ArrayList<>();
        private boolean late;
        private boolean caughtUp;

        Run(Consumer<List<Change>> found) {
            this.found = found;
        }

        void add(Instant time, Lsp lsp, boolean catchingUp) {
            if (late != (catchingUp && behind.contains(lsp.level()))) {
                finish();
                late = !late;
            }
            caughtUp |= catchingUp;
            BlankedLsp safe = BlankedLsp.of(lsp);
            backlog.add(new ImportedLsp(safe.lsp(), safe.originalChecksum(), time));
            sightings.add(new Timeline.Sighting(time, safe.lsp()));
        }

        void finish() {
            timeline.advance(
                    sightings,
                    Heap.OURS.historyStep(),
                    changes -> found.accept(changes.stream()
                            .map(change -> late && !isSeenDirectly(change) ? change.learnedLate() : change)
                            .toList()),
                    step -> follower.stepped(step, caughtUp));
            sightings.clear();
            caughtUp = false;
        }
    }
}
