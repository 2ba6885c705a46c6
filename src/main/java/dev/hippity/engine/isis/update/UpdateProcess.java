package dev.hippity.engine.isis.update;

import static java.time.Duration.ofSeconds;
import static java.util.Objects.requireNonNull;

import dev.hippity.engine.address.LspId;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.attribute.Settings;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.event.Reporter;
import dev.hippity.engine.event.RoutingEvents;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.authentication.KeyChain;
import dev.hippity.engine.isis.pdu.Census;
import dev.hippity.engine.isis.pdu.Csnp;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspEntry;
import dev.hippity.engine.isis.pdu.LspEntry.Age;
import dev.hippity.engine.isis.pdu.Psnp;
import dev.hippity.engine.isis.pdu.Snp;
import dev.hippity.engine.time.Timer;
import dev.hippity.engine.time.Timers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One level's database, and what each received LSP and SNP does to it (7.3.15, 7.3.16, 7.3.19). */
public final class UpdateProcess {
    public static final Duration ZERO_AGE_LIFETIME = ofSeconds(60);
    /** A copy of our own LSP that is this many seconds nearer to expiry than ours dates from before a restart. */
    private static final int AGED_BY_RESTART = 120;

    /** What the update process needs of the rest of IS-IS. */
    public interface Listener {
        /** What we have to say now, by node. */
        Map<NodeId, Advertisement> advertisements(Level level);

        /** What the links allow our own LSPs, if that is less than the configured size. */
        default int largestLsp(Level level) {
            return Integer.MAX_VALUE;
        }

        void changed(LspChange change);

        /** The same for the decision process, which is not told of what is only overheard. */
        void routeBy(Lsp lsp);

        /** 7.3.16.1: routing must stop until our LSPs have aged out. */
        void sequenceNumbersExhausted();
    }

    private final Level level;
    private final Timers timers;
    private final Room room;
    private final Reporter reporter;
    private final Listener listener;
    private final SystemId self;
    private final LinkStateDatabase database;
    private final Originator originator;
    private final Map<FloodingLink, Flooder> flooders = new LinkedHashMap<>();
    private final Timer waiting;
    private final Feed feed;
    private RouterConfig config;
    private KeyChain keys;
    private boolean outOfRoom;
    /** While we restart: the LSPs that a neighbour has listed and not yet sent. */
    private final Set<LspId> awaited = new HashSet<>();

    public UpdateProcess(
            Level level, RouterConfig config, Timers timers, Room room, Reporter reporter, Listener listener) {
        this.level = level;
        this.config = config;
        this.timers = timers;
        this.room = room;
        this.reporter = reporter;
        this.listener = listener;
        this.self = config.systemId();
        this.keys = new KeyChain(config.routing().find(RoutingSettings.authentication(level)), timers::timeOfDay);
        this.database = new LinkStateDatabase(timers, self, this::expire);
        this.waiting = timers.timer(this::recover);
        this.feed = new Feed(timers, () -> database.foreign().lsps() > 0);
        this.originator = new Originator(this, timers, reporter, listener);
        room.share(() -> memory(database.foreign()));
        originator.start();
    }

    public void reconfigure(RouterConfig newConfig) {
        Settings before = config.routing();
        config = newConfig;
        if (config.routing().differsFrom(before, RoutingSettings.authentication(level))) {
            keys = new KeyChain(config.routing().find(RoutingSettings.authentication(level)), timers::timeOfDay);
        }
        originator.reconfigured(before);
        flooders.values().forEach(flooder -> flooder.reconfigured(before));
    }

    public KeyChain keys() {
        return keys;
    }

    public Feed feed() {
        return feed;
    }

    public Database snapshot() {
        return new Database(level, database.lsps(), timers.now());
    }

    public DatabaseState state() {
        return waiting.isRunning() ? DatabaseState.WAITING : DatabaseState.ON;
    }

    public List<String> warnings() {
        var warnings = new ArrayList<>(originator.warnings());
        if (outOfRoom) {
            warnings.add("The level " + level.number()
                    + " database ignores LSPs, since its share of the heap is used up. Start Java with a larger -Xmx.");
        }
        return warnings;
    }

    /** Whether what the database holds now is within the limits of this configuration. */
    public boolean fits(RouterConfig limits) {
        return fits(limits, Census.NONE);
    }

    /** What we advertise may have changed. */
    public void regenerate() {
        originator.invalidate();
    }

    /** The same with no wait for the back-off, for what a stop is waiting on. */
    public void regenerateNow() {
        originator.hurry();
    }

    /** RFC 8706 §3.4: we say nothing until {@link #release}, and our LSPs of before the restart stand. */
    public void withhold() {
        originator.withhold();
    }

    public boolean awaitsLsps() {
        return !awaited.isEmpty();
    }

    /** Our LSPs go out, although some of the neighbours' are still awaited. */
    public void speak() {
        originator.release();
    }

    public void release() {
        awaited.clear();
        speak();
        regenerate();
    }

    /** Floods on a link while it has an adjacency at this level, and not otherwise. */
    public void setActive(FloodingLink link, boolean active) {
        Flooder flooder = flooders.get(link);
        if (active && flooder == null) {
            flooders.put(link, new Flooder(this, link, timers));
            if (!link.isBroadcast()) {
                synchronise(link);
            }
        } else if (!active && flooder != null) {
            flooder.close();
            flooders.remove(link);
        }
        feed.setAdjacent(!flooders.isEmpty());
    }

    /** Sends the whole database and its summary. */
    public void synchronise(FloodingLink link) {
        Optional.ofNullable(flooders.get(link)).ifPresent(Flooder::synchronise);
    }

    public void summarise(FloodingLink link, Duration delay) {
        Optional.ofNullable(flooders.get(link))
                .ifPresent(flooder -> flooder.summariser().summarise(delay));
    }

    /** The link's congestion window in LSPs; 0 while they go at its pace. */
    public int window(FloodingLink link) {
        Flooder flooder = flooders.get(link);
        return flooder == null ? 0 : flooder.window();
    }

    /** 7.2.3. */
    public void purgePseudonode(NodeId node) {
        snapshot().fragments(node).forEach(stored -> purge(stored.id()));
    }

    /** The same as the next, where the neighbour's system ID is not known. */
    public boolean receive(Lsp lsp, FloodingLink link) {
        return receive(lsp, link, null);
    }

    /**
     * 7.3.15.1 and 7.3.16.4, for an authentic LSP from a neighbour on an active link.
     *
     * @return false if there was no room for it
     */
    public boolean receive(Lsp lsp, FloodingLink link, @Nullable SystemId sender) {
        Flooder from = requireNonNull(flooders.get(link));
        LspEntry theirs = lsp.entry();
        awaited.remove(lsp.id());
        StoredLsp held = database.get(lsp.id());
        Age age = held == null ? Age.NEWER : theirs.comparedWith(held.entry(timers.now()));
        if (held != null && held.overheard()) {
            // What a neighbour sends is passed on, whatever was overheard.
            age = Age.NEWER;
        }
        if (age == Age.OLDER) {
            from.offer(lsp.id());
            return true;
        }
        from.settle(lsp.id());
        boolean newer = age == Age.NEWER && theirs.sequenceNumber() != 0;
        if (contestsOurs(theirs, held, age)) {
            originator.outdo(theirs);
        } else if (age == Age.CONFUSED || (newer && !lsp.isPurge() && isOurs(lsp.id()) && !originator.isWithheld())) {
            // 7.3.16.2; and 7.3.15.1 b, for a fragment of ours that we no longer generate.
            purge(lsp, held);
            return true;
        } else if (newer && (held != null || !lsp.isPurge())) {
            if (!admits(lsp, held)) {
                return false;
            }
            store(lsp.isPurge() ? purges().relayed(lsp, sender) : lsp, held, false, from);
        }
        from.summariser().acknowledge(theirs);
        return true;
    }

    /**
     * An LSP seen on a listen circuit. It is kept for the view, and nothing is ever sent because of it.
     *
     * @return false if there was no room for it
     */
    public boolean overhear(Lsp lsp) {
        feed.overheard();
        StoredLsp held = database.get(lsp.id());
        Age age = held == null ? Age.NEWER : lsp.entry().comparedWith(held.entry(timers.now()));
        // What neighbours told us is theirs to replace: we could not pass the newer version on.
        boolean ours = isOurs(lsp.id()) || (held != null && !held.overheard() && !flooders.isEmpty());
        if (ours || age == Age.OLDER || age == Age.SAME || (held == null && lsp.isPurge())) {
            return true;
        }
        boolean admitted = admits(lsp, held);
        if (admitted) {
            store(lsp, held, true, null);
        }
        return admitted;
    }

    /** 7.3.15.2, for an authentic SNP from a neighbour on an active link. */
    public void receive(Snp snp, FloodingLink link) {
        Flooder from = requireNonNull(flooders.get(link));
        if (snp instanceof Psnp && link.isBroadcast() && !link.isDesignated()) {
            return;
        }
        List<LspEntry> entries = snp.entries();
        entries.forEach(entry -> compare(entry, from));
        from.snpEnded();
        if (snp instanceof Csnp csnp) {
            Set<LspId> listed = entries.stream().map(LspEntry::id).collect(Collectors.toSet());
            for (StoredLsp held : database.from(csnp.start())) {
                if (held.id().compareTo(csnp.end()) > 0) {
                    break;
                }
                if (!listed.contains(held.id()) && !held.lsp().isPurge()) {
                    from.offer(held.id());
                }
            }
            feed.compared(csnp);
        }
    }

    private void compare(LspEntry theirs, Flooder from) {
        StoredLsp held = database.get(theirs.id());
        var nothing = new LspEntry(theirs.id(), 0, theirs.remainingLifetime(), 0);
        if (held == null || held.overheard()) {
            if (!theirs.isPurge() && theirs.sequenceNumber() != 0 && theirs.checksum() != 0) {
                from.summariser().request(nothing);
                requested(theirs);
            }
            return;
        }
        LspEntry ours = held.entry(timers.now());
        Age age = theirs.comparedWith(ours);
        if (age == Age.OLDER) {
            from.offer(theirs.id());
            return;
        }
        if (!from.link().isBroadcast()) {
            from.acknowledged(theirs.id());
        }
        if (contestsOurs(theirs, held, age)) {
            originator.outdo(theirs);
        } else if (age != Age.SAME) {
            from.summariser().request(age == Age.NEWER ? ours : nothing);
            requested(theirs);
        }
    }

    private void requested(LspEntry theirs) {
        feed.requested(theirs.id());
        if (originator.isWithheld() && !theirs.isPurge() && awaited.size() < config.get(RoutingSettings.MAXIMUM_LSPS)) {
            awaited.add(theirs.id());
        }
    }

    /** An equal copy from before a restart counts too, since it would expire before we refresh it. */
    private boolean contestsOurs(LspEntry theirs, @Nullable StoredLsp held, Age age) {
        return held != null
                && isOurs(theirs.id())
                && originator.generates(theirs.id())
                && (age != Age.SAME
                        || theirs.remainingLifetime() + AGED_BY_RESTART < held.remainingLifetime(timers.now()));
    }

    private boolean isOurs(LspId id) {
        return id.system().equals(self);
    }

    /** 7.3.19: an LSP with no room is ignored, and we wait, with the overload bit set. */
    private boolean admits(Lsp lsp, @Nullable StoredLsp held) {
        Census growth =
                lsp.census().minus(held == null ? Census.NONE : held.lsp().census());
        boolean allowed = fits(config, growth);
        if (lsp.isPurge() || (allowed && room.takes(memory(growth)))) {
            return true;
        }
        outOfRoom = allowed;
        if (!waiting.isRunning()) {
            reporter.raise(RoutingEvents.databaseOverload(level), DatabaseState.WAITING, lsp.id());
            regenerate();
        }
        waiting.start(config.get(RoutingSettings.WAITING_TIME));
        return false;
    }

    private boolean fits(RouterConfig limits, Census growth) {
        return database.foreign().lsps() + growth.lsps() <= limits.get(RoutingSettings.MAXIMUM_LSPS)
                && database.foreign().octets() + growth.octets()
                        <= (long) limits.get(RoutingSettings.MAXIMUM_DATABASE_SIZE) << 20;
    }

    private long memory(Census lsps) {
        return Room.needed(
                lsps, flooders.size(), level == Level.L1 && config.levels().has(Level.L2));
    }

    private void recover() {
        outOfRoom = false;
        reporter.raise(RoutingEvents.databaseOverload(level), DatabaseState.ON);
        regenerate();
    }

    private void expire(StoredLsp stored) {
        if (stored.lsp().isPurge()) {
            database.remove(stored);
            flooders.values().forEach(flooder -> flooder.settle(stored.id()));
            feed.review();
        } else {
            store(purges().of(stored.lsp()), stored, stored.overheard(), null);
        }
    }

    void originate(Lsp lsp) {
        store(lsp, database.get(lsp.id()), false, null);
    }

    void purge(LspId id) {
        StoredLsp held = database.get(id);
        if (held != null && !held.lsp().isPurge() && !held.overheard()) {
            purge(held.lsp(), held);
        }
    }

    /** 7.3.16.4: a purge ahead of time is kept for as long as a copy that missed it could live. */
    private void purge(Lsp lsp, @Nullable StoredLsp held) {
        store(purges().of(lsp), config.get(RoutingSettings.LSP_LIFETIME), held, false, null);
    }

    private Purges purges() {
        return new Purges(config, keys);
    }

    private void store(Lsp lsp, @Nullable StoredLsp held, boolean overheard, @Nullable Flooder from) {
        store(lsp, lifetime(lsp), held, overheard, from);
    }

    private void store(Lsp lsp, Duration kept, @Nullable StoredLsp held, boolean overheard, @Nullable Flooder from) {
        database.put(new StoredLsp(lsp, timers.now() + kept.toNanos(), overheard), held);
        Integer group = from == null ? null : from.link().meshGroup();
        for (Flooder flooder : flooders.values()) {
            if (flooder == from) {
                continue;
            }
            if (overheard
                    || flooder.isBlocked()
                    || (group != null && group.equals(flooder.link().meshGroup()))) {
                flooder.settle(lsp.id());
            } else {
                flooder.flood(lsp.id());
            }
        }
        boolean news = held == null ? !lsp.isPurge() : !lsp.saysTheSameAs(held.lsp());
        if (news) {
            listener.changed(new LspChange(held == null ? null : held.lsp(), lsp));
        }
        if (held != null && held.overheard() != overheard) {
            listener.routeBy(overheard ? purges().of(lsp) : lsp);
        } else if (news && !overheard) {
            listener.routeBy(lsp);
        }
        feed.stored(lsp.id());
    }

    private Duration lifetime(Lsp lsp) {
        if (lsp.isPurge()) {
            return ZERO_AGE_LIFETIME;
        }
        Duration stated = ofSeconds(lsp.remainingLifetime());
        Duration maxAge = config.get(RoutingSettings.LSP_LIFETIME);
        return config.get(RoutingSettings.MINIMUM_REMAINING_LIFETIME) && stated.compareTo(maxAge) < 0 ? maxAge : stated;
    }

    Level level() {
        return level;
    }

    RouterConfig config() {
        return config;
    }

    LinkStateDatabase database() {
        return database;
    }
}
