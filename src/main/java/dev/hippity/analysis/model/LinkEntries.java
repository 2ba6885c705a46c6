package dev.hippity.analysis.model;

import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.Octets;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.TopologyId;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.spf.LinkRules;
import dev.hippity.engine.isis.sr.FlexLink;
import dev.hippity.engine.isis.tlv.IsReachability;
import dev.hippity.engine.isis.tlv.LinkSubTlv;
import dev.hippity.engine.isis.tlv.Neighbour;
import dev.hippity.engine.isis.tlv.NeighbourEntry;
import dev.hippity.engine.isis.tlv.Srlg;
import dev.hippity.engine.isis.tlv.Tlv;
import dev.hippity.engine.isis.tlv.TlvType;
import dev.hippity.engine.isis.tlv.TopLevelTlv;
import dev.hippity.engine.isis.tlv.TypedTlv;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers what a node's fragments say of each link: its entries in both styles, their parts, and its SRLGs. */
final class LinkEntries {
    private static final Comparator<Draft> CHEAPEST_FIRST = Comparator.comparingLong(Draft::metric);

    /** A link whose parts are still being found. */
    private static final class Draft {
        private Neighbour entry;
        private @Nullable Neighbour narrow;
        private LinkKey key;
        private final List<LinkSubTlv> subTlvs;
        private final List<Srlg> srlgs = new ArrayList<>(0);

        Draft(NeighbourEntry first, LinkKey key) {
            this.entry = first.neighbour();
            this.key = key;
            this.subTlvs = new ArrayList<>(first.subTlvs());
        }

        long metric() {
            return entry.metrics().defaultMetric();
        }

        /** RFC 9885 §3.2.1: entries with one key are one link. */
        boolean goesOnIn(NeighbourEntry part, LinkKey itsKey) {
            if (entry.topology() != part.neighbour().topology() || key.isEmpty()) {
                return false;
            }
            return itsKey.isEmpty() ? part.continuesWithoutKey(entry, subTlvs) : key.isSameAs(itsKey);
        }

        void add(NeighbourEntry part, LinkKey itsKey) {
            key = key.or(itsKey);
            part.subTlvs().stream().filter(subTlv -> !subTlvs.contains(subTlv)).forEach(subTlvs::add);
        }
    }

    private final Map<NodeId, List<Draft>> links = new TreeMap<>();

    private LinkEntries() {}

    /** By neighbour, the cheapest first. */
    static List<Report> reports(List<Lsp> fragments) {
        var all = new LinkEntries();
        var narrow = new ArrayList<Draft>();
        var elsewhere = new ArrayList<TopLevelTlv>();
        for (Lsp lsp : fragments) {
            for (Tlv tlv : lsp.tlvs()) {
                for (NeighbourEntry entry : NeighbourEntry.in(tlv)) {
                    if (entry.neighbour().wide()) {
                        all.addWide(entry);
                    } else {
                        narrow.add(new Draft(entry, LinkKey.NONE));
                    }
                }
                if (isAboutLinks(tlv.type())) {
                    elsewhere.add(TopLevelTlv.read(tlv));
                }
            }
        }
        all.links.values().forEach(parallel -> parallel.sort(CHEAPEST_FIRST));
        narrow.stream().sorted(CHEAPEST_FIRST).forEach(all::addNarrow);
        elsewhere.forEach(all::addAttributes);
        Level level = fragments.get(0).level();
        return all.links.values().stream()
                .flatMap(List::stream)
                .map(link -> Report.of(
                        level,
                        link.narrow == null ? List.of(link.entry) : List.of(link.entry, link.narrow),
                        link.subTlvs.isEmpty() ? Octets.EMPTY : TypedTlv.write(link.subTlvs),
                        link.key,
                        link.srlgs.isEmpty()
                                ? List.of()
                                : link.srlgs.stream()
                                        .flatMap(tlv -> tlv.groups().stream())
                                        .distinct()
                                        .sorted()
                                        .toList(),
                        link.srlgs.isEmpty() ? List.of() : FlexLink.srlgs(link.subTlvs, link.srlgs)))
                .toList();
    }

    /** Whether TLVs of this type add to the links that others report. */
    static boolean isAboutLinks(int type) {
        return Srlg.isType(type)
                || type == TlvType.IS_NEIGHBOUR_ATTRIBUTES
                || type == TlvType.MT_IS_NEIGHBOUR_ATTRIBUTES;
    }

    private void addWide(NeighbourEntry entry) {
        LinkKey key = key(entry.neighbour().node(), entry.subTlvs());
        List<Draft> parallel = links.computeIfAbsent(entry.neighbour().node(), node -> new ArrayList<>(1));
        for (int at = parallel.size() - 1; at >= Math.max(0, parallel.size() - Matching.MOST_COMPARED); at--) {
            Draft known = parallel.get(at);
            if (known.goesOnIn(entry, key)) {
                known.add(entry, key);
                // SPF takes the lowest metric of the parts.
                known.entry =
                        entry.neighbour().metrics().defaultMetric() < known.metric() ? entry.neighbour() : known.entry;
                return;
            }
        }
        parallel.add(new Draft(entry, key));
    }

    /** Narrow entries have no key, so they go with the wide ones in the order of their metrics. */
    private void addNarrow(Draft link) {
        List<Draft> parallel = links.computeIfAbsent(link.entry.node(), node -> new ArrayList<>(1));
        boolean superseded = false;
        for (Draft wide : LinkRules.yieldsToWide(link.entry) ? parallel : List.<Draft>of()) {
            if (wide.entry.wide() && wide.entry.topology() == TopologyId.STANDARD) {
                superseded = true;
                if (wide.narrow == null) {
                    wide.narrow = link.entry;
                    return;
                }
            }
        }
        if (!superseded) {
            parallel.add(link);
        }
    }

    private void addAttributes(TopLevelTlv tlv) {
        if (tlv instanceof Srlg srlg) {
            for (Draft link : named(srlg.neighbour(), key(srlg.neighbour(), srlg.link()))) {
                link.srlgs.add(srlg);
            }
        } else if (tlv instanceof IsReachability attributes) {
            for (NeighbourEntry entry : attributes.entries()) {
                LinkKey key = key(entry.neighbour().node(), entry.subTlvs());
                named(entry.neighbour().node(), key).stream()
                        .filter(link -> link.entry.topology() == attributes.topology())
                        .forEach(link -> link.add(entry, key));
            }
        }
    }

    /** The link that a key names, in each topology; failing that, the only link to that neighbour. */
    private List<Draft> named(NodeId neighbour, LinkKey key) {
        List<Draft> parallel = links.getOrDefault(neighbour, List.of());
        boolean lone =
                parallel.stream().map(link -> link.entry.topology()).distinct().count() == parallel.size();
        return parallel.stream()
                .filter(link -> link.key.isSameAs(key) || (lone && link.key.likeness(key) == 0))
                .toList();
    }

    /** On a LAN there is no one far end, and some routers name whichever neighbour came first. */
    private static LinkKey key(NodeId neighbour, List<? extends LinkSubTlv> subTlvs) {
        LinkKey key = LinkKey.of(subTlvs);
        return neighbour.isPseudonode() && !key.isEmpty() ? new LinkKey(key.local(), List.of(), key.localId(), 0) : key;
    }
}
