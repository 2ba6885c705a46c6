package dev.hippity.engine.isis.circuit;

import static java.util.Objects.requireNonNull;

import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.circuit.AdjacencyStatus;
import dev.hippity.engine.circuit.Circuit;
import dev.hippity.engine.circuit.DropReason;
import dev.hippity.engine.circuit.Unaccepted;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.CircuitType;
import dev.hippity.engine.event.Reason;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.TopologyId;
import dev.hippity.engine.isis.authentication.KeyChain;
import dev.hippity.engine.isis.pdu.Csnp;
import dev.hippity.engine.isis.pdu.Hello;
import dev.hippity.engine.isis.pdu.LanHello;
import dev.hippity.engine.isis.pdu.Pdu;
import dev.hippity.engine.isis.pdu.PduType;
import dev.hippity.engine.port.Frame;
import dev.hippity.engine.port.InterfaceState;
import dev.hippity.engine.port.KernelRoute;
import dev.hippity.engine.time.Timers;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** IS-IS on one circuit, for as long as its link is up. On a circuit that exchanges no hellos it has no adjacencies. */
public final class IsisCircuit {
    /** What the rest of IS-IS must do for a circuit. */
    public interface Listener {
        /** An adjacency or the designated IS has changed. */
        void changed(IsisCircuit circuit);

        default void changed(AdjacencyChange change) {}

        /** Send the whole database, to a neighbour that restarts. */
        void resynchronise(IsisCircuit circuit, Level level);

        /** Send CSNPs after a delay, rather than at their next turn. */
        void summarise(IsisCircuit circuit, Level level, Duration delay);

        /** 7.2.3: purge the pseudonode of the designated IS that we replace. */
        void succeed(Level level, NodeId pseudonode);

        default Phase phase() {
            return Phase.RUNNING;
        }

        /** A helper has said how long it will wait for our restart to end. */
        default void heldFor(Duration time) {}

        /** An IPv4 address for an unnumbered link, if the router has one. */
        @Nullable
        IpAddress addressToBorrow();
    }

    private final Circuit circuit;
    private final Timers timers;
    private final Listener listener;
    private final Refusals refusals;
    private final BfdGate bfd;
    private final Map<Level, Lan> lans = new EnumMap<>(Level.class);
    private final Map<Level, Admission> admissions = new EnumMap<>(Level.class);
    private final @Nullable PointToPoint pointToPoint;
    private KeyChain keys;
    private Greeting greeting;
    private boolean everNumbered;
    private boolean endSystems;
    private boolean leavingToRestart;

    public IsisCircuit(Circuit circuit, Timers parent, Listener listener) {
        this.circuit = circuit;
        this.timers = parent.child();
        this.listener = listener;
        this.bfd = new BfdGate(this, circuit);
        this.refusals = new Refusals(circuit, timers, bfd);
        this.keys = new KeyChain(circuit.settings().find(CircuitSettings.HELLO_AUTHENTICATION), timers::timeOfDay);
        this.greeting = Greeting.of(circuit, null);
        boolean inDomain = !circuit.get(CircuitSettings.EXTERNAL_DOMAIN);
        this.pointToPoint =
                inDomain && circuit.type().isPointToPoint() ? new PointToPoint(this, circuit, timers) : null;
        if (inDomain && circuit.isBroadcast()) {
            circuit.levels().each().forEach(level -> lans.put(level, new Lan(this, circuit, timers, level)));
        }
        updateGreeting();
    }

    public Circuit circuit() {
        return circuit;
    }

    public LinkMetrics metrics() {
        return new LinkMetrics(this);
    }

    /** While we restart: whether a neighbour here may yet have something to tell. */
    public boolean awaitsSynchronisation() {
        return awaitsElection() || protocols().stream().anyMatch(protocol -> protocol.request.isPending());
    }

    /** Whether some neighbour here has not held our adjacency up through our restart. */
    public boolean wasUnhelped() {
        return protocols().stream()
                .anyMatch(protocol -> protocol.adjacencies().stream()
                        .anyMatch(each -> !each.canHelp() || !protocol.request.isAcknowledged()));
    }

    public void cancelRestartRequests() {
        protocols().forEach(protocol -> protocol.request.cancel());
    }

    /** After the update process has had it. */
    public void received(Csnp csnp) {
        Optional.<HelloProtocol>ofNullable(lans.get(csnp.level()))
                .or(() -> Optional.ofNullable(pointToPoint))
                .ifPresent(protocol -> protocol.request.received(csnp));
    }

    /** Says at once that the router's phase has changed. */
    public void announce() {
        protocols().forEach(HelloProtocol::send);
    }

    /** The neighbours that have not acknowledged our planned restart. */
    public List<Adjacency> unprepared() {
        return adjacencies()
                .filter(each -> each.isUp() && !each.hasAcknowledgedOurPlan())
                .toList();
    }

    /** Its stop sends no last hello. */
    public void leaveToRestart() {
        leavingToRestart = true;
    }

    boolean isLeavingToRestart() {
        return leavingToRestart;
    }

    Phase phase() {
        return listener.phase();
    }

    void heldFor(Duration time) {
        listener.heldFor(time);
    }

    public BfdGate bfd() {
        return bfd;
    }

    public boolean exchangesHellos() {
        return pointToPoint != null || !lans.isEmpty();
    }

    /** The settings or the interface have changed. */
    public void refresh() {
        keys = new KeyChain(circuit.settings().find(CircuitSettings.HELLO_AUTHENTICATION), timers::timeOfDay);
        updateGreeting();
        protocols().forEach(HelloProtocol::refresh);
    }

    /** Another circuit's addresses have changed, and we may have borrowed one. */
    public void reborrow() {
        if (!everNumbered && updateGreeting()) {
            protocols().forEach(HelloProtocol::prompt);
            changed();
        }
    }

    /** RFC 5309 §4.3. A link that has lost its address is broken, not unnumbered: the other end has not changed. */
    private boolean updateGreeting() {
        Greeting before = greeting;
        everNumbered |= !circuit.link().addresses(IpFamily.IPV4).isEmpty();
        greeting = Greeting.of(
                circuit,
                !everNumbered && circuit.type() == CircuitType.POINT_TO_POINT && circuit.carriesIp()
                        ? listener.addressToBorrow()
                        : null);
        return !greeting.equals(before);
    }

    public void stop(Reason reason) {
        timers.close();
        protocols().forEach(protocol -> protocol.stop(reason));
        lans.values().forEach(Lan::elect);
    }

    /** While a DCM circuit has no call, no periodic hello is sent or expected, and its adjacency stays up (11.3.5). */
    public void setDormant(boolean dormant) {
        protocols().forEach(protocol -> protocol.setDormant(dormant));
    }

    public void endAdjacencies(Reason reason) {
        protocols().forEach(protocol -> protocol.removeAll(reason));
    }

    public void receive(Hello hello, Frame frame) {
        HelloProtocol protocol = hello instanceof LanHello lan ? lans.get(lan.level()) : pointToPoint;
        Heard heard = Heard.of(hello, frame);
        Objection objection = Objection.to(heard, circuit);
        if (objection == null && protocol == null) {
            circuit.countDropped(DropReason.OTHER_LEVEL);
        } else if (!authentic(keys, hello, frame, hello.source())) {
            return;
        } else if (objection != null) {
            refusals.refuse(heard, objection);
            (protocol == null ? protocols() : List.of(protocol))
                    .forEach(each -> each.refused(heard, objection.reason()));
        } else {
            requireNonNull(protocol).receive(heard);
        }
    }

    /** Checks a PDU against its keys; one that fails is counted, reported and explained in the circuit's status. */
    public boolean authentic(KeyChain chain, Pdu pdu, Frame frame, @Nullable SystemId sender) {
        return refusals.authentic(chain, pdu, frame, sender);
    }

    /** A hello whose header shows a system that we cannot work with. */
    public void incompatible(Frame frame, PduType type, Reason reason, String detail, @Nullable Integer version) {
        refusals.incompatible(frame, type, reason, detail, version);
    }

    /** RFC 3719 §3.2. Like any hello that is discarded for its header, it leaves an adjacency to time out. */
    public void maximumAreaAddressesDiffer(Hello hello, Frame frame) {
        Heard heard = Heard.of(hello, frame);
        refusals.explain(heard, Objection.maximumAreaAddresses(heard, circuit));
    }

    /** The adjacency, up at this level, that a frame came over; on a point-to-point circuit, whatever its source. */
    public @Nullable Adjacency sender(Level level, MacAddress source) {
        Lan lan = lans.get(level);
        Adjacency adjacency = lan != null ? lan.adjacency(source) : onlyNeighbour();
        return adjacency != null && adjacency.isUp() && adjacency.levels().has(level) ? adjacency : null;
    }

    public @Nullable Adjacency onlyNeighbour() {
        return pointToPoint == null || pointToPoint.adjacencies().isEmpty()
                ? null
                : pointToPoint.adjacencies().iterator().next();
    }

    public List<Adjacency> adjacenciesUp(Level level) {
        return adjacencies()
                .filter(each -> each.isUp() && each.levels().has(level))
                .toList();
    }

    /** The LAN's pseudonode, once there is one. */
    public @Nullable NodeId pseudonode(Level level) {
        return lans.containsKey(level) ? lans.get(level).lanId() : null;
    }

    public NodeId circuitId(Level level) {
        return pointToPoint != null
                ? pointToPoint.circuitId()
                : Objects.requireNonNullElse(pseudonode(level), circuit.ownId());
    }

    public @Nullable SystemId designated(Level level) {
        return lans.containsKey(level) ? lans.get(level).designated() : null;
    }

    public boolean awaitsElection() {
        return lans.values().stream().anyMatch(Lan::awaitsElection);
    }

    public boolean isDesignated(Level level) {
        return lans.containsKey(level) && lans.get(level).isDesignated();
    }

    /** RFC 5120 §2. Where IPv6 has a topology of its own, a link that has only IPv6 stays out of IPv4's. */
    public boolean inTopology(Adjacency adjacency, int topology) {
        boolean forIpAlone =
                topology != TopologyId.STANDARD && !circuit.config().isMonitor();
        if (forIpAlone && !circuit.carriesIp()) {
            return false;
        }
        if (adjacency.withheld().contains(topology)) {
            return false;
        }
        if (circuit.carriesIp()
                && topology == TopologyId.STANDARD
                && inTopology(adjacency, TopologyId.IPV6)
                && lacksIpv4(adjacency)) {
            return false;
        }
        return greeting.topologies().contains(topology)
                && adjacency.greeting().topologies().contains(topology);
    }

    /** True if that is a change. */
    public boolean admit(Level level, Admission admission) {
        Admission before = admission(level);
        admissions.put(level, admission);
        return !admission.equals(before);
    }

    public Admission admission(Level level) {
        return admissions.getOrDefault(level, Admission.FULL);
    }

    /** Whether this router forwards IPv4, and cannot send it to this neighbour. */
    public boolean lacksIpv4(Adjacency adjacency) {
        return gateway(adjacency, IpFamily.IPV4) == null
                && circuit.config().routes(Protocol.IPV4)
                && listener.addressToBorrow() != null;
    }

    /** Where to send a family's packets for this neighbour; null if either end lacks that family here. */
    public KernelRoute.@Nullable Gateway gateway(Adjacency adjacency, IpFamily family) {
        List<IpAddress> theirs = adjacency.greeting().addresses(family);
        if (!circuit.carriesIp() || theirs.isEmpty() || !greeting.protocols().contains(Protocol.of(family))) {
            return null;
        }
        InterfaceState link = circuit.link();
        return theirs.stream()
                .filter(address -> address.isLinkLocal()
                        || link.addresses().stream()
                                .anyMatch(ours -> ours.subnet().contains(address)))
                .findFirst()
                .map(address -> new KernelRoute.Gateway(link.index(), address, false))
                .orElseGet(() -> new KernelRoute.Gateway(link.index(), theirs.get(0), true));
    }

    /** One for each family that has one, IPv4 first. */
    public List<KernelRoute.Gateway> gateways(Adjacency adjacency) {
        return Stream.of(IpFamily.values())
                .map(family -> gateway(adjacency, family))
                .filter(Objects::nonNull)
                .toList();
    }

    /** 8.4.4: end systems are enough to need a designated IS at level 1. */
    public void setEndSystemsPresent(boolean present) {
        if (endSystems != present) {
            endSystems = present;
            lans.values().forEach(Lan::elect);
        }
    }

    public boolean delete(String adjacencyName) {
        for (HelloProtocol protocol : protocols()) {
            for (Adjacency adjacency : protocol.adjacencies()) {
                if (adjacency.name().equals(adjacencyName)) {
                    protocol.remove(adjacency, Reason.DELETED);
                    return true;
                }
            }
        }
        return false;
    }

    public List<AdjacencyStatus> statuses() {
        return adjacencies().map(Adjacency::status).toList();
    }

    public List<Unaccepted> unaccepted() {
        return refusals.list();
    }

    Refusals refusals() {
        return refusals;
    }

    KeyChain keys() {
        return keys;
    }

    Greeting greeting() {
        return greeting;
    }

    boolean hasEndSystems() {
        return endSystems;
    }

    void changed() {
        bfd.neighboursChanged();
        listener.changed(this);
    }

    /** It has come up if there is no reason. */
    void changed(Adjacency adjacency, @Nullable Reason reason) {
        listener.changed(new AdjacencyChange(circuit, adjacency, reason, gateways(adjacency)));
    }

    void resynchronise(Level level) {
        listener.resynchronise(this, level);
    }

    void summarise(Level level, Duration delay) {
        listener.summarise(this, level, delay);
    }

    void succeed(Level level, NodeId pseudonode) {
        listener.succeed(level, pseudonode);
    }

    Stream<Adjacency> adjacencies() {
        return protocols().stream().flatMap(protocol -> protocol.adjacencies().stream());
    }

    List<HelloProtocol> protocols() {
        return pointToPoint != null ? List.of(pointToPoint) : List.copyOf(lans.values());
    }
}
