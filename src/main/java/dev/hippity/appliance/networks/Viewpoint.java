package dev.hippity.appliance.networks;

import dev.hippity.analysis.model.LinkIds;
import dev.hippity.analysis.model.Network;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.router.CircuitSnapshot;
import java.util.List;
import java.util.Map;

/**
 * What a source knows of its network beside the LSPs.
 *
 * @param routers the routers of this process, whose circuits give links their names
 * @param names those that circuits gave when a snapshot was taken, by the IDs of links and LANs
 */
public record Viewpoint(Network.Context context, List<LocalRouter> routers, Map<String, String> names) {
    public Viewpoint(Network.Context context, List<LocalRouter> routers) {
        this(context, routers, Map.of());
    }

    public record LocalRouter(RouterConfig config, List<CircuitSnapshot> circuits) {}

    /** For a model of the past or of a part, from which the register of link IDs must learn nothing. */
    public Viewpoint readOnly() {
        return with(context.linkIds().readOnly());
    }

    public Viewpoint with(LinkIds linkIds) {
        return new Viewpoint(
                new Network.Context(context.seenFrom(), context.monitors(), context.names(), linkIds), routers, names);
    }
}
