package dev.hippity.engine.isis.circuit;

import dev.hippity.engine.isis.tlv.TunnelMark;
import org.jspecify.annotations.Nullable;

/**
 * How far a circuit may show at one level. Only a tunnel that carries no IP is ever held back.
 *
 * @param mark what our LSP tells other tunnels' ends of it; null if nothing
 * @param advertised whether the link is in our LSP and our routes
 * @param attaches false if our attached bit must stay clear
 */
public record Admission(TunnelMark.@Nullable Terms mark, boolean advertised, boolean attaches) {
    public static final Admission FULL = new Admission(null, true, true);
}
