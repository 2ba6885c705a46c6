package dev.hippity.engine.isis.decision;

import dev.hippity.engine.address.Destination;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.Metric;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the decision process knows without reading an LSP.
 *
 * @param ownPrefixes those that we originate, with the levels at which we take no route to them
 * @param overloaded we may not be a partition's designated IS
 */
public record Surroundings(
        RouterConfig config,
        Map<Level, List<FirstHop>> firstHops,
        Map<IpPrefix, Levels> ownPrefixes,
        Map<Destination, List<LocalDestination>> localDestinations,
        boolean overloaded,
        OwnSids sids) {
    /** Without segment routing. */
    public Surroundings(
            RouterConfig config,
            Map<Level, List<FirstHop>> firstHops,
            Map<IpPrefix, Levels> ownPrefixes,
            Map<Destination, List<LocalDestination>> localDestinations,
            boolean overloaded) {
        this(config, firstHops, ownPrefixes, localDestinations, overloaded, OwnSids.NONE);
    }

    static Surroundings none(RouterConfig config) {
        return new Surroundings(config, Map.of(), Map.of(), Map.of(), false);
    }

    List<FirstHop> firstHops(Level level) {
        return firstHops.getOrDefault(level, List.of());
    }

    /** Whether OSI routes depend on our neighbours' distances too. */
    boolean looksDownstream(Level level) {
        return config.get(RoutingSettings.DOWNSTREAM_PATHS) || FirstHop.offerDetour(firstHops(level));
    }

    /** 7.2.2: an optional metric is worked out only where we have a value for it. */
    Set<Metric> metrics(Level level) {
        Set<Metric> supported = EnumSet.of(Metric.DEFAULT);
        for (Metric metric : Metric.values()) {
            if (config.circuits().stream()
                    .anyMatch(circuit ->
                            circuit.isSet(CircuitSettings.metrics(level).of(metric)))) {
                supported.add(metric);
            }
        }
        return supported;
    }
}
