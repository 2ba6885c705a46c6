package dev.hippity.analysis.paths;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.model.AlgorithmPlane;
import dev.hippity.analysis.model.Islands;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.model.Router;
import dev.hippity.analysis.model.View;
import dev.hippity.analysis.paths.Forwarding.Stop;
import dev.hippity.engine.address.AreaAddress;
import dev.hippity.engine.address.Destination;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.Nsap;
import dev.hippity.engine.address.OsiPrefix;
import dev.hippity.engine.clnp.PrefixTable;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.isis.MetricStyle;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.TopologyId;
import dev.hippity.engine.isis.spf.Plane;
import dev.hippity.engine.isis.spf.ShortestPaths;
import dev.hippity.engine.isis.sr.Algorithm;
import dev.hippity.engine.isis.sr.Fec;
import dev.hippity.engine.isis.tlv.Reach;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where traffic is bound, as the entries of a forwarding table that match it, in the order in which they are tried. */
public final class Target {
    static final int ANY_OWNER = -1;

    /**
     * One entry.
     *
     * @param consultedBy the routers that look at it
     * @param ending what becomes of traffic at a router whose own entry it is
     */
    record Entry(Candidates candidates, IntPredicate consultedBy, IntFunction<Stop> ending) {}

    private final Network network;
    private final String name;
    private final int router;
    private final @Nullable Protocol protocol;
    private final Plane plane;
    private final List<Entry> entries;
    private final IntPredicate mayLeaveArea;

    private Target(
            Network network,
            String name,
            int router,
            @Nullable Protocol protocol,
            Plane plane,
            List<Entry> entries,
            IntPredicate mayLeaveArea) {
        this.network = network;
        this.name = name;
        this.router = router;
        this.protocol = protocol;
        this.plane = plane;
        this.entries = entries;
        this.mayLeaveArea = mayLeaveArea;
    }

    /** A router: by the default metric at its loopback address if it has one, IPv4 before IPv6. */
    public static Target router(Network network, int router, Metric metric) {
        return metric == Metric.DEFAULT ? new Families(network).usual(router) : node(network, router, metric);
    }

    /**
     * A router, by a host prefix that it alone advertises at its lowest level, or in an algorithm by a locator. One with a SID
     * comes first, and then one that it names as its own.
     */
    public static Optional<Target> loopback(Network network, int router, IpFamily family) {
        Router named = network.routers().get(router);
        Level level = network.isAt(router, Level.L1) ? Level.L1 : Level.L2;
        int topology = network.topology(router, level, Protocol.of(family));
        AlgorithmPlane plane = network.algorithm();
        Predicate<IpPrefix> hasSid = host -> network.srDomain().mayBeInUse()
                && network.sr(router, level).prefixSid(new Fec(host, topology, Algorithm.SPF)) != null;
        return network.reaches(router, level).stream()
                .filter(reach -> !reach.down() && !reach.external() && reach.topology() == topology)
                .flatMap(reach -> reach.destination() instanceof IpPrefix prefix ? Stream.of(prefix) : Stream.empty())
                .filter(prefix ->
                        prefix.family() == family && (prefix.isHost() || (plane != null && plane.isLocator(prefix))))
                .filter(host -> network.advertisements(host).stream()
                        .allMatch(each -> each.level() != level
                                || each.node().equals(named.id())
                                || each.reach().down()
                                || each.reach().external()))
                .min(Comparator.comparing((IpPrefix host) -> !hasSid.test(host))
                        .thenComparing(host -> !named.addresses().contains(host.address()))
                        .thenComparing(Comparator.naturalOrder()))
                .map(address -> ip(network, address, named.name(), router));
    }

    /** A router, whatever addresses and protocols it has. */
    public static Target node(Network network, int router, Metric metric) {
        return imagined(network, router, null, metric);
    }

    /** A router, as if it had an address of a protocol. */
    static Target imagined(Network network, int router, @Nullable Protocol protocol, Metric metric) {
        return new Target(
                network,
                network.routers().get(router).name(),
                router,
                protocol,
                new Plane(TopologyId.STANDARD, metric, false),
                List.of(new Entry(
                        Candidates.imagined(network, router, protocol), any -> true, owner -> Stop.DELIVERED)),
                any -> true);
    }

    /** The nearest of some routers, as if they shared an address. */
    static Target nearest(Network network, String name, List<Integer> routers, Protocol protocol) {
        List<Candidates.Candidate> all = routers.stream()
                .flatMap(router -> Candidates.imagined(network, router, protocol).all().stream())
                .toList();
        List<Entry> entries = all.isEmpty()
                ? List.of()
                : List.of(new Entry(
                        new Candidates(name, all.get(0).reach().destination(), all, true, true),
                        any -> true,
                        owner -> Stop.DELIVERED));
        return new Target(network, name, ANY_OWNER, protocol, Plane.STANDARD, entries, any -> true);
    }

    /** Routed by the longest prefix that each router has. */
    public static Target address(Network network, IpPrefix destination) {
        String name = destination.isHost() ? destination.address().toString() : destination.toString();
        return ip(network, destination, name, ANY_OWNER);
    }

    private static Target ip(Network network, IpPrefix destination, String name, int router) {
        var entries = new ArrayList<Entry>();
        for (int length = destination.length(); length >= 0; length--) {
            IpPrefix prefix = destination.address().prefix(length);
            if (!network.advertisements(prefix).isEmpty()) {
                boolean longest = entries.isEmpty();
                entries.add(new Entry(
                        Candidates.of(network, prefix, Levels.LEVEL1_AND2, reach -> true),
                        any -> true,
                        owner ->
                                (router == ANY_OWNER ? longest : owner == router) ? Stop.DELIVERED : Stop.WRONG_OWNER));
            }
        }
        return new Target(
                network, name, router, Protocol.of(destination.family()), Plane.STANDARD, entries, any -> true);
    }

    /** A router, by its NET; none if its area is not known. */
    static Optional<Target> net(Network network, int router, Metric metric) {
        Router named = network.routers().get(router);
        return named.areas().stream()
                .findFirst()
                .map(area -> nsap(network, area.nsap(named.system(), 0), metric, named.name(), router));
    }

    /** 7.4.3.1: by system inside its area; elsewhere by area, then by prefix, with internal metrics first. */
    public static Target nsap(Network network, Nsap nsap, Metric metric) {
        return nsap(network, nsap, metric, nsap.toString(), ANY_OWNER);
    }

    private static Target nsap(Network network, Nsap nsap, Metric metric, String name, int router) {
        var entries = new ArrayList<Entry>();
        List<Integer> named = nsap.isStructured() ? routersOf(network, nsap.area()) : List.of();
        IntPredicate inside = members(network, named);
        IntPredicate outside = inside.negate();
        if (nsap.isStructured()) {
            int itself = network.index(nsap.system().node());
            if (itself >= 0 && inside.test(itself)) {
                entries.add(new Entry(
                        Candidates.imagined(network, itself, null), each -> each == itself, owner -> Stop.DELIVERED));
            }
            entries.add(new Entry(
                    Candidates.of(network, nsap.system(), Levels.LEVEL1, reach -> true),
                    inside,
                    owner -> Stop.DELIVERED));
            entries.add(new Entry(
                    Candidates.of(network, nsap.area(), Levels.LEVEL2_ONLY, reach -> true),
                    outside,
                    owner -> Stop.WRONG_OWNER));
        }
        List<OsiPrefix> matching = matching(network, nsap);
        IntPredicate elsewhere = matching.isEmpty() ? any -> false : inAnotherDomain(network, named);
        for (boolean external : List.of(false, true)) {
            for (OsiPrefix prefix : matching) {
                entries.add(new Entry(
                        Candidates.of(network, prefix, Levels.LEVEL2_ONLY, reach -> reach.externalMetric() == external),
                        outside,
                        owner -> elsewhere.test(owner) ? Stop.LEAVES_DOMAIN : Stop.WRONG_OWNER));
            }
        }
        var plane = new Plane(TopologyId.STANDARD, metric, metric == Metric.DEFAULT);
        return new Target(network, name, router, Protocol.CLNP, plane, entries, outside);
    }

    private static List<Integer> routersOf(Network network, AreaAddress area) {
        return network.advertisements(area).stream()
                .map(each -> network.index(each.node()))
                .distinct()
                .toList();
    }

    /** An area's addresses are those of all its routers (7.2.11). */
    private static IntPredicate members(Network network, List<Integer> named) {
        return network.layer(new View(Level.L1, Plane.STANDARD, MetricStyle.TRANSITION))
                .towards(named.stream()
                        .map(router -> new ShortestPaths.Seed(router, 0))
                        .toList())::reaches;
    }

    /**
     * The routers for which an area lies outside the domain. If the database has the area, it must be on another island,
     * and one that has a reachable address of its own: otherwise it is a part of the domain that is cut off.
     */
    private static IntPredicate inAnotherDomain(Network network, List<Integer> routersOfArea) {
        Islands islands = network.islands();
        Set<Integer> its = routersOfArea.stream().map(islands::of).collect(Collectors.toSet());
        boolean domain = its.isEmpty()
                || IntStream.range(0, network.routers().size())
                        .anyMatch(router -> network.leavesDomain(router) && its.contains(islands.of(router)));
        return router -> domain && !its.contains(islands.of(router));
    }

    /** The longest first. */
    private static List<OsiPrefix> matching(Network network, Nsap nsap) {
        var candidates = new TreeMap<OsiPrefix, OsiPrefix>();
        for (OsiPrefix prefix : network.osiPrefixes()) {
            if (new PrefixTable<>(Map.of(prefix, prefix)).longestMatch(nsap) != null) {
                candidates.put(prefix, prefix);
            }
        }
        var matching = new ArrayList<OsiPrefix>();
        while (!candidates.isEmpty()) {
            OsiPrefix longest = requireNonNull(new PrefixTable<>(candidates).longestMatch(nsap));
            candidates.remove(longest);
            matching.add(longest);
        }
        return matching;
    }

    /** Whether another router's entry for this router's loopback is leaked or redistributed, and so not where it ends. */
    boolean isPassedOnBy(int other, Reach reach) {
        return other != router
                && reach.destination() instanceof IpPrefix prefix
                && prefix.isHost()
                && (reach.down() || reach.external());
    }

    /** Whether a router's own domain has a reachable address that leads here. */
    boolean leavesDomainFrom(int source) {
        return entries.stream()
                .anyMatch(entry -> entry.candidates.destination() instanceof OsiPrefix
                        && entry.candidates.all().stream()
                                .anyMatch(exit -> network.islands().join(exit.vertex(), source)
                                        && entry.ending.apply(exit.vertex()) == Stop.LEAVES_DOMAIN));
    }

    String name() {
        return name;
    }

    /** The router that it is, or {@link #ANY_OWNER} for an address. */
    int router() {
        return router;
    }

    public @Nullable Protocol protocol() {
        return protocol;
    }

    /** Its metric, and whether virtual links count. The topology is each router's own. */
    Plane plane() {
        return plane;
    }

    List<Entry> entries() {
        return entries;
    }

    /** Whether it is an NSAP in this router's own area, and the router may have a level 1 that the database lacks. */
    boolean isInUnseenAreaOf(int other) {
        return protocol == Protocol.CLNP
                && !mayLeaveArea.test(other)
                && !network.isAt(other, Level.L1)
                && !network.context()
                        .seenFrom()
                        .contains(network.routers().get(other).system());
    }

    /** An attached bit offers a way out only to what the IGP routes. */
    boolean mayLeaveArea(int from) {
        return network.isPlain() && mayLeaveArea.test(from);
    }

    /** Whether no LSP has it: it stands for a router that has no address of its own. */
    boolean isImagined() {
        return entries.size() == 1 && entries.get(0).candidates.imagined();
    }

    /** The default route that an attached bit stands for. */
    Destination everywhere() {
        return protocol == null || protocol == Protocol.CLNP
                ? OsiPrefix.DEFAULT
                : IpPrefix.defaultRoute(protocol == Protocol.IPV4 ? IpFamily.IPV4 : IpFamily.IPV6);
    }
}
