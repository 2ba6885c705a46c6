package dev.hippity.appliance.networks.journal;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import dev.hippity.appliance.networks.Source;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.update.FeedState;
import dev.hippity.engine.isis.update.LspChange;
import dev.hippity.platform.memory.Heap;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a source has told and its journal has not yet read. The loop fills it, and only notes how each thing was learned. */
public final class JournalQueue implements Source.Listener {
    private static final int OCTETS_PER_NOTE = 100;
    private static final Duration GATHERING = ofMillis(700);
    private static final int FEW = 100;
    private static final Duration LULL = ofMillis(50);
    private static final Duration PAUSE = ofMillis(300);
    private static final Duration LONGEST_WAIT = ofSeconds(10);

    /** In this time every router refreshes its LSPs, so a listen circuit has heard them all. */
    private static final Duration REFRESH = Duration.ofMinutes(20);

    /** After one level is back, the other has so long to follow before its routers count as gone. */
    private static final Duration OTHER_LEVEL = Duration.ofMinutes(1);

    sealed interface News {}

    /** @param catchingUp it may have happened at any time since the level was last current */
    record Version(Lsp lsp, boolean catchingUp) implements News {}

    /** @param complete the levels at which an LSP that the snapshot lacks is really gone */
    record Whole(Stream<Source.Entry> snapshot, Set<Level> complete) implements News {}

    record FeedChange(Level level, FeedState state) implements News {}

    record Contest(SystemId system) implements News {}

    record Stop() implements News {}

    record Note(News news, Instant time, @Nullable Instant staleSince, long queued) {
        /** A whole database is shared with the router's, and takes nothing. */
        long octets() {
            return OCTETS_PER_NOTE + (news instanceof Version version ? version.lsp.length() : 0L);
        }
    }

    private record Feed(FeedState state, Instant since) {}

    private final Source source;
    private final InstantSource clock;
    private final Predicate<SystemId> seenDirectly;
    private final BlockingQueue<Note> queue = new LinkedBlockingQueue<>();
    private final AtomicBoolean wantsSnapshot = new AtomicBoolean();
    private final AtomicLong queuedOctets = new AtomicLong();

    /** Empty for a source that cannot lose sight of its network. */
    private final Map<Level, Feed> feeds = new EnumMap<>(Level.class);

    private volatile long lastNoted;

    JournalQueue(Source source, InstantSource clock, Predicate<SystemId> seenDirectly) {
        this.source = source;
        this.clock = clock;
        this.seenDirectly = seenDirectly;
    }

    @Override
    public void changed(LspChange change) {
        Lsp lsp = change.after();
        Feed feed = feeds.get(lsp.level());
        if (feed == null || feed.state == FeedState.SYNCHRONISED) {
            offer(new Version(lsp, false));
        } else if (feed.state == FeedState.OVERHEARING) {
            Lsp before = change.before();
            boolean missedOne = before == null || lsp.sequenceNumber() != before.sequenceNumber() + 1;
            offer(new Version(lsp, missedOne && !hasLasted(feed, REFRESH)));
        } else if (feed.state == FeedState.SYNCHRONISING) {
            offer(new Version(lsp, true));
        } else if (seenDirectly.test(lsp.id().system())) {
            // With no feed, the LSPs of others can only age out, which says nothing of their routers.
            offer(new Version(lsp, false));
        }
    }

    @Override
    public void feedChanged(Level level, FeedState state) {
        feeds.put(level, new Feed(state, clock.instant()));
        offer(new FeedChange(level, state));
        if (state == FeedState.SYNCHRONISED) {
            wantsSnapshot.set(true);
        }
    }

    @Override
    public void invalidated() {
        feeds.replaceAll((level, feed) -> new Feed(FeedState.ALONE, clock.instant()));
        offer(new Stop());
    }

    @Override
    public void contested(SystemId system) {
        offer(new Contest(system));
    }

    /** Whatever the queue has missed is made up from this. It is called in turn with the changes. */
    void whole(Stream<Source.Entry> snapshot) {
        Set<Level> complete = EnumSet.allOf(Level.class);
        complete.removeIf(level -> !source.isComplete() || !isComplete(level));
        offer(new Whole(snapshot, complete));
    }

    /** Whether it has overflowed, or a level has been learned again, since the last call. */
    public boolean takeWishForSnapshot() {
        return wantsSnapshot.getAndSet(false);
    }

    public boolean isEmpty() {
        return queue.isEmpty();
    }

    /**
     * Whether it is time to read it. The LSPs of one cause get a moment to gather. While they pour in the processor is
     * left to routing, but not for ever, nor until the queue is full.
     */
    public boolean isRipe() {
        Note oldest = queue.peek();
        long waited = oldest == null ? 0 : System.nanoTime() - oldest.queued;
        return queuedOctets.get() >= Heap.OURS.historyBacklog() / 2
                || waited >= LONGEST_WAIT.toNanos()
                || (waited >= GATHERING.toNanos() && System.nanoTime() - lastNoted >= PAUSE.toNanos());
    }

    /** Whether a few LSPs of a current database are gathering, as those of one fault do. */
    public boolean holdsFreshNews() {
        return queue.size() <= FEW
                && !queue.isEmpty()
                && System.nanoTime() - lastNoted >= LULL.toNanos()
                && queue.stream().allMatch(note -> note.news instanceof Version version && !version.catchingUp);
    }

    List<Note> drain() {
        var notes = new ArrayList<Note>();
        queue.drainTo(notes);
        notes.forEach(note -> queuedOctets.addAndGet(-note.octets()));
        return notes;
    }

    private boolean isComplete(Level level) {
        Feed feed = feeds.get(level);
        if (feed == null || feed.state == FeedState.ALONE) {
            return source.staleSince() == null
                    && feeds.values().stream().allMatch(each -> hasLasted(each, OTHER_LEVEL));
        }
        return feed.state == FeedState.SYNCHRONISED
                || (feed.state == FeedState.OVERHEARING && hasLasted(feed, REFRESH));
    }

    private boolean hasLasted(Feed feed, Duration time) {
        return !feed.since.plus(time).isAfter(clock.instant());
    }

    private void offer(News news) {
        var note = new Note(news, clock.instant(), source.staleSince(), System.nanoTime());
        lastNoted = note.queued;
        if (queuedOctets.get() < Heap.OURS.historyBacklog()) {
            queuedOctets.addAndGet(note.octets());
            queue.add(note);
        } else {
            wantsSnapshot.set(true);
        }
    }
}
