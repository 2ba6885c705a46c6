package dev.hippity.engine.isis.circuit;

import static java.time.Duration.ofSeconds;
import static java.util.Objects.requireNonNull;

import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.Octets;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.circuit.Circuit;
import dev.hippity.engine.config.CallSettings;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.event.CircuitEvents;
import dev.hippity.engine.event.Reason;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.authentication.Signer;
import dev.hippity.engine.isis.pdu.Hello;
import dev.hippity.engine.isis.tlv.RestartSignal;
import dev.hippity.engine.isis.tlv.Tlv;
import dev.hippity.engine.time.Timer;
import dev.hippity.engine.time.Timers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** What point-to-point circuits and each level of a LAN share: sending hellos, and reporting on adjacencies. */
abstract sealed class HelloProtocol permits PointToPoint, Lan {
    private static final Duration LONGEST_HOLDING_TIME = ofSeconds(65_535);

    final IsisCircuit owner;
    final Circuit circuit;
    final Timers timers;
    final Timer periodic;
    final RestartRequest request;
    private Duration advertisedPeriod = Duration.ZERO;

    HelloProtocol(IsisCircuit owner, Circuit circuit, Timers timers) {
        this.owner = owner;
        this.circuit = circuit;
        this.timers = timers;
        this.request = new RestartRequest(
                this, timers, owner.phase() == Phase.RESTARTING, circuit.isBroadcast() ? ofSeconds(1) : Duration.ZERO);
        // Each request makes a helper send its whole database, so only T1 repeats one.
        this.periodic = timers.after(Duration.ZERO, this::beat);
    }

    abstract Collection<Adjacency> adjacencies();

    /** A hello that has passed the tests common to all circuits. */
    abstract void receive(Heard heard);

    /** Ends the adjacency, if any, with the sender of a hello that was refused. */
    abstract void refused(Heard heard, Reason reason);

    abstract void remove(Adjacency adjacency, Reason reason);

    /** Sends a hello soon, because it has something new to say. */
    abstract void prompt();

    /** Our hello, made of these TLVs and the circuit's header. */
    abstract Hello hello(Duration holdingTime, List<Tlv> tlvs);

    /** The TLVs that only this kind of hello has. */
    abstract List<Tlv> particulars();

    abstract MacAddress destination();

    Duration period() {
        return circuit.get(CircuitSettings.ISIS_HELLO_TIMER);
    }

    private void beat() {
        if (request.isSignalled()) {
            send();
        } else {
            tick();
        }
    }

    /** Ordinary hellos begin. */
    void requestWithdrawn() {
        tick();
    }

    /** Notes a helper's answer, in a hello that its adjacency has heard. */
    void noteAcknowledgement(Adjacency adjacency) {
        Heard heard = adjacency.last();
        SystemId self = circuit.config().systemId();
        if (heard.acknowledges(RestartSignal.PLANNED_ACKNOWLEDGEMENT, self)
                && owner.phase() == Phase.ANNOUNCING_RESTART) {
            adjacency.acknowledgeOurPlan();
        } else if (heard.acknowledges(RestartSignal.ACKNOWLEDGEMENT, self)
                && adjacency.isUp()
                && request.isSignalled()) {
            owner.heldFor(ofSeconds(requireNonNull(heard.restart()).remainingTime()));
            request.acknowledged();
        }
    }

    /** Our own restart comes before our answer to another's, since the TLV can carry only one. */
    Tlv restartTlv(RestartSignal answer) {
        if (owner.phase() == Phase.ANNOUNCING_RESTART) {
            return new RestartSignal(RestartSignal.PLANNED, (int) restartTime().toSeconds(), null).tlv();
        }
        return (request.isSignalled() ? new RestartSignal(RestartSignal.REQUEST, 0, null) : answer).tlv();
    }

    private Duration restartTime() {
        return circuit.config().get(RoutingSettings.GRACEFUL_RESTART_TIME);
    }

    void tick() {
        periodic.startJittered(period());
        send();
    }

    /** The settings or the interface have changed. */
    void refresh() {
        if (!period().equals(advertisedPeriod) && !advertisedPeriod.isZero()) {
            periodic.retime(period());
        }
        prompt();
    }

    void send() {
        advertisedPeriod = period();
        Duration usual = Collections.min(
                List.of(LONGEST_HOLDING_TIME, period().multipliedBy(circuit.get(CircuitSettings.HOLDING_MULTIPLIER))));
        // Only the first request restarts a helper's holding timer, and that must last until we are synchronised.
        send(request.isSignalled() ? Collections.max(List.of(usual, restartTime())) : usual);
    }

    void setDormant(boolean dormant) {
        adjacencies().forEach(adjacency -> adjacency.setDormant(dormant));
        if (dormant) {
            periodic.cancel();
        } else {
            tick();
        }
    }

    void removeAll(Reason reason) {
        List.copyOf(adjacencies()).forEach(adjacency -> remove(adjacency, reason));
    }

    /** Ends all adjacencies. A last hello that lists none of them tells the neighbours at once. */
    void stop(Reason reason) {
        removeAll(reason);
        if (reason != Reason.LINK_DOWN && !owner.isLeavingToRestart()) {
            send(ofSeconds(1));
        }
    }

    private void send(Duration holdingTime) {
        Signer signer = owner.keys().signer();
        var tlvs = new ArrayList<>(signer.tlvs());
        tlvs.addAll(owner.greeting().tlvs());
        tlvs.addAll(owner.bfd().tlvs());
        tlvs.addAll(particulars());
        tlvs.addAll(owner.metrics().tlvs());
        Hello hello = hello(holdingTime, tlvs);
        if (circuit.get(CircuitSettings.HELLO_PADDING)) {
            int length = hello.type().headerLength()
                    + tlvs.stream().mapToInt(Tlv::length).sum();
            tlvs.addAll(Hello.padding(circuit.link().maximumPduLength() - length));
            hello = hello(holdingTime, tlvs);
        }
        byte[] pdu = signer.encode(hello, circuit.config().get(RoutingSettings.MAXIMUM_AREA_ADDRESSES));
        circuit.send(destination(), pdu, hello.type().label());
    }

    Adjacency create(String name, Heard heard, Levels levels) {
        return new Adjacency(name, heard, levels, timers, expired -> remove(expired, Reason.HOLDING_TIMER_EXPIRED));
    }

    void bringUp(Adjacency adjacency) {
        owner.bfd().admit(adjacency);
        adjacency.setUp(true);
        owner.changed(adjacency, null);
        circuit.reporter()
                .raise(
                        CircuitEvents.ADJACENCY_STATE_CHANGE,
                        "up",
                        adjacency.system(),
                        null,
                        adjacency.levels().each());
    }

    void takeDown(Adjacency adjacency, Reason reason) {
        if (adjacency.isUp()) {
            adjacency.setUp(false);
            owner.changed(adjacency, reason);
            Octets header = reason == Reason.AREA_MISMATCH ? adjacency.last().header() : null;
            circuit.reporter()
                    .raise(
                            CircuitEvents.ADJACENCY_STATE_CHANGE,
                            "down",
                            adjacency.system(),
                            reason,
                            adjacency.levels().each(),
                            header,
                            reason == Reason.CALL_REJECTED
                                    ? circuit.settings().find(CallSettings.NEIGHBOUR_SNPA_ADDRESS)
                                    : null,
                            null,
                            reason == Reason.HOLDING_TIMER_EXPIRED
                                    ? owner.refusals().explanation(adjacency)
                                    : null);
        }
    }
}
