package dev.hippity.appliance.networks;

import dev.hippity.analysis.model.Link;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.model.Vertex;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.circuit.AdjacencyStatus;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.CircuitType;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.router.CircuitSnapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The names of the circuits behind links: a router's own, or in a lab every link's. */
public final class CircuitNames {
    private CircuitNames() {}

    /** By link ID. */
    static Map<String, String> of(Network network, Viewpoint viewpoint) {
        var names = new HashMap<>(viewpoint.names());
        viewpoint
                .routers()
                .forEach(router ->
                        match(network, router, (link, circuit) -> names.putIfAbsent(link.id(), circuit.name())));
        return names;
    }

    /** Only those that are a router's own: what it calls a link says nothing of the other end. */
    public static Map<NodeId, Map<String, String>> byRouter(Network network, Viewpoint viewpoint) {
        var names = new HashMap<NodeId, Map<String, String>>();
        for (Viewpoint.LocalRouter router : viewpoint.routers()) {
            var own = new HashMap<String, String>();
            match(network, router, (link, circuit) -> own.put(link.id(), circuit.name()));
            names.put(router.config().systemId().node(), own);
        }
        return names;
    }

    public static Map<NodeId, String> ofLans(Network network, Viewpoint viewpoint) {
        var names = new HashMap<NodeId, String>();
        for (Vertex lan : network.vertices()
                .subList(network.routers().size(), network.vertices().size())) {
            Optional.ofNullable(viewpoint.names().get(Network.label(lan.id())))
                    .ifPresent(name -> names.put(lan.id(), name));
        }
        for (Viewpoint.LocalRouter router : viewpoint.routers()) {
            for (CircuitSnapshot circuit : router.circuits()) {
                lans(network, circuit).forEach(lan -> names.putIfAbsent(lan, circuit.name()));
            }
        }
        return names;
    }

    /** A link's local identifier is its circuit's number. Narrow metrics have no room for one, so those go by order. */
    private static void match(
            Network network, Viewpoint.LocalRouter router, BiConsumer<Link, CircuitSnapshot> matched) {
        NodeId self = router.config().systemId().node();
        int index = network.index(self);
        Level lowest = router.config().levels().each().get(0);
        var free = new LinkedHashMap<Long, CircuitSnapshot>();
        router.circuits().stream()
                .sorted(Comparator.comparing(circuit ->
                        circuit.settings().get(CircuitSettings.metrics(lowest).of(Metric.DEFAULT))))
                .forEach(circuit -> free.put((long) circuit.number(), circuit));
        var unidentified = new ArrayList<Link>();
        for (int number : index < 0 ? List.<Integer>of() : network.linksAt(index)) {
            Link link = network.links().get(number);
            long identifier =
                    (link.source().node().equals(self) ? link.key() : link.key().flipped()).localId();
            CircuitSnapshot circuit = free.get(identifier);
            // In a model of the past, the number may since have gone to a circuit that leads elsewhere.
            if (circuit != null
                    && !isLan(circuit)
                    && peers(circuit).allMatch(link.opposite(self).node()::equals)) {
                matched.accept(link, circuit);
                free.remove(identifier);
            } else if (identifier == 0) {
                unidentified.add(link);
            }
        }
        unidentified.sort(Comparator.comparing(
                link -> link.opposite(link.opposite(self).node()).metric(), Comparator.nullsLast(Long::compare)));
        for (Link link : unidentified) {
            NodeId far = link.opposite(self).node();
            free.values().stream()
                    .filter(circuit -> (isLan(circuit) ? lans(network, circuit) : peers(circuit)).anyMatch(far::equals))
                    .findFirst()
                    .ifPresent(circuit -> {
                        matched.accept(link, circuit);
                        free.remove((long) circuit.number());
                    });
        }
    }

    private static boolean isLan(CircuitSnapshot circuit) {
        return circuit.settings().get(CircuitSettings.TYPE) == CircuitType.BROADCAST;
    }

    private static Stream<NodeId> lans(Network network, CircuitSnapshot circuit) {
        return !isLan(circuit)
                ? Stream.empty()
                : circuit.circuitIds().entrySet().stream()
                        .map(id -> network.index(id.getKey(), id.getValue()))
                        .filter(vertex -> vertex >= 0 && !network.isRouter(vertex))
                        .map(vertex -> network.vertices().get(vertex).id());
    }

    private static Stream<NodeId> peers(CircuitSnapshot circuit) {
        return circuit.adjacencies().stream()
                .filter(AdjacencyStatus::isUp)
                .flatMap(adjacency -> Stream.ofNullable(adjacency.peer()))
                .map(peer -> peer.id().node());
    }
}
