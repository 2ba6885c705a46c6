package dev.hippity.engine.isis.instance;

import dev.hippity.engine.address.Destination;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.circuit.Circuit;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.TopologyId;
import dev.hippity.engine.isis.circuit.Adjacency;
import dev.hippity.engine.isis.circuit.IsisCircuit;
import dev.hippity.engine.isis.decision.FirstHop;
import dev.hippity.engine.isis.decision.LocalDestination;
import dev.hippity.engine.isis.decision.NextHop;
import dev.hippity.engine.isis.decision.OwnSids;
import dev.hippity.engine.isis.decision.Surroundings;
import dev.hippity.engine.isis.origin.OwnSegments;
import dev.hippity.engine.isis.origin.PrefixPolicy;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The circuits that are up, and what lies directly beyond them, in the shapes that LSPs and SPF start from. */
final class Neighbourhood {
    private static final int SMALLEST_LSP_BUFFER = 512;

    private final NavigableMap<String, IsisCircuit> circuits = new TreeMap<>();
    private final Map<String, List<LocalDestination>> contributed = new TreeMap<>();
    private @Nullable List<LocalDestination> local;

    NavigableMap<String, IsisCircuit> circuits() {
        return circuits;
    }

    /** Tells whether that changes anything. */
    boolean contribute(String source, List<LocalDestination> destinations) {
        List<LocalDestination> before = destinations.isEmpty()
                ? contributed.remove(source)
                : contributed.put(source, List.copyOf(destinations));
        return !destinations.equals(before == null ? List.of() : before);
    }

    /** The circuits, their settings or the contributions have changed. */
    void invalidate() {
        local = null;
        Set<String> withEndSystems = contributed.values().stream()
                .flatMap(List::stream)
                .filter(each -> each.listing() == LocalDestination.Listing.PSEUDONODE)
                .map(each -> each.nextHop().circuit())
                .collect(Collectors.toSet());
        List.copyOf(circuits.values())
                .forEach(each -> each.setEndSystemsPresent(
                        withEndSystems.contains(each.circuit().name())));
    }

    List<LocalDestination> localDestinations() {
        if (local == null) {
            Stream<LocalDestination> manual =
                    circuits.values().stream().flatMap(each -> ManualRouting.destinations(each.circuit()));
            local = Stream.concat(manual, contributed.values().stream().flatMap(List::stream))
                    .toList();
        }
        return local;
    }

    /** A tunnel's MTU is below the usual LSP size through nobody's mistake, so our LSPs shrink to fit it. */
    int smallestTunnel(Level level) {
        return circuits.values().stream()
                .filter(IsisCircuit::exchangesHellos)
                .map(IsisCircuit::circuit)
                .filter(circuit ->
                        circuit.link().medium().isTunnel() && circuit.levels().has(level))
                .mapToInt(
                        circuit -> Math.max(SMALLEST_LSP_BUFFER, circuit.link().maximumPduLength()))
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    Surroundings surroundings(RouterConfig config, PrefixPolicy policy, boolean overloaded, OwnSegments segments) {
        var firstHops = new EnumMap<Level, List<FirstHop>>(Level.class);
        config.levels()
                .each()
                .forEach(level -> firstHops.put(
                        level,
                        circuits.values().stream()
                                .flatMap(each -> firstHops(each, level))
                                .toList()));
        Map<Destination, List<LocalDestination>> byDestination = localDestinations().stream()
                .collect(Collectors.groupingBy(each -> each.reach().destination()));
        var indexes = new TreeMap<IpPrefix, Integer>();
        segments.prefixes().forEach(own -> indexes.put(own.prefix(), own.index()));
        var sids = new OwnSids(segments.globalBlock(), indexes);
        return new Surroundings(config, firstHops, policy.own(circuits.values()), byDestination, overloaded, sids);
    }

    private static Stream<FirstHop> firstHops(IsisCircuit isis, Level level) {
        Circuit circuit = isis.circuit();
        NodeId lan = isis.pseudonode(level);
        if ((circuit.isBroadcast() && lan == null) || !isis.admission(level).advertised()) {
            return Stream.empty();
        }
        List<Adjacency> usable =
                isis.adjacenciesUp(level).stream().filter(Adjacency::isUsable).toList();
        // The others count on our link to a LAN for all its members, so to go round one of them could loop.
        Set<Integer> topologies = Stream.of(TopologyId.STANDARD, TopologyId.IPV6)
                .filter(topology -> usable.stream().anyMatch(adjacency -> isis.inTopology(adjacency, topology)))
                .collect(Collectors.toSet());
        return usable.stream()
                .map(adjacency -> new FirstHop(
                        new NextHop(
                                NextHop.Kind.INTERMEDIATE_SYSTEM,
                                circuit.name(),
                                adjacency.name(),
                                adjacency.system(),
                                isis.circuitId(level),
                                adjacency.address(),
                                isis.gateway(adjacency, IpFamily.IPV4),
                                isis.gateway(adjacency, IpFamily.IPV6)),
                        lan,
                        isis.metrics().outgoing(level),
                        topologies,
                        clnp(circuit, adjacency)));
    }

    private static FirstHop.Clnp clnp(Circuit circuit, Adjacency adjacency) {
        if (!adjacency.protocols().contains(Protocol.CLNP)) {
            return FirstHop.Clnp.UNLISTED;
        }
        return circuit.carriesIp() ? FirstHop.Clnp.ROUTED : FirstHop.Clnp.TUNNELLED;
    }
}
