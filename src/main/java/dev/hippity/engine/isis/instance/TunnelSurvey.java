package dev.hippity.engine.isis.instance;

import static java.util.Objects.requireNonNull;

import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.MetricStyle;
import dev.hippity.engine.isis.instance.DrawnIp.Draw;
import dev.hippity.engine.isis.instance.TunnelGraph.Ends;
import dev.hippity.engine.isis.instance.TunnelGraph.Way;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.spf.Node;
import dev.hippity.engine.isis.tlv.Neighbour;
import dev.hippity.engine.isis.tlv.Tlv;
import dev.hippity.engine.isis.tlv.TlvType;
import dev.hippity.engine.isis.tlv.TunnelMark;
import dev.hippity.engine.isis.update.Database;
import dev.hippity.engine.isis.update.StoredLsp;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the databases say that our tunnels would draw. It goes by the tunnels' marks, not by which are advertised, so it
 * does not depend on its own outcome, and all the tunnels' ends find the same. It may run on any thread.
 */
final class TunnelSurvey {
    /**
     * Of the tunnels to one far end at one level.
     *
     * @param open neither end holds them back for reasons of its own
     * @param marked the far end is of our kind
     * @param draw an IP route that would lead into them
     * @param displaced the prefix of an IP route of ours that they would take the place of
     */
    record Finding(
            boolean open,
            boolean marked,
            boolean mayLoseIp,
            @Nullable Draw draw,
            @Nullable IpPrefix displaced) {}

    /** An attached bit that only tunnels would set, and a route that would follow it; null if we cannot see its level 1. */
    record Bit(SystemId border, @Nullable Draw draw) {}

    private final NodeId self;
    private final Map<Level, Map<SystemId, Finding>> findings = new EnumMap<>(Level.class);
    private final Map<SystemId, Bit> othersBits = new HashMap<>();
    private final Set<SystemId> monitors = new HashSet<>();
    private @Nullable Draw ourBit;
    private boolean complete = true;
    private boolean anyIp;

    TunnelSurvey(SystemId system, MetricStyle style, Collection<Database> databases) {
        self = system.node();
        var graphs = new EnumMap<Level, TunnelGraph>(Level.class);
        var draws = new EnumMap<Level, Map<Ends, Draw>>(Level.class);
        for (Database database : databases) {
            List<Lsp> lsps = database.lsps().values().stream()
                    .filter(stored -> !stored.overheard() && !stored.lsp().isPurge())
                    .map(StoredLsp::lsp)
                    .toList();
            var graph = new TunnelGraph(database.level(), style, lsps);
            graphs.put(database.level(), graph);
            anyIp |= graph.routers().anyMatch(TunnelGraph::routesIp);
            complete &= isComplete(graph, lsps);
            draws.put(database.level(), draws(graph, lsps));
        }
        var displaced = new DisplacedRoutes(self, graphs.values());
        graphs.forEach((level, graph) -> findings.put(level, find(graph, requireNonNull(draws.get(level)), displaced)));
        TunnelGraph level2 = graphs.get(Level.L2);
        Node us = level2 == null ? null : level2.router(self);
        if (level2 != null && us != null) {
            findBits(us, level2, graphs.get(Level.L1));
        }
    }

    /** Null while either end's LSP does not tell of the tunnel. */
    @Nullable
    Finding finding(Level level, SystemId farEnd) {
        return findings.getOrDefault(level, Map.of()).get(farEnd);
    }

    /** Another router's bit, which the level 2 tunnels to this far end would set. */
    @Nullable
    Bit bitSetBy(SystemId farEnd) {
        return othersBits.get(farEnd);
    }

    /** A route that would follow our own bit, if only tunnels would set that. */
    @Nullable
    Draw ourBit() {
        return ourBit;
    }

    boolean isMonitor(SystemId farEnd) {
        return monitors.contains(farEnd);
    }

    /** Whether every neighbour that an LSP names has one itself. */
    boolean isComplete() {
        return complete;
    }

    /** Whether we have heard from this far end, and know of no router that routes IP. */
    boolean isOsiOnly(SystemId farEnd) {
        return !anyIp && findings.values().stream().anyMatch(level -> level.containsKey(farEnd));
    }

    private static boolean isComplete(TunnelGraph graph, List<Lsp> lsps) {
        return lsps.stream()
                .flatMap(lsp -> lsp.tlvs().stream())
                .allMatch(tlv -> tlv.orNothing(Neighbour::read).stream()
                                .allMatch(link -> graph.topology().node(link.node()) != null)
                        && TunnelMark.in(tlv).stream().allMatch(mark -> graph.router(mark.farEnd()) != null));
    }

    /** IP that one tunnel would have drawn goes to the next when that is withheld, so this repeats until none is left. */
    private static Map<Ends, Draw> draws(TunnelGraph ours, List<Lsp> lsps) {
        Map<NodeId, MetricStyle> styles = styles(lsps);
        var views = new EnumMap<MetricStyle, TunnelGraph>(MetricStyle.class);
        ours.routers()
                .filter(node -> TunnelGraph.routesIp(node) && styles.containsKey(node.id()))
                .forEach(node -> views.computeIfAbsent(
                        requireNonNull(styles.get(node.id())),
                        style -> style == ours.topology().style()
                                ? ours
                                : new TunnelGraph(ours.topology().level(), style, lsps)));
        var withheld = new HashMap<Ends, Draw>();
        while (true) {
            var harmful = new HashMap<Ends, Draw>();
            var accepted = new HashMap<Ends, Draw>();
            views.forEach((style, graph) -> {
                var drawn = new DrawnIp(
                        graph,
                        graph.with(way -> graph.isOpen(way) && !withheld.containsKey(way.ends())),
                        node -> styles.get(node.id()) == style);
                for (Way way : graph.ways()) {
                    if (graph.isOpen(way) && !withheld.containsKey(way.ends())) {
                        (graph.mayLoseIp(way) ? accepted : harmful)
                                .computeIfAbsent(way.ends(), ends -> drawn.into(way));
                    }
                }
            });
            if (harmful.isEmpty()) {
                withheld.putAll(accepted);
                return withheld;
            }
            withheld.putAll(harmful);
        }
    }

    /** A router is taken to read the metrics that it sends. */
    private static Map<NodeId, MetricStyle> styles(List<Lsp> lsps) {
        var styles = new HashMap<NodeId, MetricStyle>();
        for (Lsp lsp : lsps) {
            for (Tlv tlv : lsp.tlvs()) {
                if (tlv.type() == TlvType.IS_NEIGHBOURS || tlv.type() == TlvType.EXTENDED_IS_REACHABILITY) {
                    styles.merge(
                            lsp.id().node(),
                            tlv.type() == TlvType.IS_NEIGHBOURS ? MetricStyle.NARROW : MetricStyle.WIDE,
                            (a, b) -> a == b ? a : MetricStyle.TRANSITION);
                }
            }
        }
        return styles;
    }

    private Map<SystemId, Finding> find(TunnelGraph graph, Map<Ends, Draw> draws, DisplacedRoutes displaced) {
        var found = new HashMap<SystemId, Finding>();
        for (Way way : ours(graph)) {
            SystemId farEnd = way.to().id().system();
            boolean marked = graph.back(way).terms() != null;
            found.put(
                    farEnd,
                    new Finding(
                            graph.isOpen(way),
                            marked,
                            graph.mayLoseIp(way),
                            draws.get(way.ends()),
                            displaced.by(way, graph)));
            if (!marked && TunnelGraph.isMonitor(way.to())) {
                monitors.add(farEnd);
            }
        }
        return found;
    }

    private void findBits(Node us, TunnelGraph level2, @Nullable TunnelGraph level1) {
        var home = new TunnelAttachment(
                level2,
                level1 == null ? us.areas() : List.copyOf(level1.topology().areas()));
        Bit worst = null;
        for (Node border : home.borders(us)) {
            boolean seen = level1 != null && level1.router(border.id()) != null;
            if (border == us) {
                ourBit = level1 == null ? null : home.follower(us, level1);
            } else if (!level2.marksTunnels(border) && (worst == null || worst.draw == null)) {
                // A tunnel's end looks after its own bit.
                Draw draw = level1 == null ? null : home.follower(border, level1);
                worst = draw != null || !seen ? new Bit(border.id().system(), draw) : worst;
            }
        }
        for (Way way : ours(level2)) {
            SystemId farEnd = way.to().id().system();
            if (worst != null && !level2.mayLoseIp(way) && home.leadsOut(way)) {
                othersBits.put(farEnd, worst);
            } else if (level2.back(way).terms() == null && !way.to().areas().equals(us.areas())) {
                findBitBeyond(way, level2);
            }
        }
    }

    /** A far end of another make looks after no bit in its area. */
    private void findBitBeyond(Way way, TunnelGraph level2) {
        var abroad = new TunnelAttachment(level2, way.to().areas());
        if (!level2.mayLoseIp(way) && !TunnelGraph.isMonitor(way.to()) && abroad.leadsOut(level2.back(way))) {
            abroad.borders(way.to()).stream()
                    .filter(border -> !level2.marksTunnels(border))
                    .findFirst()
                    .ifPresent(border -> othersBits.put(
                            way.to().id().system(), new Bit(border.id().system(), null)));
        }
    }

    private List<Way> ours(TunnelGraph graph) {
        return graph.ways().stream()
                .filter(way -> way.from().id().equals(self) && way.terms() != null)
                .toList();
    }
}
