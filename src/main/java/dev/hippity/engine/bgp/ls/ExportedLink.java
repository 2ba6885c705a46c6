package dev.hippity.engine.bgp.ls;

import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.isis.tlv.LinkIdentifier;
import dev.hippity.engine.isis.tlv.LinkSubTlv;
import dev.hippity.engine.isis.tlv.Neighbour;
import dev.hippity.engine.isis.tlv.NeighbourEntry;
import dev.hippity.engine.isis.tlv.Srlg;
import dev.hippity.engine.isis.tlv.Tlv;
import dev.hippity.engine.isis.tlv.TlvItem;
import dev.hippity.engine.isis.tlv.TlvPacker;
import dev.hippity.engine.isis.tlv.TopLevelTlv;
import dev.hippity.engine.isis.tlv.TypedTlv;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One link in one topology, as a node's LSPs have it: in several parts, in both styles, and with SRLGs beside. */
final class ExportedLink {
    private final List<NeighbourEntry> entries = new ArrayList<>(1);
    private final List<Srlg> srlgs = new ArrayList<>(0);

    private ExportedLink(NeighbourEntry first) {
        entries.add(first);
    }

    /** By neighbour. A virtual link is no link of the network, and is left out. */
    static Map<NodeId, List<ExportedLink>> in(List<Tlv> tlvs) {
        var links = new LinkedHashMap<NodeId, List<ExportedLink>>();
        tlvs.stream()
                .flatMap(tlv -> NeighbourEntry.in(tlv).stream())
                .filter(entry -> !entry.neighbour().virtual())
                .sorted(Comparator.comparing(entry -> !entry.neighbour().wide()))
                .forEach(entry ->
                        add(entry, links.computeIfAbsent(entry.neighbour().node(), node -> new ArrayList<>(1))));
        for (Tlv tlv : tlvs) {
            if (Srlg.isType(tlv.type()) && TopLevelTlv.read(tlv) instanceof Srlg srlg) {
                List<ExportedLink> parallel = links.getOrDefault(srlg.neighbour(), List.of());
                boolean lone =
                        parallel.stream().map(ExportedLink::topology).distinct().count() == parallel.size();
                parallel.stream()
                        .filter(link -> lone || link.isNamedBy(srlg.link()))
                        .forEach(link -> link.srlgs.add(srlg));
            }
        }
        return links;
    }

    Neighbour neighbour() {
        return entries.get(0).neighbour();
    }

    int topology() {
        return neighbour().topology();
    }

    /** SPF takes the lowest of the parts. */
    long metric() {
        return entries.stream()
                .map(NeighbourEntry::neighbour)
                .filter(part -> part.wide() == neighbour().wide())
                .mapToLong(part -> part.metrics().defaultMetric())
                .min()
                .orElseThrow();
    }

    List<LinkSubTlv> subTlvs() {
        return entries.stream()
                .flatMap(entry -> entry.subTlvs().stream())
                .distinct()
                .toList();
    }

    List<Srlg> srlgs() {
        return srlgs;
    }

    /** Its TLVs as IS-IS has them. */
    Stream<Tlv> original() {
        List<TlvItem> items =
                entries.stream().flatMap(entry -> entry.items().stream()).toList();
        return Stream.concat(TlvPacker.pack(items).stream(), srlgs.stream().map(Srlg::tlv));
    }

    private static void add(NeighbourEntry entry, List<ExportedLink> parallel) {
        for (int at = parallel.size() - 1; at >= 0; at--) {
            if (parallel.get(at).goesOnIn(entry)) {
                parallel.get(at).entries.add(entry);
                return;
            }
        }
        parallel.add(new ExportedLink(entry));
    }

    /** RFC 9885 §3.2.1. Stricter than the analysis, which also joins keys that agree only in part. */
    private boolean goesOnIn(NeighbourEntry part) {
        if (topology() != part.neighbour().topology() || !neighbour().wide()) {
            return false;
        }
        if (!part.neighbour().wide()) {
            return true;
        }
        List<LinkSubTlv> known = subTlvs();
        Set<LinkIdentifier> key = key(known);
        Set<LinkIdentifier> itsKey = key(part.subTlvs());
        if (key.isEmpty() || !itsKey.isEmpty()) {
            return !key.isEmpty() && key.equals(itsKey);
        }
        return part.continuesWithoutKey(neighbour(), known);
    }

    private boolean isNamedBy(List<LinkIdentifier> name) {
        Set<LinkIdentifier> key = key(subTlvs());
        return name.stream()
                .anyMatch(part -> part instanceof LinkIdentifier.LocalRemote ids
                        ? key.stream()
                                .anyMatch(own -> own instanceof LinkIdentifier.LocalRemote ours
                                        && ours.localId() == ids.localId())
                        : part instanceof LinkIdentifier.InterfaceAddress && key.contains(part));
    }

    private static Set<LinkIdentifier> key(List<LinkSubTlv> subTlvs) {
        return TypedTlv.all(subTlvs, LinkIdentifier.class).stream()
                .filter(ExportedLink::isTelling)
                .collect(Collectors.toSet());
    }

    /** A link-local address may be the same on every link. */
    static boolean isTelling(LinkIdentifier identifier) {
        return !(identifier instanceof LinkIdentifier.InterfaceAddress own
                        && own.address().isLinkLocal())
                && !(identifier instanceof LinkIdentifier.NeighbourAddress far
                        && far.address().isLinkLocal());
    }
}
