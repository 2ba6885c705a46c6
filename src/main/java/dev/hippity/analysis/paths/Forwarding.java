package dev.hippity.analysis.paths;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.model.AlgorithmPlane;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.paths.Candidates.Candidate;
import dev.hippity.engine.attribute.Words;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.isis.Protocol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the routers do with traffic for one target, and what then becomes of the traffic. */
public final class Forwarding {
    /** The cost from a router whose traffic never arrives. */
    public static final long NO_COST = Long.MAX_VALUE;

    private static final int ARRIVES = 1;
    private static final int IS_DROPPED = 2;
    private static final int LOOPS = 4;
    private static final int LEAVES = 8;
    private static final int IS_UNSEEN = 16;

    /** Why traffic goes no further. */
    public enum Stop {
        DELIVERED(ARRIVES),
        NO_ROUTE(IS_DROPPED),
        /** The router advertises a summary or a default route, or has the same address, and is not the destination. */
        WRONG_OWNER(IS_DROPPED),
        LACKS_PROTOCOL(IS_DROPPED),
        FAILED(IS_DROPPED),
        /** The router hands it to another routing domain, by a reachable address. */
        LEAVES_DOMAIN(LEAVES),
        /** The router's way on is at a level, or in another protocol, that the database does not hold. */
        BEYOND_DATABASE(IS_UNSEEN),
        /** In an algorithm, the router has no label for any of its next hops, or no SRv6 for a locator. */
        NO_SEGMENT(IS_DROPPED);

        private final int fate;

        Stop(int fate) {
            this.fate = fate;
        }

        boolean arrives() {
            return fate == ARRIVES || fate == LEAVES;
        }

        @Override
        public String toString() {
            return Words.of(this);
        }
    }

    /** The entry of its table that a router uses. */
    record Choice(String destination, Tier tier) {}

    private final Situation situation;
    private final Network network;
    private final Target target;
    private final RouteTable[] tables;
    private final List<Hop> hops = new ArrayList<>();
    private final int[] firstHop;
    private final int[] endHop;
    private final @Nullable Stop[] stops;
    private final long[] costs;
    private final byte[] fates;
    private final int[] order;
    private int finished;
    private @Nullable RouteTable exits;

    /** {@code sources} are the routers whose traffic is followed. */
    private Forwarding(Situation situation, Target target, @Nullable Forwarding before, IntStream sources) {
        this.situation = situation;
        this.network = situation.network();
        this.target = target;
        tables = new RouteTable[target.entries().size()];
        Arrays.setAll(
                tables,
                at -> new RouteTable(
                        situation,
                        target.entries().get(at).candidates(),
                        target.protocol(),
                        target.plane(),
                        before == null ? null : before.tables[at].origins()));
        int routers = network.routers().size();
        firstHop = new int[routers];
        endHop = new int[routers];
        stops = new Stop[routers];
        costs = new long[routers];
        fates = new byte[routers];
        order = new int[routers];
        Arrays.fill(costs, NO_COST);
        follow(sources);
    }

    /** In a situation that is the database's own. */
    public static Forwarding of(Situation situation, Target target) {
        return new Forwarding(situation, target, null, everyone(situation));
    }

    /** In any situation, and only as much as these routers' traffic meets. */
    public static Forwarding from(IntStream sources, Situation situation, Target target) {
        Forwarding before =
                situation.isDatabase() ? null : new Forwarding(situation.database(), target, null, IntStream.empty());
        return new Forwarding(situation, target, before, sources);
    }

    /** The same target in a scenario. If nothing that fails is in use, that is this very object. */
    public Forwarding in(Situation changed) {
        return !changed.equals(situation) && isAffectedBy(changed)
                ? new Forwarding(changed, target, this, everyone(changed))
                : this;
    }

    private static IntStream everyone(Situation situation) {
        return IntStream.range(0, situation.network().routers().size());
    }

    /** The routers, each after those that it hands traffic to. The array is shared, and must not be changed. */
    public int[] downstreamFirst() {
        return finished == order.length ? order : Arrays.copyOf(order, finished);
    }

    public int hopCount(int router) {
        return endHop[router] - firstHop[router];
    }

    public Hop hop(int router, int number) {
        return hops.get(firstHop[router] + number);
    }

    public List<Hop> hops(int router) {
        return hops.subList(firstHop[router], endHop[router]);
    }

    /** Whether all of a router's traffic arrives, or leaves the domain for the target, whichever equal-cost path it takes. */
    public boolean delivers(int router) {
        return fates[router] != 0 && (fates[router] & ~(ARRIVES | LEAVES)) == 0;
    }

    /** Whether any of it is surely dropped, or loops. */
    public boolean fails(int router) {
        return (fates[router] & (IS_DROPPED | LOOPS)) != 0;
    }

    /** Whether the database shows its fate: none of it goes on out of sight, or some of it surely fails. */
    public boolean isJudged(int router) {
        return fails(router) || fates[router] == ARRIVES;
    }

    /** That of the cheapest way by which traffic arrives, or {@link #NO_COST}. */
    public long cost(int router) {
        return costs[router];
    }

    boolean loops(int router) {
        return (fates[router] & LOOPS) != 0;
    }

    /** Null if the router passes traffic on. */
    @Nullable
    Stop stop(int router) {
        return stops[router];
    }

    Target target() {
        return target;
    }

    Network network() {
        return network;
    }

    /** Null if the router has no route, or needs none. */
    @Nullable
    Choice choice(int router) {
        return hopCount(router) == 0
                ? null
                : choice(router, !carries(hop(router, 0).next()));
    }

    /** The entry that a router would use, even if it has no label for it. */
    @Nullable
    Choice wanted(int router) {
        return choice(router, true);
    }

    /** With {@code deadEnds}, an entry counts also if none of its next hops has the protocol. */
    private @Nullable Choice choice(int router, boolean deadEnds) {
        for (int entry = 0; entry < tables.length; entry++) {
            if (target.entries().get(entry).consultedBy().test(router)) {
                Tier tier = deadEnds ? tables[entry].best(router) : tables[entry].route(router);
                if (tier != null) {
                    return new Choice(tables[entry].candidates().name(), tier);
                }
            }
        }
        Tier exit = exit(router, deadEnds);
        return exit == null
                ? null
                : new Choice(requireNonNull(exits).candidates().name(), exit);
    }

    private boolean isAffectedBy(Situation changed) {
        int[] failures = changed.onlyFailuresSince(situation);
        if (failures == null) {
            return true;
        }
        for (RouteTable table : tables) {
            if (table.crosses(failures)
                    || table.origins().followsIgp()
                    || table.origins().summariesDiffer(situation, changed)) {
                return true;
            }
        }
        return exits != null
                && (exits.crosses(failures)
                        || !changed.attachedBits().candidates(target).equals(exits.candidates()));
    }

    /** Adds the router's next hops, or tells why it has none. */
    private @Nullable Stop decide(int router) {
        if (!situation.isAlive(router)) {
            return Stop.FAILED;
        }
        if (!carries(router)) {
            return Stop.LACKS_PROTOCOL;
        }
        for (int number = 0; number < tables.length; number++) {
            Target.Entry entry = target.entries().get(number);
            if (!entry.consultedBy().test(router)) {
                continue;
            }
            RouteTable table = tables[number];
            Candidate own = table.origins().own(table, router, target.plane());
            if (own != null
                    && (!table.origins().isSummary(own) || situation.summaries().now(own) != null)) {
                return end(router, entry, table, own);
            }
            Tier tier = table.route(router);
            if (tier != null) {
                return forward(router, tier);
            }
        }
        return leaveArea(router);
    }

    private @Nullable Stop end(int router, Target.Entry entry, RouteTable table, Candidate own) {
        boolean toAddress = target.router() == Target.ANY_OWNER;
        if (!toAddress && target.isPassedOnBy(router, own.reach())) {
            Tier tier = table.route(router);
            // What a router leaks between two levels that we hold comes from no route out of sight.
            Stop otherwise = network.isBorder(router) && own.reach().down() ? Stop.NO_ROUTE : Stop.BEYOND_DATABASE;
            return tier != null && forward(router, tier) == null ? null : otherwise;
        }
        // An address in a gap of a summary is discarded; the summary itself, asked for as a prefix, has arrived.
        boolean inGap = toAddress
                && !target.name().equals(table.candidates().name())
                && table.origins().isSummary(own);
        Stop stop = inGap ? Stop.WRONG_OWNER : entry.ending().apply(router);
        if (!toAddress && situation.hasFailed(target.router())) {
            return Stop.NO_ROUTE;
        }
        if (stop.arrives()) {
            costs[router] = toAddress ? own.reach().metrics().get(target.plane().metric()) : 0;
        }
        return stop;
    }

    private @Nullable Stop leaveArea(int router) {
        if (target.mayLeaveArea(router) && network.setsAttachedBit(router) && !network.isAt(router, Level.L2)) {
            return Stop.BEYOND_DATABASE;
        }
        if (target.isInUnseenAreaOf(router)
                && !(target.router() != Target.ANY_OWNER && situation.hasFailed(target.router()))) {
            return Stop.BEYOND_DATABASE;
        }
        Tier exit = exit(router, false);
        if (exit != null) {
            return forward(router, exit);
        }
        // Where a neighbour's lack of the protocol is why there is no route, the path leads up to it.
        Choice deadEnd = situation.families().isEverywhere(target.protocol()) ? null : choice(router, true);
        return deadEnd == null ? Stop.NO_ROUTE : forward(router, deadEnd.tier());
    }

    /** The way to the nearest attached router, if this one takes it. */
    private @Nullable Tier exit(int router, boolean deadEnds) {
        if (!target.mayLeaveArea(router) || !network.isAt(router, Level.L1)) {
            return null;
        }
        if (exits == null) {
            exits = situation.attachedBits().table(target);
        }
        Tier exit = deadEnds ? exits.best(router) : exits.route(router);
        Metric metric = target.plane().metric();
        return exit != null && situation.attachedBits().follows(router, exit, metric) ? exit : null;
    }

    private @Nullable Stop forward(int router, Tier tier) {
        int first = hops.size();
        if (tier.addHops(router, hops)) {
            hops.subList(first, hops.size()).clear();
            costs[router] = tier.cost(router);
            return Stop.DELIVERED;
        }
        if (isIp()) {
            for (int at = hops.size() - 1; at >= first; at--) {
                if (network.isWithoutIp(hops.get(at).firstLink())) {
                    hops.remove(at);
                }
            }
        }
        if (hops.size() - first > 1 && !situation.families().isEverywhere(target.protocol())) {
            avoidThoseThatLackTheProtocol(first);
        }
        AlgorithmPlane plane = network.algorithm();
        if (plane != null && !plane.isEven() && hops.size() > first) {
            // RFC 9350 §14.1: an algorithm's traffic never falls back on plain IP.
            hops.subList(first, hops.size())
                    .removeIf(hop -> !plane.forwards(router, hop.next(), hop.level(), tier.reach()));
            return hops.size() == first ? Stop.NO_SEGMENT : null;
        }
        return hops.size() == first ? Stop.NO_ROUTE : null;
    }

    boolean isIp() {
        return target.protocol() == Protocol.IPV4 || target.protocol() == Protocol.IPV6;
    }

    /** A neighbour with no address of the family is no next hop. If it is the only way, the path ends there. */
    private void avoidThoseThatLackTheProtocol(int first) {
        int able = 0;
        for (int at = first; at < hops.size(); at++) {
            able += carries(hops.get(at).next()) ? 1 : 0;
        }
        if (able > 0 && able < hops.size() - first) {
            hops.subList(first, hops.size()).removeIf(hop -> !carries(hop.next()));
        }
    }

    /** Many routers forward CLNP without saying so, so only IP is held to the list of protocols. A monitor forwards none. */
    private boolean carries(int router) {
        Protocol protocol = target.protocol();
        return protocol == null
                || (protocol == Protocol.CLNP ? !network.isMonitor(router) : network.routes(router, protocol));
    }

    /** A depth-first search with a stack of its own, since a path may be as long as the network. */
    private void follow(IntStream sources) {
        int[] stack = new int[order.length];
        int[] nextHop = new int[order.length];
        var seen = new boolean[order.length];
        sources.forEach(source -> {
            int depth = 0;
            for (int next = source; next >= 0 || depth > 0; ) {
                if (next >= 0 && !seen[next]) {
                    seen[next] = true;
                    stack[depth++] = next;
                    firstHop[next] = hops.size();
                    nextHop[next] = hops.size();
                    stops[next] = decide(next);
                    endHop[next] = hops.size();
                }
                next = -1;
                if (depth > 0) {
                    int router = stack[depth - 1];
                    if (nextHop[router] < endHop[router]) {
                        next = hops.get(nextHop[router]++).next();
                    } else {
                        settle(router);
                        order[finished++] = router;
                        depth--;
                    }
                }
            }
        });
    }

    /** A next router that has no fate yet is still on the stack, so the hop closes a loop. */
    private void settle(int router) {
        Stop stop = stops[router];
        int fate = stop == null ? 0 : stop.fate;
        for (int at = firstHop[router]; at < endHop[router]; at++) {
            Hop hop = hops.get(at);
            int next = hop.next();
            fate |= fates[next] == 0 ? LOOPS : fates[next];
            if (costs[next] != NO_COST) {
                costs[router] = Math.min(costs[router], costs[next] + hop.cost());
            }
        }
        fates[router] = (byte) fate;
    }
}
