package dev.hippity.engine.isis.circuit;

import static java.util.Objects.requireNonNull;

import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.circuit.Circuit;
import dev.hippity.engine.event.Reason;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.pdu.Hello;
import dev.hippity.engine.isis.pdu.P2pHello;
import dev.hippity.engine.isis.tlv.FloodingParameters;
import dev.hippity.engine.isis.tlv.RestartSignal;
import dev.hippity.engine.isis.tlv.ThreeWay;
import dev.hippity.engine.isis.tlv.Tlv;
import dev.hippity.engine.time.Timers;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hellos of a point-to-point circuit: the state tables of 8.2.4, and the three-way handshake of RFC 5303. */
final class PointToPoint extends HelloProtocol {
    /** Hellos out of turn in one period. Three routers on one link would otherwise set each other off without end. */
    private static final int MOST_PROMPTS = 10;

    private @Nullable Adjacency adjacency;
    private @Nullable Long neighbourCircuitId;
    private int prompts;

    PointToPoint(IsisCircuit owner, Circuit circuit, Timers timers) {
        super(owner, circuit, timers);
    }

    @Override
    Collection<Adjacency> adjacencies() {
        return adjacency == null ? List.of() : List.of(adjacency);
    }

    /** 8.2.4 c: the ID that the end with the higher system ID gives the link. */
    NodeId circuitId() {
        return adjacency != null && adjacency.isUp()
                ? circuitId(adjacency.last().hello())
                : circuit.ownId();
    }

    private NodeId circuitId(Hello theirs) {
        return theirs instanceof P2pHello hello
                        && hello.source().compareTo(circuit.config().systemId()) > 0
                ? hello.source().pseudonode(hello.localCircuitId())
                : circuit.ownId();
    }

    @Override
    void receive(Heard heard) {
        ThreeWay handshake = ThreeWay.read(heard.hello().tlvs());
        if (handshake != null && !heard.signals(RestartSignal.REQUEST) && answersAnother(handshake)) {
            owner.refusals()
                    .refuse(
                            heard,
                            new Objection(
                                    Reason.ONE_WAY_CONNECTIVITY,
                                    "One-way link: its hellos answer another system or circuit than ours."));
            return;
        }
        Levels usage = usage(heard);
        Objection objection = usage == null ? Objection.area(heard, owner.greeting()) : topologyObjection(heard);
        if (objection != null) {
            owner.refusals().refuse(heard, objection);
            refused(heard, objection.reason());
            return;
        }
        if (adjacency != null && isReplaced(adjacency, heard, handshake)) {
            remove(adjacency, Reason.NEIGHBOUR_CHANGED);
        } else if (adjacency != null
                && (adjacency.levels() != usage
                        || adjacency.last().hello().circuitType()
                                != heard.hello().circuitType())) {
            remove(
                    adjacency,
                    heard.greeting().sharesAnAreaWith(owner.greeting())
                                    || !adjacency.levels().has(Level.L1)
                            ? Reason.WRONG_SYSTEM_TYPE
                            : Reason.AREA_MISMATCH);
        }
        shake(heard, handshake, requireNonNull(usage));
    }

    /** RFC 3719 §9. Where there is no handshake to tell of another link, the circuit's ID does (8.2.4 d). */
    private boolean isReplaced(Adjacency known, Heard heard, @Nullable ThreeWay handshake) {
        return !known.system().equals(heard.hello().source())
                || (handshake == null
                        && known.isUp()
                        && !circuitId(heard.hello()).equals(circuitId()));
    }

    /** Tables 4 to 7 in one rule: the levels that both ends work at, less level 1 if they share no area. */
    private @Nullable Levels usage(Heard heard) {
        Levels common = heard.hello().circuitType().and(circuit.levels());
        return common == null || heard.greeting().sharesAnAreaWith(owner.greeting())
                ? common
                : common.and(Levels.LEVEL2_ONLY);
    }

    /** RFC 5120 §2.1. */
    private @Nullable Objection topologyObjection(Heard heard) {
        return Collections.disjoint(
                        heard.greeting().topologies(), owner.greeting().topologies())
                ? new Objection(
                        Reason.TOPOLOGY_MISMATCH,
                        "Topology mismatch: it is in none of our topologies "
                                + owner.greeting().topologies() + ".")
                : null;
    }

    private boolean answersAnother(ThreeWay handshake) {
        return (handshake.neighbour() != null
                        && !handshake.neighbour().equals(circuit.config().systemId()))
                || (handshake.neighbourCircuitId() != null && handshake.neighbourCircuitId() != circuit.number());
    }

    private void shake(Heard heard, @Nullable ThreeWay handshake, Levels usage) {
        if (heard.restart() == null || heard.signals(RestartSignal.REQUEST)) {
            request.withdraw();
        }
        ThreeWay.State before = state();
        // RFC 8706 §3.3.1: our request says Initialising, so that a helper's Up completes the handshake.
        boolean resumed =
                before == ThreeWay.State.DOWN && request.isSignalled() && heard.signals(RestartSignal.ACKNOWLEDGEMENT);
        boolean restarting = before == ThreeWay.State.UP && heard.signals(RestartSignal.REQUEST);
        // With no handshake, one hello is enough (8.2.4). During a restart the state stands (RFC 8706 §3.2.1).
        ThreeWay.State after = handshake == null || restarting
                ? ThreeWay.State.UP
                : (resumed ? ThreeWay.State.INITIALISING : before).afterHearing(handshake.state());
        if (after == ThreeWay.State.DOWN) {
            prompt();
            return;
        }
        Adjacency current = adjacency == null ? create(heard.hello().source().toString(), heard, usage) : adjacency;
        adjacency = current;
        neighbourCircuitId = handshake == null ? null : handshake.circuitId();
        boolean changed = current.hear(heard, owner.bfd());
        if (owner.bfd().blocks(current)) {
            after = ThreeWay.State.INITIALISING;
        }
        if (after == ThreeWay.State.UP && !current.isUp()) {
            bringUp(current);
        } else if (after != ThreeWay.State.UP) {
            takeDown(current, Reason.NEIGHBOUR_RESTARTED);
        }
        owner.refusals().accepted(current);
        noteAcknowledgement(current);
        boolean waitingForUs =
                after == ThreeWay.State.UP && handshake != null && handshake.state() != ThreeWay.State.UP;
        // The hello goes first, so that the neighbour is up when our LSPs arrive.
        if (after != before || waitingForUs || current.isRestarting()) {
            prompt();
        }
        if (after != before || changed) {
            owner.changed();
        }
        if (restarting) {
            usage.each().forEach(owner::resynchronise);
        }
    }

    private ThreeWay.State state() {
        if (adjacency == null) {
            return ThreeWay.State.DOWN;
        }
        return adjacency.isUp() ? ThreeWay.State.UP : ThreeWay.State.INITIALISING;
    }

    @Override
    void refused(Heard heard, Reason reason) {
        if (adjacency != null && adjacency.system().equals(heard.hello().source())) {
            remove(adjacency, reason);
        }
    }

    @Override
    void remove(Adjacency gone, Reason reason) {
        takeDown(gone, reason);
        gone.release();
        adjacency = null;
        neighbourCircuitId = null;
        prompt();
        owner.changed();
    }

    @Override
    void tick() {
        prompts = 0;
        super.tick();
    }

    @Override
    void refresh() {
        prompts = 0;
        super.refresh();
    }

    @Override
    void prompt() {
        if (!timers.isClosed() && prompts < MOST_PROMPTS && !request.isSignalled()) {
            prompts++;
            send();
        }
    }

    @Override
    Hello hello(Duration holdingTime, List<Tlv> tlvs) {
        return new P2pHello(
                circuit.levels(),
                circuit.config().systemId(),
                holdingTime,
                circuit.ownId().pseudonode(),
                tlvs);
    }

    @Override
    List<Tlv> particulars() {
        var handshake = adjacency != null && owner.bfd().blocks(adjacency)
                ? new ThreeWay(ThreeWay.State.DOWN, (long) circuit.number(), null, null)
                : new ThreeWay(
                        adjacency == null && request.isSignalled() ? ThreeWay.State.INITIALISING : state(),
                        (long) circuit.number(),
                        adjacency == null ? null : adjacency.system(),
                        neighbourCircuitId);
        RestartSignal restart = adjacency == null ? RestartSignal.NONE : adjacency.restartAcknowledgement(false);
        return List.of(handshake.tlv(), restartTlv(restart), FloodingParameters.OURS.tlv());
    }

    @Override
    MacAddress destination() {
        return MacAddress.ALL_INTERMEDIATE_SYSTEMS;
    }
}
