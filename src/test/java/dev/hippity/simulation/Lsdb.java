package dev.hippity.simulation;

import dev.hippity.analysis.model.End;
import dev.hippity.analysis.model.Link;
import dev.hippity.analysis.model.LinkIds;
import dev.hippity.analysis.model.Lookup;
import dev.hippity.analysis.model.Network;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.isis.MetricStyle;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspContent;
import dev.hippity.engine.isis.tlv.Neighbour;
import dev.hippity.engine.isis.tlv.Reach;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A domain's database as the analysis gets it, and which of its links stands for which wire. It has what each running
 * router says of itself, and the LSPs that linger of those that have died.
 */
final class Lsdb {
    /**
     * A point-to-point wire with its link; or all those between two routers, where their metrics do not show which end
     * belongs to which.
     */
    record Bundle(List<Wire> wires, List<String> links) {}

    final Lookup lookup;
    final List<Bundle> bundles = new ArrayList<>();

    /** The metric style of the DIS that each circuit on a LAN has at each level. */
    final Map<List<Object>, MetricStyle> disStyles = new HashMap<>();

    /** The summaries that stand for something, and so discard, by router and prefix. */
    final Set<List<Object>> activeSummaries = new HashSet<>();

    private final List<Lsp> lsps;
    private final Network network;

    Lsdb(World world, Domain domain) {
        var newest = new LinkedHashMap<String, Lsp>();
        for (Node holder : world.routing(domain)) {
            holder.router.host().routes().values().stream()
                    .filter(route -> route.gateways().isEmpty())
                    .forEach(route -> activeSummaries.add(List.of(holder, route.prefix())));
            for (Level level : holder.levels.each()) {
                holder.seen
                        .circuits()
                        .forEach((name, circuit) -> Optional.ofNullable(
                                        circuit.designated().get(level))
                                .ifPresent(dis -> disStyles.put(List.of(holder, name, level), world.node(dis).style)));
                for (Lsp lsp : holder.router.lsps(level)) {
                    Node source = world.node(lsp.id().system());
                    if (source.isMonitor
                            ? source == holder && source.ends.stream().anyMatch(Lsdb::isUp)
                            : source == holder || diedAlone(source)) {
                        newest.merge(level + " " + lsp.id(), lsp, Lsdb::newer);
                    }
                }
            }
        }
        lsps = newest.values().stream().filter(lsp -> !lsp.isPurge()).toList();
        // Like the lab's, it is made of all its routers' databases.
        Set<SystemId> all =
                world.routing(domain).stream().map(node -> node.router.id()).collect(Collectors.toSet());
        network = Network.of(lsps, new Network.Context(all, Set.of(), Map.of(), new LinkIds()));
        lookup = new Lookup(network, Map.of());
        world.wires.stream()
                .filter(wire ->
                        !wire.broadcast && wire.ends.get(0).node.domain.equals(domain) && isUp(wire.ends.get(0)))
                .collect(Collectors.groupingBy(Lsdb::ends, LinkedHashMap::new, Collectors.toList()))
                .forEach(this::match);
    }

    /** Two dead neighbours go on vouching for each other, and no database tells them from two that are cut off. */
    private static boolean diedAlone(Node node) {
        return !node.isRouting()
                && node.ends.stream()
                        .flatMap(end -> end.wire.ends.stream())
                        .allMatch(end -> end.node == node || end.node.isRouting());
    }

    private static Lsp newer(Lsp a, Lsp b) {
        return b.sequenceNumber() > a.sequenceNumber() || (b.sequenceNumber() == a.sequenceNumber() && b.isPurge())
                ? b
                : a;
    }

    /** Whether it has an adjacency. */
    static boolean isUp(Wire.End end) {
        return levels(end).findAny().isPresent();
    }

    static Stream<Level> levels(Wire.End end) {
        return Stream.of(Level.values())
                .filter(level -> end.neighbours(level).findAny().isPresent());
    }

    boolean holds(Node node) {
        return lsps.stream().anyMatch(lsp -> lsp.id().system().equals(node.router.id()));
    }

    /** The destinations in a router's LSPs. */
    Stream<Reach> advertised(Node node, Level level) {
        return contents(node, level).flatMap(content -> content.reaches().stream());
    }

    Stream<Neighbour> links(Node node, Level level) {
        return contents(node, level).flatMap(content -> content.neighbours().stream());
    }

    private Stream<LspContent> contents(Node node, Level level) {
        return lsps.stream()
                .filter(lsp -> lsp.level() == level && lsp.id().node().equals(id(node)))
                .map(LspContent::of);
    }

    /** A LAN's IDs: more than one where the levels, or the areas, have pseudonodes that do not look alike. */
    List<String> lans(Wire wire) {
        return wire.ends.stream()
                .flatMap(this::lans)
                .distinct()
                .map(network::label)
                .toList();
    }

    /** The links from one router to a LAN. */
    List<String> links(Wire.End end) {
        return lans(end)
                .flatMap(lan ->
                        between(Set.of(id(end.node), network.vertices().get(lan).id())))
                .map(Link::id)
                .toList();
    }

    /** The links that a hop takes, as {@link #canonical} names them. */
    List<String> links(Flow.Hop hop) {
        if (hop.wire() == null) {
            return List.of("virtual");
        }
        return List.of(
                hop.wire().broadcast
                        ? hop.wire().name
                        : bundleOf(hop.wire()).wires().toString());
    }

    /** For each link of the analysis, the name of its wire or bundle. */
    Map<String, String> canonical(List<Wire> wires) {
        var names = new HashMap<String, String>();
        network.links().stream().filter(Link::isVirtual).forEach(link -> names.put(link.id(), "virtual"));
        bundles.forEach(bundle ->
                bundle.links().forEach(link -> names.put(link, bundle.wires().toString())));
        wires.stream()
                .filter(wire -> wire.broadcast)
                .flatMap(wire -> wire.ends.stream())
                .forEach(end -> links(end).forEach(link -> names.put(link, end.wire.name)));
        return names;
    }

    private Bundle bundleOf(Wire wire) {
        return bundles.stream()
                .filter(bundle -> bundle.wires().contains(wire))
                .findFirst()
                .orElseThrow();
    }

    private Stream<Integer> lans(Wire.End end) {
        return levels(end)
                .map(level -> network.index(
                        level,
                        end.node.seen.circuits().get(end.wire.name).circuitIds().get(level)))
                .filter(lan -> lan >= 0)
                .distinct();
    }

    private void match(Set<NodeId> ends, List<Wire> wires) {
        List<Link> links = between(ends).toList();
        Unmet.unlessEqual(links.size(), wires.size(), () -> "the number of links for " + wires);
        var free = new ArrayList<>(links);
        var matched = new ArrayList<Bundle>();
        for (Wire wire : wires) {
            free.stream()
                    .filter(link -> wire.ends.stream().allMatch(end -> hasMetricsOf(link, end)))
                    .findFirst()
                    .ifPresent(link -> {
                        free.remove(link);
                        matched.add(new Bundle(List.of(wire), List.of(link.id())));
                    });
        }
        bundles.addAll(
                free.isEmpty()
                        ? matched
                        : List.of(new Bundle(wires, links.stream().map(Link::id).toList())));
    }

    private static boolean hasMetricsOf(Link link, Wire.End end) {
        End reported = link.opposite(id(end.far().node));
        return end.node.isMonitor
                || reported.reports().stream()
                        .allMatch(report -> report.metric() == end.metric(report.level(), Metric.DEFAULT));
    }

    private Stream<Link> between(Set<NodeId> ends) {
        return network.links().stream()
                .filter(link -> !link.isVirtual()
                        && ends.contains(link.source().node())
                        && ends.contains(link.target().node()));
    }

    private static Set<NodeId> ends(Wire wire) {
        return wire.ends.stream().map(end -> id(end.node)).collect(Collectors.toSet());
    }

    private static NodeId id(Node node) {
        return node.router.id().node();
    }
}
