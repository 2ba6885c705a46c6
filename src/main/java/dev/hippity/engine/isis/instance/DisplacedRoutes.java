package dev.hippity.engine.isis.instance;

import static dev.hippity.engine.isis.instance.TunnelGraph.roots;

import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.isis.instance.TunnelGraph.Way;
import dev.hippity.engine.isis.spf.Advert;
import dev.hippity.engine.isis.spf.Node;
import dev.hippity.engine.isis.spf.Preference;
import dev.hippity.engine.isis.spf.ShortestPaths;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Our own IP routes, which we would lose if SPF preferred a tunnel of ours: by a narrow metric, or since it is at level 1
 * and the IP path at level 2.
 */
final class DisplacedRoutes {
    private final NodeId self;
    private final Map<TunnelGraph, ShortestPaths> withoutTunnels = new LinkedHashMap<>();

    DisplacedRoutes(NodeId self, Collection<TunnelGraph> levels) {
        this.self = self;
        for (TunnelGraph level : levels) {
            Node us = level.router(self);
            if (us != null) {
                withoutTunnels.put(level, level.with(way -> false).from(roots(List.of(us))));
            }
        }
    }

    /** The prefix of one such route. */
    @Nullable
    IpPrefix by(Way way, TunnelGraph graph) {
        ShortestPaths beyond = graph.avoiding(way.from())
                .from(List.of(new ShortestPaths.Seed(way.to().index(), way.cost())));
        return graph.beyond(way)
                .flatMap(far -> TunnelGraph.adverts(far).stream())
                .filter(advert -> advert.reach().destination() instanceof IpPrefix prefix
                        && TunnelGraph.sharesTopologyWithClnp(way.from(), prefix.family())
                        && !graph.originates(way.from(), advert)
                        && displaces(graph.preference(advert, beyond), prefix))
                .map(advert -> (IpPrefix) advert.reach().destination())
                .findFirst()
                .orElse(null);
    }

    /** In a tie the route keeps its other next hops. */
    private boolean displaces(@Nullable Preference across, IpPrefix prefix) {
        boolean any = false;
        for (var level : withoutTunnels.entrySet()) {
            TunnelGraph graph = level.getKey();
            for (Advert each = graph.topology().adverts(prefix); each != null; each = each.next()) {
                Preference other = each.node().id().equals(self) ? null : graph.preference(each, level.getValue());
                if (other != null && (across == null || other.compareTo(across) <= 0)) {
                    return false;
                }
                any |= other != null;
            }
        }
        return any;
    }
}
