package dev.hippity.appliance.networks.questions;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hippity.analysis.export.NetworkMap;
import dev.hippity.appliance.exports.Tables;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A topology as tables, in which routers have their names beside their IDs. */
final class TopologyTables {
    static final List<String> NAMES = List.of("links", "routers", "lans", "prefixes");

    record LinkRow(
            String sourceName,
            String targetName,
            @JsonUnwrapped NetworkMap.MapLink link) {}

    record PrefixRow(
            String router, String routerName, @JsonUnwrapped NetworkMap.MapPrefix advertised) {}

    private TopologyTables() {}

    static Dated<NetworkMap> send(Dated<NetworkMap> dated, String table, Tables csv) {
        List<NetworkMap.MapNode> nodes = dated.answer().nodes();
        switch (table) {
            case "links" -> csv.send(LinkRow.class, links(dated.answer()), dated.staleSince());
            case "prefixes" -> csv.send(PrefixRow.class, prefixes(nodes), dated.staleSince());
            default -> {
                var kind = table.equals("lans") ? NetworkMap.NodeKind.LAN : NetworkMap.NodeKind.ROUTER;
                csv.send(
                        NetworkMap.MapNode.class,
                        nodes.stream().filter(node -> node.kind() == kind).toList(),
                        dated.staleSince());
            }
        }
        return dated;
    }

    private static List<LinkRow> links(NetworkMap map) {
        Map<String, String> names =
                map.nodes().stream().collect(Collectors.toMap(NetworkMap.MapNode::id, NetworkMap.MapNode::name));
        return map.links().stream()
                .map(link -> new LinkRow(
                        requireNonNull(names.get(link.source())), requireNonNull(names.get(link.target())), link))
                .toList();
    }

    private static List<PrefixRow> prefixes(List<NetworkMap.MapNode> nodes) {
        return nodes.stream()
                .flatMap(node -> node.prefixes().stream().map(prefix -> new PrefixRow(node.id(), node.name(), prefix)))
                .toList();
    }
}
