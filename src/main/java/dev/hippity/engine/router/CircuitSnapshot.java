package dev.hippity.engine.router;

import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.attribute.Counter;
import dev.hippity.engine.attribute.ManagedClass;
import dev.hippity.engine.attribute.Settings;
import dev.hippity.engine.attribute.Trait;
import dev.hippity.engine.circuit.AdjacencyStatus;
import dev.hippity.engine.circuit.Traffic;
import dev.hippity.engine.circuit.Unaccepted;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.gre.TunnelStatus;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.port.InterfaceState;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A circuit at one moment.
 *
 * @param on enabled, in a router that is on; its link may still be down
 * @param circuitIds by level; on a circuit that is no LAN they are the same
 * @param number RFC 5303's extended local circuit ID, which is also its link's local identifier;  0 if unknown
 * @param metrics the default metric that we give it, at each level that it runs
 * @param reverseMetric what we add to a metric here because a neighbour asks for it
 * @param floodingWindow the congestion window in LSPs; 0 while they go at a fixed pace
 * @param tunnel null unless it is a GRE circuit that is on
 */
public record CircuitSnapshot(
        Settings settings,
        Set<Trait> traits,
        boolean on,
        @Nullable InterfaceState link,
        Map<Level, NodeId> circuitIds,
        Map<Level, SystemId> designated,
        List<AdjacencyStatus> adjacencies,
        List<Unaccepted> unaccepted,
        List<String> warnings,
        Map<Counter, Long> counters,
        Traffic traffic,
        int number,
        Map<Level, Long> metrics,
        long reverseMetric,
        long floodingWindow,
        @Nullable TunnelStatus tunnel)
        implements ManagedClass.Instance {
    public CircuitSnapshot(
            Settings settings,
            Set<Trait> traits,
            boolean on,
            @Nullable InterfaceState link,
            Map<Level, NodeId> circuitIds,
            Map<Level, SystemId> designated,
            List<AdjacencyStatus> adjacencies,
            List<Unaccepted> unaccepted,
            List<String> warnings,
            Map<Counter, Long> counters,
            Traffic traffic) {
        this(
                settings,
                traits,
                on,
                link,
                circuitIds,
                designated,
                adjacencies,
                unaccepted,
                warnings,
                counters,
                traffic,
                0,
                Map.of(),
                0,
                0,
                null);
    }

    @Override
    public String name() {
        return settings.get(CircuitSettings.NAME);
    }
}
