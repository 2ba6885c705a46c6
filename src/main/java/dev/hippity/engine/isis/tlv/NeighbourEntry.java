package dev.hippity.engine.isis.tlv;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A link that an LSP reports, with its sub-TLVs. A narrow one has none. */
public record NeighbourEntry(Neighbour neighbour, List<LinkSubTlv> subTlvs) {
    public NeighbourEntry {
        subTlvs = List.copyOf(subTlvs);
        if (!neighbour.wide() && !subTlvs.isEmpty()) {
            throw new IllegalArgumentException("a link with a narrow metric has no sub-TLVs");
        }
    }

    /** The links that routing finds in a TLV, which are those of {@link Neighbour#read}. Never throws. */
    public static List<NeighbourEntry> in(Tlv tlv) {
        if (tlv.type() == TlvType.EXTENDED_IS_REACHABILITY || tlv.type() == TlvType.MT_IS_REACHABILITY) {
            return TopLevelTlv.read(tlv) instanceof IsReachability links && !links.isIgnored()
                    ? links.entries()
                    : List.of();
        }
        return tlv.orNothing(Neighbour::read).stream()
                .map(link -> new NeighbourEntry(link, List.of()))
                .toList();
    }

    /**
     * Whether this entry, which has no key, is a later part of a link that has one. Some routers leave the key of RFC 9885
     * §3.2.1 out of those parts, which then have the same metric and only attributes that the earlier ones lack.
     */
    public boolean continuesWithoutKey(Neighbour link, List<LinkSubTlv> known) {
        return !subTlvs.isEmpty()
                && neighbour.equals(link)
                && subTlvs.stream().noneMatch(more -> known.stream().anyMatch(each -> each.type() == more.type()));
    }

    /** One item of TLV 2, 22 or 222, or several that repeat the link's identifiers if it is too long (RFC 9885). */
    public List<TlvItem> items() {
        TlvItem bare = neighbour.item();
        if (subTlvs.isEmpty()) {
            return List.of(bare);
        }
        int room =
                Tlv.MAXIMUM_VALUE_LENGTH - bare.lead().length() - bare.entry().length();
        return parts(room).stream()
                .map(part ->
                        new TlvItem(bare.type(), bare.lead(), bare.subject(), NeighbourCursor.write(neighbour, part)))
                .toList();
    }

    private List<List<LinkSubTlv>> parts(int room) {
        if (MultiPart.length(subTlvs) <= room) {
            return List.of(subTlvs);
        }
        List<LinkSubTlv> key = List.copyOf(TypedTlv.all(subTlvs, LinkIdentifier.class));
        int left = room - MultiPart.length(key);
        var attributes = new ArrayList<LinkSubTlv>();
        for (LinkSubTlv subTlv : subTlvs) {
            if (subTlv instanceof ApplicationSpecific specific) {
                specific.parts(left).forEach(attributes::add);
            } else if (!(subTlv instanceof LinkIdentifier)) {
                attributes.add(subTlv);
            }
        }
        if (left < 0) {
            throw new IllegalArgumentException("a link's identifiers are too long for a TLV");
        }
        return MultiPart.split(attributes, left).stream()
                .map(part -> Stream.concat(key.stream(), part.stream()).toList())
                .toList();
    }
}
