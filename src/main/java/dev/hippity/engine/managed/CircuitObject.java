package dev.hippity.engine.managed;

import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.attribute.Field;
import dev.hippity.engine.attribute.ListOf;
import dev.hippity.engine.attribute.ManagedClass;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.attribute.Support;
import dev.hippity.engine.attribute.Syntax;
import dev.hippity.engine.attribute.Syntaxes;
import dev.hippity.engine.attribute.Trait;
import dev.hippity.engine.attribute.View;
import dev.hippity.engine.circuit.LinkState;
import dev.hippity.engine.circuit.Unaccepted;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.Supports;
import dev.hippity.engine.event.CircuitEvents;
import dev.hippity.engine.event.Reason;
import dev.hippity.engine.gre.TunnelStatus;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.port.InterfaceAddress;
import dev.hippity.engine.port.InterfaceState;
import dev.hippity.engine.router.CircuitSnapshot;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The Circuit managed object (11.3). */
public final class CircuitObject {
    private static final View<Unaccepted> UNACCEPTED = new View<>(
            "UnacceptedNeighbour",
            List.of(
                    Field.of(
                            "systemId",
                            Syntaxes.SYSTEM_ID,
                            Unaccepted::system,
                            "Who it says it is, if its hello could be read."),
                    Field.of("lanAddress", Syntaxes.MAC, Unaccepted::address, "Where its hellos come from."),
                    Field.of("reason", Scalar.choice(Reason.class), Unaccepted::reason, "The kind of cause."),
                    Field.of("explanation", Syntaxes.TEXT, Unaccepted::explanation, "The cause in plain words."),
                    Field.of("lastHeard", Syntaxes.TIME, Unaccepted::lastHeard, "When it was last refused.")));

    public static final ManagedClass<CircuitSnapshot> CLASS = new ManagedClass<>(
            "Circuit",
            "A link or LAN that the router is attached to.",
            CircuitSettings.SCHEMA,
            List.of(
                    field(
                            "state",
                            State.SYNTAX,
                            c -> State.of(c.on()),
                            "On while both the circuit and Routing are enabled."),
                    field(
                            "linkState",
                            Scalar.choice(LinkState.class),
                            c -> c.on() ? LinkState.of(c.link()) : null,
                            "The interface or call under the circuit, while the circuit is on."),
                    ofLink("lanAddress", Syntaxes.MAC, InterfaceState::mac, "The interface's MAC address.")
                            .definedFor(Support.on(Trait.INTERFACE)),
                    ofTunnel(
                            "tunnelState",
                            Scalar.choice(TunnelStatus.TunnelState.class),
                            TunnelStatus::state,
                            "Up if OSI PDUs come through the tunnel; otherwise the kind of cause, which warnings explains."),
                    ofTunnel(
                            "tunnelLastHeard",
                            Syntaxes.TIME,
                            TunnelStatus::lastHeard,
                            "When a packet last came through the tunnel."),
                    ofLink("mtu", Syntaxes.COUNT, link -> (long) link.mtu(), "The interface's MTU."),
                    ofLink(
                            "addresses",
                            ListOf.any(Syntaxes.TEXT),
                            link -> link.addresses().stream()
                                    .map(InterfaceAddress::toString)
                                    .toList(),
                            "The interface's IP addresses."),
                    field(
                                    "ptPtCircuitId",
                                    Syntaxes.NODE_ID,
                                    c -> c.circuitIds().get(Level.L1),
                                    "The ID that the end with the higher system ID gives the link.")
                            .definedFor(Supports.NOT_LAN),
                    field(
                                    "l1CircuitId",
                                    Syntaxes.NODE_ID,
                                    c -> c.circuitIds().get(Level.L1),
                                    "The LAN's level 1 pseudonode, or the ID that we would propose.")
                            .definedFor(Supports.LAN),
                    field(
                                    "l2CircuitId",
                                    Syntaxes.NODE_ID,
                                    c -> c.circuitIds().get(Level.L2),
                                    "The LAN's level 2 pseudonode, or the ID that we would propose.")
                            .definedFor(Supports.LEVEL2_LAN),
                    field(
                                    "l1DesignatedIntermediateSystem",
                                    Syntaxes.SYSTEM_ID,
                                    c -> c.designated().getOrDefault(Level.L1, SystemId.ZERO),
                                    "The LAN's level 1 designated IS; all zeros if there is none.")
                            .definedFor(Supports.LAN),
                    field(
                                    "l2DesignatedIntermediateSystem",
                                    Syntaxes.SYSTEM_ID,
                                    c -> c.designated().getOrDefault(Level.L2, SystemId.ZERO),
                                    "The LAN's level 2 designated IS; all zeros if there is none.")
                            .definedFor(Supports.LEVEL2_LAN),
                    field(
                            "l1AdvertisedMetric",
                            Syntaxes.COUNT,
                            c -> c.metrics().get(Level.L1),
                            "The default metric that it is advertised with at level 1. A monitor, a tunnel and maintenance raise the configured one."),
                    field(
                            "l2AdvertisedMetric",
                            Syntaxes.COUNT,
                            c -> c.metrics().get(Level.L2),
                            "The default metric that it is advertised with at level 2. A monitor, a tunnel and maintenance raise the configured one."),
                    field(
                                    "reverseMetric",
                                    Syntaxes.COUNT,
                                    CircuitSnapshot::reverseMetric,
                                    "What is added to a metric here because a neighbour asks for it (RFC 8500).")
                            .definedFor(Supports.GREETING),
                    field(
                                    "floodingWindow",
                                    Syntaxes.COUNT,
                                    CircuitSnapshot::floodingWindow,
                                    "While fewer LSPs than this are unacknowledged, the next goes at once (RFC 9681); 0 while they go at a fixed pace.")
                            .definedFor(Supports.ONE_NEIGHBOUR),
                    field(
                            "unacceptedNeighbours",
                            ListOf.any(UNACCEPTED),
                            CircuitSnapshot::unaccepted,
                            "Routers that are heard and not accepted, and why; at most 64."),
                    field(
                            "warnings",
                            ListOf.any(Syntaxes.TEXT),
                            CircuitSnapshot::warnings,
                            "What an operator should know, in plain words.")),
            CircuitEvents.COUNTERS);

    private CircuitObject() {}

    private static <T> Field<CircuitSnapshot, T> ofLink(
            String name, Syntax<T> syntax, Function<InterfaceState, T> getter, String description) {
        return field(name, syntax, c -> c.link() == null ? null : getter.apply(c.link()), description)
                .definedFor(Supports.ON_INTERFACE);
    }

    private static <T> Field<CircuitSnapshot, T> ofTunnel(
            String name, Syntax<T> syntax, Function<TunnelStatus, @Nullable T> getter, String description) {
        return field(name, syntax, c -> c.tunnel() == null ? null : getter.apply(c.tunnel()), description)
                .definedFor(Support.on(Trait.GRE));
    }

    private static <T> Field<CircuitSnapshot, T> field(
            String name, Syntax<T> syntax, Function<CircuitSnapshot, @Nullable T> getter, String description) {
        return Field.of(name, syntax, getter, description);
    }
}
