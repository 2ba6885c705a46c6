package dev.hippity.engine.isis.update;

import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.PduType;
import dev.hippity.engine.isis.tlv.FloodingParameters;
import org.jspecify.annotations.Nullable;

/** A circuit, or a virtual link, as one level's update process sees it. */
public interface FloodingLink {
    boolean isBroadcast();

    /** Whether we are the LAN's designated IS. */
    boolean isDesignated();

    /** RFC 2973: a group's number, {@link CircuitSettings#BLOCKED}, or null for none. */
    @Nullable
    Integer meshGroup();

    int maximumPduLength();

    default int maximumLspLength() {
        return maximumPduLength();
    }

    /** How fast LSPs may be sent. */
    FloodingParameters pace();

    /** Whether that pace is only a default, which prompt acknowledgements may outrun. */
    default boolean followsAcknowledgements() {
        return false;
    }

    /** False if the link cannot take it now. */
    boolean send(PduType type, byte[] pdu);

    /** An LSP cannot be sent on this link. */
    void tooLarge(Lsp lsp);
}
