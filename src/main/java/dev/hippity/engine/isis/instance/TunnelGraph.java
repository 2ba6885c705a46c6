package dev.hippity.engine.isis.instance;

import static java.util.Objects.requireNonNull;

import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.circuit.LastResort;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.MetricStyle;
import dev.hippity.engine.isis.Metrics;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.TopologyId;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspContent;
import dev.hippity.engine.isis.spf.Advert;
import dev.hippity.engine.isis.spf.Adverts;
import dev.hippity.engine.isis.spf.Graph;
import dev.hippity.engine.isis.spf.LinkRules;
import dev.hippity.engine.isis.spf.Node;
import dev.hippity.engine.isis.spf.Plane;
import dev.hippity.engine.isis.spf.Preference;
import dev.hippity.engine.isis.spf.ShortestPaths;
import dev.hippity.engine.isis.spf.Spf;
import dev.hippity.engine.isis.spf.Topology;
import dev.hippity.engine.isis.tlv.TunnelMark;
import dev.hippity.engine.isis.tlv.TunnelMark.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One level as a router of one metric style would see it if every marked tunnel were advertised. */
final class TunnelGraph {
    /** All the tunnels between two routers, which SPF cannot tell apart. */
    record Ends(NodeId low, NodeId high) {
        static Ends of(NodeId a, NodeId b) {
            return a.compareTo(b) < 0 ? new Ends(a, b) : new Ends(b, a);
        }
    }

    /**
     * One way through them.
     *
     * @param terms null if {@code from} does not mark them, and so can send IP into them
     */
    record Way(Node from, Node to, long cost, @Nullable Terms terms) {
        Ends ends() {
            return Ends.of(from.id(), to.id());
        }
    }

    private final Topology topology;
    private final Graph graph;
    private final SortedMap<NodeId, List<TunnelMark>> marks = new TreeMap<>();
    private final List<Way> ways = new ArrayList<>();
    private final Map<Integer, Map<Integer, Way>> waysFrom = new HashMap<>();

    TunnelGraph(Level level, MetricStyle style, List<Lsp> lsps) {
        topology = new Topology(level, style);
        for (Lsp lsp : lsps) {
            topology.update(lsp, touched -> {});
            lsp.tlvs().stream()
                    .flatMap(tlv -> TunnelMark.in(tlv).stream())
                    .forEach(mark -> marks.computeIfAbsent(lsp.id().node(), node -> new ArrayList<>())
                            .add(mark));
        }
        graph = topology.graph(Plane.STANDARD).copy();
        marks.forEach((end, its) -> its.forEach(mark -> add(router(end), router(mark.farEnd()))));
        waysFrom.forEach(this::replaceArcs);
    }

    private void add(@Nullable Node near, @Nullable Node far) {
        if (near == null || far == null || near == far || way(near.index(), far.index()) != null) {
            return;
        }
        Way back = describe(far, near);
        if (back.terms != null || far.reports(near.id(), Plane.STANDARD)) {
            for (Way way : List.of(describe(near, far), back)) {
                ways.add(way);
                waysFrom.computeIfAbsent(way.from.index(), from -> new TreeMap<>())
                        .put(way.to.index(), way);
            }
        }
    }

    private Way describe(Node from, Node to) {
        List<TunnelMark> all = marks.getOrDefault(from.id(), List.of()).stream()
                .filter(mark -> mark.farEnd().equals(to.id()))
                .toList();
        if (all.isEmpty()) {
            return new Way(from, to, from.costTo(to.id(), Plane.STANDARD), null);
        }
        Terms terms = all.stream().map(TunnelMark::terms).sorted().findFirst().orElseThrow();
        long metric = all.stream()
                .filter(mark -> mark.terms() != Terms.NOT_NOW || terms == Terms.NOT_NOW)
                .mapToLong(TunnelMark::metric)
                .min()
                .orElseThrow();
        boolean cut = !topology.style().hasWide() && LinkRules.isUsable(metric);
        return new Way(from, to, cut ? Math.min(metric, Metrics.NARROW_LIMIT) : metric, terms);
    }

    private void replaceArcs(int from, Map<Integer, Way> tunnels) {
        IntStream.Builder arcs = IntStream.builder();
        int[] advertised = graph.arcs(from);
        for (int arc = 0; arc < advertised.length; arc += 2) {
            if (!tunnels.containsKey(advertised[arc])) {
                arcs.add(advertised[arc]).add(advertised[arc + 1]);
            }
        }
        tunnels.values().stream()
                .filter(way -> LinkRules.isUsable(way.cost))
                .forEach(way -> arcs.add(way.to.index()).add((int) way.cost));
        graph.set(from, graph.kind(from), arcs.build().toArray());
    }

    Topology topology() {
        return topology;
    }

    /** Both ways of each tunnel that both its ends tell of. */
    List<Way> ways() {
        return ways;
    }

    @Nullable
    Way way(int from, int to) {
        return waysFrom.getOrDefault(from, Map.of()).get(to);
    }

    Way back(Way way) {
        return requireNonNull(way(way.to.index(), way.from.index()));
    }

    boolean isOpen(Way way) {
        return way.terms != Terms.NOT_NOW && back(way).terms != Terms.NOT_NOW;
    }

    /** Whether its ends accept the loss of IP that has no other path. One that cannot say so shows it by its metric. */
    boolean mayLoseIp(Way way) {
        int lastResort = topology.style().hasWide() ? LastResort.WIDE : Metrics.NARROW_LIMIT;
        return Stream.of(way, back(way))
                .allMatch(each -> each.terms == null
                        ? each.cost >= lastResort || !routesIp(each.from) || !routesIp(each.to)
                        : each.terms == Terms.EVEN_IF_IT_DRAWS_IP);
    }

    boolean marksTunnels(Node router) {
        return marks.containsKey(router.id());
    }

    /** Null for a pseudonode, and while there is no fragment 0. */
    @Nullable
    Node router(NodeId id) {
        Node node = topology.node(id);
        return node == null || node.first() == null || id.isPseudonode() ? null : node;
    }

    Node node(int index) {
        return requireNonNull(topology.node(index));
    }

    Stream<Node> routers() {
        return IntStream.range(0, graph.size())
                .mapToObj(topology::node)
                .flatMap(node -> Stream.ofNullable(node == null ? null : router(node.id())));
    }

    /** SPF over the other links and these tunnels. */
    Spf with(Predicate<Way> tunnels) {
        return new Spf(
                graph,
                (from, to, cost) -> {
                    Way way = way(from, to);
                    return way == null || tunnels.test(way) ? cost : Spf.Weight.UNUSABLE;
                },
                node -> false,
                topology.style().reach());
    }

    /** SPF over all links and tunnels, that does not pass this router. */
    Spf avoiding(Node router) {
        return new Spf(
                graph, null, node -> node == router.index(), topology.style().reach());
    }

    /** The routers that a path through this tunnel may end at. */
    Stream<Node> beyond(Way way) {
        if (!LinkRules.isUsable(way.cost)) {
            return Stream.empty();
        }
        return way.to.isOverloaded(TopologyId.STANDARD) ? Stream.of(way.to) : routers();
    }

    /** Null if the advert is of no use to the root of these paths. */
    @Nullable
    Preference preference(Advert advert, ShortestPaths paths) {
        return Preference.of(
                topology, advert, Plane.STANDARD, paths.distance(advert.node().index()));
    }

    /** Whether a router offers the same prefix, and so has a better route of its own. One that it leaks down is not better. */
    boolean originates(Node router, Advert advert) {
        for (Advert own = topology.adverts(advert.reach().destination()); own != null; own = own.next()) {
            if (own.node() == router
                    && !own.reach().down()
                    && Adverts.isImpliedDefault(own.reach()) == Adverts.isImpliedDefault(advert.reach())) {
                return true;
            }
        }
        return false;
    }

    static List<ShortestPaths.Seed> roots(Collection<Node> nodes) {
        return nodes.stream()
                .map(node -> new ShortestPaths.Seed(node.index(), 0))
                .toList();
    }

    static List<Advert> adverts(Node node) {
        var adverts = new ArrayList<Advert>();
        node.forEachAdvert(adverts::add);
        return adverts;
    }

    static boolean routes(Node node, IpFamily family) {
        LspContent first = node.first();
        return first != null && first.protocols().contains(Protocol.of(family)) && !isMonitor(node);
    }

    /** Whether it routes this family in the standard topology, which is the only one with tunnels. */
    static boolean sharesTopologyWithClnp(Node node, IpFamily family) {
        return !node.id().isPseudonode()
                && routes(node, family)
                && (family == IpFamily.IPV4
                        || requireNonNull(node.first()).memberships().stream()
                                .noneMatch(each -> each.topology() == TopologyId.IPV6));
    }

    static boolean routesIp(Node node) {
        return routes(node, IpFamily.IPV4) || routes(node, IpFamily.IPV6);
    }

    /** It lists IP in order to be accepted, and sends none. */
    static boolean isMonitor(Node node) {
        return node.isOverloaded(TopologyId.STANDARD)
                && adverts(node).stream().noneMatch(advert -> advert.reach().destination() instanceof IpPrefix);
    }
}
