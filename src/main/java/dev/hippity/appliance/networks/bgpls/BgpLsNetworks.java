package dev.hippity.appliance.networks.bgpls;

import static java.time.Duration.ofMinutes;

import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.bgp.ls.LinkStateTable;
import dev.hippity.engine.bgp.rib.RibListener;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The networks that one router's BGP-LS peers bring, one for each instance. Their LSPs are made off the loop. */
public final class BgpLsNetworks {
    /** After a start, a reflector's first table may lack what it is itself still learning. */
    private static final long STARTING = ofMinutes(1).toNanos();

    private final RunningRouter router;
    private final Executor thread;
    private final Consumer<BgpLsSource> created;
    private final BgpLsInbox inbox;
    private final LinkStateTable table = new LinkStateTable();
    private final Map<Long, BgpLsSource> sources = new ConcurrentSkipListMap<>(Long::compareUnsigned);
    private final Set<Long> remembered = ConcurrentHashMap.newKeySet();
    private final Set<String> heard = new HashSet<>();
    private long lastIncomplete;
    private volatile boolean complete;
    private volatile Map<LinkStateTable.Left, Integer> left = Map.of();

    /**
     * @param thread the one that calls {@link #round}
     * @param created hears of a source before it has anything to tell
     * @param configured runs on the loop whenever there are peers to receive from
     */
    BgpLsNetworks(RunningRouter router, Executor thread, Consumer<BgpLsSource> created, Runnable configured) {
        this.router = router;
        this.thread = thread;
        this.created = created;
        this.inbox = new BgpLsInbox(() -> {
            source(0);
            configured.run();
        });
    }

    public RibListener listener() {
        return inbox;
    }

    RunningRouter router() {
        return router;
    }

    /** The lowest instance first. There is none without a peer to receive from, and else at least one. */
    public List<BgpLsSource> all() {
        if (inbox.peers().isEmpty()) {
            return List.of();
        }
        List<BgpLsSource> known = sources.values().stream()
                .filter(source -> source.hasLsps() || (!complete && remembered.contains(source.instance())))
                .toList();
        return known.isEmpty() ? List.of(source(0)) : known;
    }

    /** History has this instance from an earlier run, so it keeps its name while the peers come back. */
    void remember(long instance) {
        remembered.add(instance);
    }

    /** Whether every peer has given its table in this run, so that what none has is really gone. */
    boolean isComplete() {
        return complete;
    }

    Map<LinkStateTable.Left, Integer> left() {
        return left;
    }

    /** @param now in nanoseconds */
    void round(long now) {
        Set<String> peers = inbox.peers();
        remembered.forEach(this::source);
        inbox.drainTo(table, now);
        List<String> down =
                peers.stream().filter(peer -> !table.isUp(peer)).sorted().toList();
        heard.retainAll(peers);
        peers.stream().filter(table::isUp).forEach(heard::add);
        if (peers.isEmpty() || !heard.containsAll(peers)) {
            lastIncomplete = now;
        }
        complete = now - lastIncomplete > STARTING;
        left = Stream.of(LinkStateTable.Left.values()).collect(Collectors.toMap(why -> why, table::left));
        var batches = new HashMap<BgpLsSource, LinkStateTable.Batch>();
        table.settle(now, down.isEmpty()).forEach(batch -> batches.put(source(batch.instance()), batch));
        for (BgpLsSource source : sources.values()) {
            int unseen = table.unseen(source.instance());
            var warnings = new ArrayList<>(List.of(LinkStateTable.UNTOLD));
            if (!down.isEmpty()) {
                warnings.add(
                        "These peers have given no table in a session that is up, so what only they know is old or missing: "
                                + String.join(", ", down) + ".");
            }
            if (unseen > 0) {
                warnings.add("Routers and LANs that no peer tells of any more, and that are shown as they last were: "
                        + unseen + ".");
            }
            warnings.addAll(table.warnings(source.instance()));
            source.follow(batches.get(source), down.size() < peers.size() && unseen == 0, warnings);
        }
    }

    private synchronized BgpLsSource source(long instance) {
        BgpLsSource source = sources.get(instance);
        if (source == null) {
            source = new BgpLsSource(this, instance, thread);
            created.accept(source);
            sources.put(instance, source);
        }
        return source;
    }
}
