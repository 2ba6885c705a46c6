package dev.hippity.engine.isis.circuit;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.circuit.Circuit;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.event.CircuitEvents;
import dev.hippity.engine.event.Reason;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.pdu.Hello;
import dev.hippity.engine.isis.pdu.LanHello;
import dev.hippity.engine.isis.tlv.LanNeighbours;
import dev.hippity.engine.isis.tlv.RestartSignal;
import dev.hippity.engine.isis.tlv.Tlv;
import dev.hippity.engine.isis.tlv.TlvPacker;
import dev.hippity.engine.time.Timer;
import dev.hippity.engine.time.Timers;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One level's hellos on a LAN (8.4.1 to 8.4.3), and its election (8.4.4). */
final class Lan extends HelloProtocol {
    private static final Duration HELLO_GAP = ofSeconds(1);
    private static final int RESTART_ANSWER_MILLIS = 50;
    /** Room in a hello for all but the neighbours and the addresses. */
    private static final int HELLO_OVERHEAD = 64;

    private static final Comparator<Adjacency> RANK =
            Comparator.comparingInt(Adjacency::priority).thenComparing(Adjacency::address);

    private final Level level;
    private final NavigableMap<MacAddress, Adjacency> adjacencies = new TreeMap<>();
    private final Deque<Adjacency> restartsToAnswer = new ArrayDeque<>();
    private final Timer prompted;
    private final Timer beforeFirstElection;
    private long lastSent;
    private @Nullable SystemId designated;
    private @Nullable NodeId lanId;
    private @Nullable NodeId lastOfAnother;

    Lan(IsisCircuit owner, Circuit circuit, Timers timers, Level level) {
        super(owner, circuit, timers);
        this.level = level;
        this.lastSent = timers.now() - HELLO_GAP.toNanos();
        this.prompted = timers.timer(this::send);
        this.beforeFirstElection =
                timers.after(circuit.get(CircuitSettings.ISIS_HELLO_TIMER).multipliedBy(2), this::elect);
    }

    @Override
    Collection<Adjacency> adjacencies() {
        return adjacencies.values();
    }

    @Nullable
    Adjacency adjacency(MacAddress address) {
        return adjacencies.get(address);
    }

    @Nullable
    SystemId designated() {
        return designated;
    }

    /** The LAN's pseudonode; null until the designated IS has named it. */
    @Nullable
    NodeId lanId() {
        return lanId;
    }

    boolean awaitsElection() {
        return beforeFirstElection.isRunning();
    }

    boolean isDesignated() {
        return circuit.config().systemId().equals(designated);
    }

    @Override
    void receive(Heard heard) {
        if (level == Level.L1 && !heard.greeting().sharesAnAreaWith(owner.greeting())) {
            owner.refusals().refuse(heard, Objection.area(heard, owner.greeting()));
            refused(heard, Reason.AREA_MISMATCH);
            return;
        }
        Adjacency known = adjacencies.get(heard.from());
        if (known != null && !known.system().equals(heard.hello().source())) {
            remove(known, Reason.NEIGHBOUR_CHANGED);
            known = null;
        }
        Adjacency adjacency = known == null ? admit(heard) : known;
        if (adjacency == null) {
            return;
        }
        boolean restarting = adjacency.isUp() && heard.signals(RestartSignal.REQUEST);
        boolean changed = adjacency.hear(heard, owner.bfd());
        boolean twoWay = restarting
                || (LanNeighbours.read(heard.hello().tlvs())
                                .contains(circuit.link().mac())
                        && !owner.bfd().blocks(adjacency));
        changed |= twoWay != adjacency.isUp();
        boolean cameUp = twoWay && !adjacency.isUp();
        if (cameUp) {
            bringUp(adjacency);
        } else if (!twoWay && adjacency.isUp()) {
            takeDown(adjacency, Reason.ONE_WAY_CONNECTIVITY);
            prompt();
        }
        owner.refusals().accepted(adjacency);
        noteAcknowledgement(adjacency);
        // 8.4.4 d waits for a LAN that is forming. One that has elected already, perhaps us, must not be kept waiting.
        NodeId named = ((LanHello) heard.hello()).lanId();
        if (twoWay
                && !request.isSignalled()
                && named.isPseudonode()
                && !named.system().equals(adjacency.system())) {
            beforeFirstElection.cancel();
        }
        elect();
        if (changed) {
            owner.changed();
        }
        if (cameUp && isDesignated()) {
            owner.summarise(level, HELLO_GAP);
        }
        helpRestart(adjacency, restarting);
    }

    /** 8.4.2: when the table is full, the router least likely to be elected gives way. */
    private @Nullable Adjacency admit(Heard heard) {
        Adjacency candidate = create(
                "L" + level.number() + "-" + heard.from().toString().replace(":", ""), heard, Levels.only(level));
        if (adjacencies.size() >= capacity()) {
            Reason reason = Reason.MAXIMUM_BROADCAST_INTERMEDIATE_SYSTEMS_EXCEEDED;
            Adjacency lowest = Collections.min(adjacencies.values(), RANK);
            if (RANK.compare(candidate, lowest) < 0) {
                owner.refusals()
                        .refuse(
                                heard,
                                new Objection(
                                        reason,
                                        "No room: the LAN has " + adjacencies.size() + " neighbours at level "
                                                + level.number() + " already."));
                return null;
            }
            remove(lowest, reason);
        }
        adjacencies.put(heard.from(), candidate);
        prompt();
        return candidate;
    }

    private int capacity() {
        int taken = HELLO_OVERHEAD
                + owner.keys().overhead()
                + owner.greeting().tlvs().stream().mapToInt(Tlv::length).sum();
        int listable = (circuit.link().maximumPduLength() - taken) * 42 / (42 * MacAddress.LENGTH + Tlv.HEADER_LENGTH);
        return Math.max(1, Math.min(listable, circuit.get(CircuitSettings.MAXIMUM_ADJACENCIES)));
    }

    /** RFC 8706 §3.2.1: all answer the request, and the best of those that can help sends the database. */
    private void helpRestart(Adjacency adjacency, boolean restarting) {
        if (!adjacency.restartAcknowledgement(true).equals(RestartSignal.NONE)
                && !restartsToAnswer.contains(adjacency)) {
            restartsToAnswer.add(adjacency);
            timers.after(ofMillis(timers.random().nextInt(RESTART_ANSWER_MILLIS)), () -> {
                send();
                restartsToAnswer.remove();
                if (restarting
                        && adjacencies.values().stream()
                                .noneMatch(other -> other.isUp()
                                        && other.last().restart() != null
                                        && !other.isRestarting()
                                        && outranksUs(other))) {
                    owner.resynchronise(level);
                }
            });
        }
    }

    @Override
    void refused(Heard heard, Reason reason) {
        Adjacency adjacency = adjacencies.get(heard.from());
        if (adjacency != null) {
            remove(adjacency, reason);
        }
    }

    @Override
    void remove(Adjacency gone, Reason reason) {
        takeDown(gone, reason);
        gone.release();
        adjacencies.remove(gone.address());
        prompt();
        elect();
        owner.changed();
    }

    void elect() {
        if (beforeFirstElection.isRunning()) {
            return;
        }
        boolean wasDesignated = isDesignated();
        SystemId previous = designated;
        NodeId previousId = lanId;
        Adjacency best =
                adjacencies.values().stream().filter(Adjacency::isUp).max(RANK).orElse(null);
        // 8.4.4: a router that hears nobody may be deaf, and must not elect itself.
        if (timers.isClosed() || (best == null && !(level == Level.L1 && owner.hasEndSystems()))) {
            designated = null;
            lanId = null;
            lastOfAnother = null;
        } else if (best != null && outranksUs(best)) {
            NodeId named = ((LanHello) best.last().hello()).lanId();
            designated = best.system();
            // One that is restarting may have forgotten its pseudonode, and keeps it all the same (RFC 8706 §3.2.1).
            if (!best.isRestarting() || !designated.equals(previous)) {
                lanId = named.isPseudonode() && named.system().equals(designated) ? named : null;
            }
            lastOfAnother = lanId == null ? lastOfAnother : lanId;
        } else {
            designated = circuit.config().systemId();
            lanId = circuit.ownId();
        }
        if (!Objects.equals(previous, designated) || !Objects.equals(previousId, lanId)) {
            prompt();
            owner.changed();
        }
        if (wasDesignated != isDesignated()) {
            changeOffice();
        }
    }

    /** The helpers have all been heard, and the LAN has had its election. */
    @Override
    void requestWithdrawn() {
        if (request.isAcknowledged()) {
            beforeFirstElection.cancel();
            elect();
        }
        super.requestWithdrawn();
    }

    private void changeOffice() {
        circuit.reporter().raise(CircuitEvents.designatedIsChange(level), isDesignated() ? "elected" : "resigned");
        periodic.start(period());
        if (isDesignated()) {
            if (circuit.config().isMonitor()) {
                circuit.reporter().raise(CircuitEvents.MONITOR_ELECTED, level);
            }
            if (lastOfAnother != null) {
                owner.succeed(level, lastOfAnother);
                lastOfAnother = null;
            }
            owner.summarise(level, HELLO_GAP);
        }
    }

    private boolean outranksUs(Adjacency other) {
        return other.priority() != priority()
                ? other.priority() > priority()
                : other.address().compareTo(circuit.link().mac()) > 0;
    }

    private int priority() {
        return circuit.config().isMonitor() ? 0 : circuit.get(CircuitSettings.priority(level));
    }

    @Override
    Duration period() {
        return isDesignated() ? circuit.config().get(RoutingSettings.DR_IS_HELLO_TIMER) : super.period();
    }

    @Override
    void refresh() {
        elect();
        super.refresh();
    }

    /** 8.4.3: the designated IS's hellos have no jitter, which could only bring them less than a second apart. */
    @Override
    void tick() {
        periodic.start(isDesignated() ? period() : timers.jittered(period()));
        prompt();
    }

    /** 8.4.3: each hello keeps a second's distance from the last one. */
    @Override
    void prompt() {
        prompted.noLaterThan(lastSent + HELLO_GAP.toNanos());
    }

    @Override
    void send() {
        lastSent = timers.now();
        prompted.cancel();
        super.send();
    }

    @Override
    Hello hello(Duration holdingTime, List<Tlv> tlvs) {
        return new LanHello(
                level,
                circuit.levels(),
                circuit.config().systemId(),
                holdingTime,
                priority(),
                lanId == null ? circuit.ownId() : lanId,
                tlvs);
    }

    @Override
    List<Tlv> particulars() {
        var tlvs = new ArrayList<>(TlvPacker.pack(adjacencies.values().stream()
                .filter(each -> !owner.bfd().blocks(each))
                .map(each -> LanNeighbours.item(each.address()))
                .toList()));
        tlvs.add(restartTlv(
                restartsToAnswer.isEmpty()
                        ? RestartSignal.NONE
                        : restartsToAnswer.element().restartAcknowledgement(true)));
        return tlvs;
    }

    @Override
    MacAddress destination() {
        return level.group();
    }
}
