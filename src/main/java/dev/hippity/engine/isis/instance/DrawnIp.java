package dev.hippity.engine.isis.instance;

import static dev.hippity.engine.isis.instance.TunnelGraph.roots;
import static dev.hippity.engine.isis.instance.TunnelGraph.routes;

import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.TopologyId;
import dev.hippity.engine.isis.instance.TunnelGraph.Way;
import dev.hippity.engine.isis.spf.Advert;
import dev.hippity.engine.isis.spf.Node;
import dev.hippity.engine.isis.spf.Preference;
import dev.hippity.engine.isis.spf.ShortestPaths;
import dev.hippity.engine.isis.spf.Spf;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Looks for an IP route that leads into a tunnel. Only the first tunnel on a path counts, since the packet ends there.
 *
 * @param spf over the tunnels that are taken to be advertised
 * @param readers the routers that see the network as this graph has it
 */
record DrawnIp(TunnelGraph graph, Spf spf, Predicate<Node> readers) {
    /** One such route. */
    record Draw(SystemId sender, IpPrefix prefix) {}

    /** A node on the way to a tunnel, and whether the router after it could be an IP next hop. */
    private record Step(int node, boolean hasGateway) {}

    @Nullable
    Draw into(Way way) {
        if (spf.from(roots(List.of(way.from()))).distance(way.to().index()) != way.cost()) {
            return null;
        }
        ShortestPaths towards = spf.towards(roots(List.of(way.from())));
        var behind = new HashMap<Integer, List<Integer>>();
        for (int node = 0; node < spf.graph().size() && !way.from().isOverloaded(TopologyId.STANDARD); node++) {
            int child = node;
            towards.forEachParent(node, (parent, label, cost) -> {
                if (graph.way(child, parent) == null) {
                    behind.computeIfAbsent(parent, key -> new ArrayList<>()).add(child);
                }
            });
        }
        ShortestPaths beyond = spf.from(roots(List.of(way.to())));
        for (IpFamily family : IpFamily.values()) {
            for (Node sender : senders(way, family, behind)) {
                IpPrefix prefix = prefixBeyond(way, sender, family, beyond);
                if (prefix != null) {
                    return new Draw(sender.id().system(), prefix);
                }
            }
        }
        return null;
    }

    /** The nearest routers that could install a route. What they would not send on, those behind them cannot. */
    private List<Node> senders(Way way, IpFamily family, Map<Integer, List<Integer>> behind) {
        var senders = new ArrayList<Node>();
        var seen = new HashSet<Step>();
        var steps = new ArrayDeque<Step>();
        steps.add(new Step(way.from().index(), way.terms() == null && routes(way.to(), family)));
        for (Step step = steps.poll(); step != null; step = steps.poll()) {
            Node node = graph.node(step.node);
            if (step.hasGateway && TunnelGraph.sharesTopologyWithClnp(node, family) && readers.test(node)) {
                senders.add(node);
                continue;
            }
            boolean gateway = node.id().isPseudonode() ? step.hasGateway : routes(node, family);
            behind.getOrDefault(step.node, List.of()).stream()
                    .map(next -> new Step(next, gateway))
                    .filter(seen::add)
                    .forEach(steps::add);
        }
        return senders;
    }

    private @Nullable IpPrefix prefixBeyond(Way way, Node sender, IpFamily family, ShortestPaths beyond) {
        ShortestPaths paths = spf.from(roots(List.of(sender)));
        long across = paths.distance(way.from().index()) + way.cost();
        return graph.beyond(way)
                .filter(far -> paths.reaches(far.index())
                        && paths.distance(far.index()) - across == beyond.distance(far.index()))
                .flatMap(far -> TunnelGraph.adverts(far).stream())
                .filter(advert -> advert.reach().destination() instanceof IpPrefix prefix
                        && prefix.family() == family
                        && !graph.originates(sender, advert)
                        && !graph.originates(way.from(), advert)
                        && isBest(advert, paths))
                .map(advert -> (IpPrefix) advert.reach().destination())
                .findFirst()
                .orElse(null);
    }

    /** A tie counts. */
    private boolean isBest(Advert advert, ShortestPaths paths) {
        Preference ours = graph.preference(advert, paths);
        Advert other = graph.topology().adverts(advert.reach().destination());
        for (; ours != null && other != null; other = other.next()) {
            Preference theirs = graph.preference(other, paths);
            if (theirs != null && theirs.compareTo(ours) < 0) {
                return false;
            }
        }
        return ours != null;
    }
}
