package dev.hippity.engine.isis.decision;

import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.isis.Metrics;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An adjacency to a router, as SPF starts from it (C.2.3 step 0).
 *
 * @param lan the pseudonode between us and the neighbour, on a LAN
 */
public record FirstHop(NextHop nextHop, @Nullable NodeId lan, Metrics metrics, Set<Integer> topologies, Clnp clnp) {
    /** What CLNP can expect of it. */
    public enum Clnp {
        ROUTED,
        /** The neighbour's hellos do not list it. */
        UNLISTED,
        /** It is routed, through a tunnel that carries no IP. */
        TUNNELLED
    }

    public FirstHop(NextHop nextHop, @Nullable NodeId lan, Metrics metrics, Set<Integer> topologies) {
        this(nextHop, lan, metrics, topologies, Clnp.ROUTED);
    }

    /** Whether one of these is a tunnel that could take CLNP round another. */
    static boolean offerDetour(List<FirstHop> hops) {
        return hops.stream().anyMatch(hop -> hop.clnp == Clnp.TUNNELLED)
                && hops.stream().anyMatch(hop -> hop.clnp == Clnp.UNLISTED);
    }
}
