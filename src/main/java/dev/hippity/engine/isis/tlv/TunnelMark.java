package dev.hippity.engine.isis.tlv;

import dev.hippity.engine.address.NodeId;
import java.util.List;
import java.util.stream.Stream;

/**
 * A tunnel that carries no IP, as its end tells of it whether or not it advertises the link. It is an entry of TLV 223 in a
 * topology for private use (RFC 5120 §7.5). No router may infer a link from that TLV (RFC 5311).
 */
public record TunnelMark(NodeId farEnd, long metric, Terms terms) {
    /** When this end advertises the link. They are in the order of their topologies' numbers. */
    public enum Terms {
        WHILE_IT_DRAWS_NO_IP,
        EVEN_IF_IT_DRAWS_IP,
        NOT_NOW;

        private int topology() {
            return 3996 + ordinal();
        }
    }

    public static List<TunnelMark> in(Tlv tlv) {
        if (tlv.type() != TlvType.MT_IS_NEIGHBOUR_ATTRIBUTES) {
            return List.of();
        }
        return new Tlv(TlvType.MT_IS_REACHABILITY, tlv.value())
                .orNothing(Neighbour::read).stream()
                        .flatMap(link -> Stream.of(Terms.values())
                                .filter(terms -> terms.topology() == link.topology())
                                .map(terms -> new TunnelMark(
                                        link.node(), link.metrics().defaultMetric(), terms)))
                        .toList();
    }

    public TlvItem item() {
        TlvItem link = Neighbour.wide(farEnd, metric, terms.topology()).item();
        return new TlvItem(TlvType.MT_IS_NEIGHBOUR_ATTRIBUTES, link.lead(), link.subject(), link.entry());
    }
}
