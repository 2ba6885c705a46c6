package dev.hippity.engine.isis.instance;

import static dev.hippity.engine.config.CircuitSettings.LSP_BURST_SIZE;
import static dev.hippity.engine.config.CircuitSettings.LSP_TRANSMISSION_INTERVAL;

import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.attribute.Attribute;
import dev.hippity.engine.circuit.Circuit;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.event.CircuitEvents;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.circuit.Adjacency;
import dev.hippity.engine.isis.circuit.IsisCircuit;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.PduType;
import dev.hippity.engine.isis.tlv.FloodingParameters;
import dev.hippity.engine.isis.update.FloodingLink;
import org.jspecify.annotations.Nullable;

/** One level of a circuit, as flooding sees it. */
record CircuitLink(IsisCircuit isis, Level level) implements FloodingLink {
    /** 7.3.15.6. */
    private static final int LAN_BURST = 10;
    /** Whatever a neighbour states, our LSPs must reach it before they expire. */
    private static final long LONGEST_INTERVAL_MICROS = 1_000_000;

    @Override
    public boolean isBroadcast() {
        return circuit().isBroadcast();
    }

    @Override
    public boolean isDesignated() {
        return isis.isDesignated(level);
    }

    @Override
    public @Nullable Integer meshGroup() {
        return circuit().settings().find(CircuitSettings.MESH_GROUP);
    }

    @Override
    public int maximumPduLength() {
        return circuit().link().maximumPduLength();
    }

    @Override
    public int maximumLspLength() {
        return circuit().link().maximumLspLength();
    }

    /** RFC 9681: the slower of what the neighbour states and what the operator has set, or else our defaults. */
    @Override
    public FloodingParameters pace() {
        Adjacency neighbour = isis.onlyNeighbour();
        if (neighbour == null) {
            return new FloodingParameters(
                    LAN_BURST,
                    circuit()
                                    .config()
                                    .get(RoutingSettings.MINIMUM_BROADCAST_LSP_TRANSMISSION_INTERVAL)
                                    .toNanos()
                            / 1_000,
                    0,
                    0);
        }
        FloodingParameters stated = neighbour.flooding();
        long burst = circuit().get(LSP_BURST_SIZE);
        long interval = circuit().get(LSP_TRANSMISSION_INTERVAL).toNanos() / 1_000;
        if (stated.burstSize() > 0) {
            burst = Math.min(stated.burstSize(), isSet(LSP_BURST_SIZE) ? burst : Short.MAX_VALUE);
        }
        if (stated.intervalMicros() > 0) {
            interval = Math.max(
                    Math.min(stated.intervalMicros(), LONGEST_INTERVAL_MICROS),
                    isSet(LSP_TRANSMISSION_INTERVAL) ? interval : 0);
        }
        return new FloodingParameters(burst, interval, stated.lspsPerPsnp(), stated.receiveWindow());
    }

    @Override
    public boolean followsAcknowledgements() {
        Adjacency neighbour = isis.onlyNeighbour();
        return neighbour != null
                && neighbour.flooding().burstSize() == 0
                && neighbour.flooding().intervalMicros() == 0
                && !isSet(LSP_BURST_SIZE)
                && !isSet(LSP_TRANSMISSION_INTERVAL);
    }

    @Override
    public boolean send(PduType type, byte[] pdu) {
        return circuit().send(isBroadcast() ? level.group() : MacAddress.ALL_INTERMEDIATE_SYSTEMS, pdu, type.label());
    }

    @Override
    public void tooLarge(Lsp lsp) {
        circuit().reporter().raise(CircuitEvents.LSP_TOO_LARGE_TO_PROPAGATE, level, lsp.id(), lsp.length());
    }

    private boolean isSet(Attribute<?> attribute) {
        return circuit().settings().isSet(attribute);
    }

    private Circuit circuit() {
        return isis.circuit();
    }
}
