package dev.hippity.engine.router;

import static java.util.Objects.requireNonNull;

import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.circuit.Circuit;
import dev.hippity.engine.circuit.DropReason;
import dev.hippity.engine.circuit.LinkState;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.CircuitType;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.event.CircuitEvents;
import dev.hippity.engine.event.Reason;
import dev.hippity.engine.gre.GreNetwork;
import dev.hippity.engine.gre.Tunnel;
import dev.hippity.engine.gre.TunnelStatus;
import dev.hippity.engine.gre.settings.GreSettings;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.circuit.IsisCircuit;
import dev.hippity.engine.isis.instance.ManualRouting;
import dev.hippity.engine.port.Frame;
import dev.hippity.engine.port.InterfaceState;
import dev.hippity.engine.port.Link;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns one circuit on and off, and starts and stops its protocols as its link comes and goes. */
final class CircuitDriver implements Link.Listener {
    private final Circuit circuit;
    private final Platform platform;
    private @Nullable Run run;
    private @Nullable Link link;
    private @Nullable LinkState reported;

    CircuitDriver(Circuit circuit, Platform platform) {
        this.circuit = circuit;
        this.platform = platform;
    }

    Circuit circuit() {
        return circuit;
    }

    void turnOn(Run newRun) {
        if (run != null) {
            return;
        }
        run = newRun;
        circuit.reporter().raise(CircuitEvents.CIRCUIT_CHANGE, "on");
        link = attach(newRun);
        circuit.connect(link);
    }

    private @Nullable Link attach(Run newRun) {
        if (circuit.settings().isSet(GreSettings.GRE)) {
            GreNetwork network = platform.ip().find(GreNetwork.class).orElse(null);
            return new Tunnel(circuit, network, options().receiveBuffer(), platform.timers(), this);
        }
        return circuit.type().isX25()
                ? newRun.attach(circuit, this).orElse(null)
                : platform.interfaces().attach(circuit.get(CircuitSettings.INTERFACE), options(), this);
    }

    void turnOff() {
        if (run == null) {
            return;
        }
        if (isUp()) {
            run.circuitDown(circuit, Reason.CIRCUIT_DISABLED);
        }
        if (link != null) {
            link.close();
        }
        run = null;
        link = null;
        reported = null;
        circuit.connect(null);
        circuit.observe(null);
        circuit.reporter().raise(CircuitEvents.CIRCUIT_CHANGE, "off");
    }

    @Override
    public void stateChanged(@Nullable InterfaceState told) {
        if (run == null) {
            return;
        }
        InterfaceState state = told != null && isLanOnTunnel(told) ? told.down() : told;
        InterfaceState before = circuit.state();
        LinkState now = LinkState.of(state);
        if (now != reported) {
            reported = now;
            circuit.reporter().raise(CircuitEvents.LINK_CHANGE, now);
        }
        // Another interface under the same name is another link.
        boolean staysUp =
                before != null && before.up() && state != null && state.up() && before.index() == state.index();
        if (isUp() && !staysUp) {
            run.circuitDown(circuit, Reason.LINK_DOWN);
        }
        circuit.observe(state);
        run.isis().circuitHeard(circuit);
        if (staysUp && !Objects.equals(before, state)) {
            run.circuitChanged(circuit);
        } else if (!staysUp && isUp()) {
            run.circuitUp(circuit);
        }
    }

    @Override
    public void received(Frame frame) {
        if (run != null && isUp()) {
            run.receive(circuit, frame);
        }
    }

    @Override
    public void overrun(long frames) {
        circuit.countDropped(DropReason.OVERRUN, frames);
        if (run != null) {
            run.overrun(circuit);
        }
    }

    CircuitSnapshot snapshot(List<Subsystem> subsystems) {
        Optional<IsisCircuit> isis = run == null ? Optional.empty() : run.isis().circuit(circuit.name());
        var circuitIds = new EnumMap<Level, NodeId>(Level.class);
        var designated = new EnumMap<Level, SystemId>(Level.class);
        for (Level level : Level.values()) {
            circuitIds.put(level, isis.map(each -> each.circuitId(level)).orElse(circuit.ownId()));
            isis.map(each -> each.designated(level)).ifPresent(system -> designated.put(level, system));
        }
        var adjacencies = new ArrayList<>(isis.map(IsisCircuit::statuses).orElse(List.of()));
        adjacencies.addAll(ManualRouting.adjacencies(circuit.settings(), isUp()));
        if (run != null) {
            subsystems.forEach(subsystem -> adjacencies.addAll(subsystem.adjacencies(circuit)));
        }
        TunnelStatus tunnel =
                link instanceof Tunnel own ? own.status(adjacencies.stream().anyMatch(each -> !each.manual())) : null;
        return new CircuitSnapshot(
                circuit.settings(),
                circuit.config().traits(circuit.settings()),
                run != null,
                circuit.state(),
                circuitIds,
                designated,
                List.copyOf(adjacencies),
                isis.map(IsisCircuit::unaccepted).orElse(List.of()),
                warnings(isis, designated, tunnel, subsystems),
                circuit.reporter().counters(),
                circuit.traffic(),
                circuit.number(),
                metrics(isis),
                isis.map(each -> each.metrics().honoured()).orElse(0L),
                run == null ? 0 : isis.map(run.isis()::floodingWindow).orElse(0),
                tunnel);
    }

    private Map<Level, Long> metrics(Optional<IsisCircuit> isis) {
        var metrics = new EnumMap<Level, Long>(Level.class);
        for (Level level : circuit.levels().each()) {
            metrics.put(
                    level,
                    isis.filter(IsisCircuit::exchangesHellos)
                            .map(each -> each.metrics().outgoing(level))
                            .orElseGet(() -> circuit.metrics(level))
                            .defaultMetric());
        }
        return metrics;
    }

    private List<String> warnings(
            Optional<IsisCircuit> isis,
            Map<Level, SystemId> designated,
            @Nullable TunnelStatus tunnel,
            List<Subsystem> subsystems) {
        var warnings = new ArrayList<String>();
        RouterConfig config = circuit.config();
        if (reported == LinkState.MISSING && !circuit.type().isX25()) {
            warnings.add(
                    "There is no interface " + circuit.get(CircuitSettings.INTERFACE) + "; the circuit waits for it.");
        }
        if (tunnel != null && tunnel.explanation() != null) {
            warnings.add(tunnel.explanation());
        }
        if (isLanOnTunnel(circuit.state())) {
            warnings.add(
                    "The interface is a GRE device, which has one far end; make the circuit anew with the type pointToPoint.");
        }
        if (circuit.type() == CircuitType.LISTEN) {
            warnings.add(
                    "The view may be incomplete: a listen circuit cannot ask for LSPs, and learns each only when it is next flooded.");
        }
        if (config.isMonitor() && designated.containsValue(config.systemId())) {
            warnings.add(
                    "This monitor is the designated IS, because no other router on the LAN has a priority above 0.");
        }
        int largestLsp = circuit.levels().each().stream()
                .mapToInt(level -> config.get(RoutingSettings.originatingLspBufferSize(level)))
                .max()
                .orElseThrow();
        if (isis.filter(IsisCircuit::exchangesHellos).isPresent()
                && circuit.link().maximumLspLength() < largestLsp) {
            warnings.add("The MTU carries only " + circuit.link().maximumPduLength() + " octets, and LSPs may have "
                    + largestLsp + "; lower the originating LSP buffer size of every router.");
        }
        isis.ifPresent(each -> warnings.addAll(requireNonNull(run).isis().warnings(each)));
        subsystems.forEach(subsystem -> warnings.addAll(subsystem.warnings(circuit)));
        return warnings;
    }

    private boolean isLanOnTunnel(@Nullable InterfaceState state) {
        return circuit.isBroadcast() && state != null && state.medium().isTunnel();
    }

    private boolean isUp() {
        return LinkState.of(circuit.state()) == LinkState.UP;
    }

    private Link.Options options() {
        Link.Reception reception = switch (circuit.type()) {
            case PASSIVE -> Link.Reception.NONE;
            case LISTEN -> Link.Reception.EVERYTHING;
            default -> Link.Reception.ADDRESSED;
        };
        return new Link.Options(reception, circuit.get(CircuitSettings.RECEIVE_BUFFER) << 20);
    }
}
