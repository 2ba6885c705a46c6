package dev.hippity.engine.isis.decision;

import dev.hippity.engine.address.Destination;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.spf.Advert;
import dev.hippity.engine.isis.spf.Graph;
import dev.hippity.engine.isis.spf.LinkRules;
import dev.hippity.engine.isis.spf.Node;
import dev.hippity.engine.isis.spf.Plane;
import dev.hippity.engine.isis.spf.Preference;
import dev.hippity.engine.isis.spf.ShortestPaths;
import dev.hippity.engine.isis.spf.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Our shortest paths in one plane of one level, with the adjacencies that their bits stand for. */
final class Tree {
    private final Topology topology;
    private final Plane plane;
    private final List<FirstHop> firstHops;
    private final List<ShortestPaths.Seed> seeds;
    private final boolean offersDetour;
    private final Graph graph;
    private final ShortestPaths paths;
    private final Map<Integer, ShortestPaths> neighboursPaths = new HashMap<>();
    /** Routes share their lists of next hops, of which there are few. */
    private final Map<Choice, List<NextHop>> lists = new HashMap<>();

    private record Choice(BitSet bits, @Nullable IpFamily family, int splits) {}

    /** The first hops are in the order of 7.2.7, so that pruning keeps the lowest bits. What still holds of an earlier tree is kept. */
    Tree(Topology topology, Plane plane, SystemId self, List<FirstHop> firstHops, @Nullable Tree before) {
        this.topology = topology;
        this.plane = plane;
        this.firstHops = firstHops;
        this.seeds = firstHops.stream().map(hop -> seed(hop, self.node())).toList();
        this.offersDetour = FirstHop.offerDetour(firstHops);
        this.graph = topology.graph(plane).copy();
        long limit = topology.style().reach();
        this.paths = before != null && before.seeds.equals(seeds)
                ? before.paths.after(topology.changeSince(before.graph, plane), seeds, limit)
                : ShortestPaths.through(graph, seeds, limit);
    }

    /** 7.2.8: the neighbour must report the link too, and on a LAN the pseudonode must list both of us. */
    private ShortestPaths.Seed seed(FirstHop hop, NodeId self) {
        long cost = hop.metrics().get(plane.metric());
        Node neighbour = topology.node(hop.nextHop().system().node());
        boolean virtual = hop.nextHop().kind() == NextHop.Kind.VIRTUAL;
        if (neighbour == null
                || !LinkRules.isUsable(cost)
                // Our LSP then has none of the link's other metrics either.
                || !LinkRules.isUsable(hop.metrics().defaultMetric())
                || !hop.topologies().contains(plane.topology())
                || (virtual && !plane.virtualLinks())) {
            return ShortestPaths.Seed.UNUSED;
        }
        Node lan = hop.lan() == null ? null : topology.node(hop.lan());
        boolean twoWay = hop.lan() == null
                ? neighbour.reports(self, plane)
                : lan != null
                        && lan.reports(self, plane)
                        && lan.reports(neighbour.id(), plane)
                        && neighbour.reports(lan.id(), plane);
        long beyond = lan == null ? 0 : lan.costToMember(neighbour.id(), plane);
        return twoWay && LinkRules.isUsable(beyond)
                ? new ShortestPaths.Seed(neighbour.index(), cost + beyond)
                : ShortestPaths.Seed.UNUSED;
    }

    Topology topology() {
        return topology;
    }

    Plane plane() {
        return plane;
    }

    Graph graph() {
        return graph;
    }

    /** Those that have passed the two-way check. */
    List<FirstHop> usableHops() {
        return IntStream.range(0, seeds.size())
                .filter(hop -> seeds.get(hop).node() >= 0)
                .mapToObj(firstHops::get)
                .toList();
    }

    boolean reaches(Node node) {
        return paths.reaches(node.index());
    }

    /** Tells of the destinations whose routes may differ from those of an earlier tree. */
    void forEachChange(@Nullable Tree before, Consumer<Destination> touched) {
        if (before == null
                || !before.firstHops.equals(firstHops)
                || !before.usable().equals(usable())) {
            topology.destinations().forEach(touched);
            return;
        }
        paths.forEachChange(
                before.paths,
                index -> Optional.ofNullable(topology.node(index))
                        .ifPresent(node -> node.forEachAdvert(
                                advert -> touched.accept(advert.reach().destination()))));
    }

    /** The first hops that have passed the two-way check. */
    private List<Boolean> usable() {
        return seeds.stream().map(seed -> seed.node() >= 0).toList();
    }

    /** Offers each advert of a destination to a selection. */
    void offer(Destination destination, Selection selection) {
        for (Advert advert = topology.adverts(destination); advert != null; advert = advert.next()) {
            int node = advert.node().index();
            int designated = advert.node().id().isPseudonode()
                    ? hopToDesignated(advert.node().id())
                    : -1;
            // An end system on a LAN of ours that we have not heard ourselves is left to the designated IS.
            long distance =
                    designated >= 0 ? firstHops.get(designated).metrics().get(plane.metric()) : paths.distance(node);
            BitSet hops = selection.offer(this, Preference.of(topology, advert, plane, distance), advert);
            if (hops != null && designated >= 0) {
                hops.set(designated);
            } else if (hops != null) {
                paths.addHops(node, hops);
            }
        }
    }

    private int hopToDesignated(NodeId lan) {
        for (int hop = 0; hop < seeds.size(); hop++) {
            if (lan.equals(firstHops.get(hop).lan())
                    && seeds.get(hop).node() >= 0
                    && firstHops.get(hop).nextHop().system().equals(lan.system())) {
                return hop;
            }
        }
        return -1;
    }

    /** 7.2.7. The family is null for OSI. */
    List<NextHop> nextHops(BitSet bits, @Nullable IpFamily family, int splits) {
        return lists.computeIfAbsent(
                new Choice(bits, family, splits),
                choice -> bits.stream()
                        .mapToObj(hop -> firstHops.get(hop).nextHop())
                        .flatMap(hop -> family == null || hop.gateway(family) != null
                                ? Stream.of(hop)
                                : parallel(hop, family).stream())
                        .distinct()
                        .limit(splits)
                        .toList());
    }

    /** For a link that lacks a family: the cheapest other link to the same neighbour. Any other detour could loop. */
    private Optional<NextHop> parallel(NextHop lacking, IpFamily family) {
        return IntStream.range(0, seeds.size())
                .filter(hop -> seeds.get(hop).node() >= 0)
                .boxed()
                .sorted(Comparator.comparingLong(hop -> seeds.get(hop).cost()))
                .map(hop -> firstHops.get(hop).nextHop())
                .filter(hop -> hop.system().equals(lacking.system()) && hop.gateway(family) != null)
                .findFirst();
    }

    /** A tunnel's metric keeps CLNP out of it too, so one that is downstream stands in for neighbours that list no CLNP. */
    List<NextHop> withDetours(List<NextHop> chosen, Destination destination, Preference ours) {
        if (!offersDetour) {
            return chosen;
        }
        var kept = new ArrayList<>(chosen);
        firstHops.stream()
                .filter(hop -> hop.clnp() == FirstHop.Clnp.UNLISTED)
                .forEach(hop -> kept.remove(hop.nextHop()));
        List<NextHop> tunnels = kept.size() == chosen.size()
                ? List.of()
                : downstream(destination, ours, hop -> hop.clnp() == FirstHop.Clnp.TUNNELLED);
        return tunnels.isEmpty()
                ? chosen
                : Stream.concat(kept.stream(), tunnels.stream())
                        .distinct()
                        .limit(chosen.size())
                        .toList();
    }

    /** 7.2.6 c: the neighbours whose own way to a destination is better than ours, so that it cannot lead back here. */
    List<NextHop> downstream(Destination destination, Preference ours, Predicate<FirstHop> among) {
        var found = new ArrayList<NextHop>();
        for (int hop = 0; hop < seeds.size(); hop++) {
            int neighbour = seeds.get(hop).node();
            if (neighbour < 0 || !among.test(firstHops.get(hop)) || graph.kind(neighbour) == Graph.Kind.OVERLOADED) {
                continue;
            }
            ShortestPaths theirs = neighboursPaths.computeIfAbsent(
                    neighbour,
                    root -> ShortestPaths.from(graph, root, topology.style().reach()));
            for (Advert advert = topology.adverts(destination); advert != null; advert = advert.next()) {
                Preference preference = Preference.of(
                        topology, advert, plane, theirs.distance(advert.node().index()));
                if (preference != null && preference.compareTo(ours) < 0) {
                    found.add(firstHops.get(hop).nextHop());
                    break;
                }
            }
        }
        return found;
    }
}
