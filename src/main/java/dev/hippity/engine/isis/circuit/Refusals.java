package dev.hippity.engine.isis.circuit;

import static java.time.Duration.ofSeconds;

import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.circuit.Circuit;
import dev.hippity.engine.circuit.DropReason;
import dev.hippity.engine.circuit.Unaccepted;
import dev.hippity.engine.event.CircuitEvents;
import dev.hippity.engine.event.Reason;
import dev.hippity.engine.isis.authentication.KeyChain;
import dev.hippity.engine.isis.pdu.Hello;
import dev.hippity.engine.isis.pdu.Pdu;
import dev.hippity.engine.isis.pdu.PduType;
import dev.hippity.engine.port.Frame;
import dev.hippity.engine.time.Timers;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts, reports and explains what a circuit refuses of its neighbours. */
final class Refusals {
    private static final Duration ASSUMED_HOLDING_TIME = ofSeconds(30);

    private final Circuit circuit;
    private final BfdGate bfd;
    private final UnacceptedNeighbours unaccepted;

    Refusals(Circuit circuit, Timers timers, BfdGate bfd) {
        this.circuit = circuit;
        this.bfd = bfd;
        this.unaccepted = new UnacceptedNeighbours(timers);
    }

    List<Unaccepted> list() {
        return unaccepted.list();
    }

    boolean authentic(KeyChain chain, Pdu pdu, Frame frame, @Nullable SystemId sender) {
        String cause = chain.objection(pdu, frame.pdu());
        if (cause != null) {
            String label = pdu.type().label();
            circuit.countDropped(DropReason.AUTHENTICATION);
            circuit.reporter().raise(CircuitEvents.AUTHENTICATION_FAILURE, sender, label, cause);
            var objection = new Objection(
                    Reason.AUTHENTICATION_FAILURE,
                    "Authentication failed for " + (pdu instanceof Hello ? "a hello" : "an " + label) + ": " + cause
                            + ".");
            unaccepted.note(
                    sender,
                    frame.source(),
                    pdu.type(),
                    objection,
                    pdu instanceof Hello hello ? hello.holdingTime() : ASSUMED_HOLDING_TIME);
        }
        return cause == null;
    }

    void incompatible(Frame frame, PduType type, Reason reason, String detail, @Nullable Integer version) {
        var objection = new Objection(reason, "It is incompatible: it uses " + detail + ".");
        if (unaccepted.note(null, frame.source(), type, objection, ASSUMED_HOLDING_TIME)) {
            circuit.reporter()
                    .raise(CircuitEvents.INITIALISATION_FAILURE, null, reason, objection.explanation(), null, version);
        }
    }

    /** Why the neighbour's hellos are being dropped, if they are. */
    @Nullable
    String explanation(Adjacency adjacency) {
        return unaccepted.explanation(
                adjacency.address(), adjacency.last().hello().type());
    }

    void refuse(Heard heard, Objection objection) {
        circuit.countDropped(DropReason.HELLO_REFUSED);
        explain(heard, objection);
    }

    void explain(Heard heard, Objection objection) {
        Hello hello = heard.hello();
        if (!unaccepted.note(hello.source(), heard.from(), hello.type(), objection, hello.holdingTime())) {
            return;
        }
        if (objection.reason() == Reason.MAXIMUM_BROADCAST_INTERMEDIATE_SYSTEMS_EXCEEDED) {
            circuit.reporter().raise(CircuitEvents.REJECTED_ADJACENCY, hello.source(), objection.reason());
        } else {
            circuit.reporter()
                    .raise(
                            CircuitEvents.INITIALISATION_FAILURE,
                            hello.source(),
                            objection.reason(),
                            objection.explanation(),
                            heard.header());
        }
    }

    /** We have nothing against its last hello; it is still listed if it does not hear ours. */
    void accepted(Adjacency adjacency) {
        Hello hello = adjacency.last().hello();
        unaccepted.accept(adjacency.address(), hello.type());
        bfd.neighboursChanged();
        if (bfd.blocks(adjacency) || (bfd.withholdsTime(adjacency) && !adjacency.isRestarting())) {
            unaccepted.note(
                    hello.source(), adjacency.address(), hello.type(), bfd.objection(adjacency), hello.holdingTime());
        } else if (adjacency.isOneWay()) {
            unaccepted.note(
                    hello.source(),
                    adjacency.address(),
                    hello.type(),
                    Objection.oneWay(adjacency.last(), circuit),
                    hello.holdingTime());
        }
    }
}
