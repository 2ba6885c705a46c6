package dev.hippity.engine.isis.instance;

import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.attribute.Words;
import dev.hippity.engine.circuit.DropReason;
import dev.hippity.engine.circuit.LastResort;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.isis.MetricStyle;
import dev.hippity.engine.isis.Metrics;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.TopologyId;
import dev.hippity.engine.isis.circuit.Adjacency;
import dev.hippity.engine.isis.circuit.IsisCircuit;
import dev.hippity.engine.isis.pdu.LspContent;
import dev.hippity.engine.isis.tlv.IdentityTlvs;
import dev.hippity.engine.isis.tlv.NeighbourEntry;
import dev.hippity.engine.isis.tlv.Tlv;
import dev.hippity.engine.isis.tlv.TlvType;
import dev.hippity.engine.isis.update.Database;
import dev.hippity.engine.isis.update.StoredLsp;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What is wrong with a neighbour whose adjacency is up all the same, and whom a listen circuit leaves out. */
final class NeighbourWarnings {
    private NeighbourWarnings() {}

    static List<String> of(IsisCircuit circuit, Collection<Database> databases, List<String> ofTunnel) {
        RouterConfig config = circuit.circuit().config();
        MetricStyle style = config.get(RoutingSettings.METRIC_STYLE);
        var warnings = new TreeSet<String>(circuit.metrics().warnings());
        warnings.addAll(ofTunnel);
        warnings.addAll(circuit.bfd().warnings());
        for (Database database : databases) {
            if (circuit.circuit().get(CircuitSettings.MAINTENANCE)) {
                oneWayMaintenance(circuit, database, warnings);
            }
            for (Adjacency adjacency : circuit.adjacenciesUp(database.level())) {
                if (style != MetricStyle.TRANSITION
                        && usesOnlyTheOther(
                                style, database.fragments(adjacency.system().node()))) {
                    warnings.add("Metric style mismatch: " + adjacency.system() + " sends no " + Words.of(style)
                            + " metrics, so no route passes through it. The style transition reads both.");
                }
                if (!circuit.circuit().carriesIp()) {
                    tunnel(circuit, adjacency, database, warnings);
                } else if (!config.isMonitor() && !circuit.circuit().type().isX25()) {
                    missingAddresses(circuit, adjacency, database, warnings);
                }
            }
        }
        if (circuit.circuit().dropped(DropReason.OTHER_INSTANCE) > 0) {
            warnings.add("Other IS-IS instances (RFC 8202) run on this link, and only the standard one is shown. Their"
                    + " PDUs are counted as dropped for otherInstance; import a capture to see each as a network.");
        }
        return List.copyOf(warnings);
    }

    /** A hello has no acknowledgement of a reverse metric, so only the other end's LSP shows whether it was taken up. */
    private static void oneWayMaintenance(IsisCircuit circuit, Database database, Set<String> warnings) {
        List<Adjacency> neighbours = circuit.adjacenciesUp(database.level());
        NodeId far = circuit.circuit().isBroadcast() || neighbours.isEmpty()
                ? circuit.pseudonode(database.level())
                : neighbours.get(0).system().node();
        NodeId self = circuit.circuit().config().systemId().node();
        if (far != null
                && database.fragments(far).stream()
                        .flatMap(stored -> stored.lsp().tlvs().stream())
                        .flatMap(tlv -> NeighbourEntry.in(tlv).stream())
                        .map(NeighbourEntry::neighbour)
                        .noneMatch(link -> link.node().equals(self)
                                && link.metrics().defaultMetric()
                                        >= (link.wide() ? MetricStyle.WIDE : MetricStyle.NARROW)
                                                .highestUsableMetric())) {
            warnings.add(
                    "In maintenance one way only: " + far.system()
                            + " has not raised its metric towards us, so traffic may still arrive here. It must accept reverse metrics (RFC 8500), or be changed by hand.");
        }
    }

    private static void tunnel(IsisCircuit circuit, Adjacency adjacency, Database database, Set<String> warnings) {
        RouterConfig config = circuit.circuit().config();
        if (config.routesIp() && !config.isMonitor() && config.hasOnlyTunnels()) {
            warnings.add(
                    "No IP prefix is advertised, because all neighbours are behind tunnels, which carry no IP. To route only OSI, set protocols to clnp.");
        }
        // Only an IP link to the same neighbour leaves a tunnel unmarked.
        boolean besideIpLink = circuit.admission(database.level()).mark() == null && adjacency.isUsable();
        if (besideIpLink
                && config.routesIp()
                && !config.isMonitor()
                && routes(adjacency, Protocol.IPV4, database)
                && database.fragments(adjacency.system().node()).stream()
                        .flatMap(stored -> LspContent.of(stored.lsp()).neighbours().stream())
                        .filter(link ->
                                link.node().equals(config.systemId().node()) && link.topology() == TopologyId.STANDARD)
                        .noneMatch(LastResort::is)) {
            warnings.add(adjacency.system()
                    + " may send IP into the tunnel, and its other link to us passes the two-way check for both. Give the tunnel a metric of "
                    + LastResort.WIDE + " at that end, or " + Metrics.NARROW_LIMIT + " if narrow.");
        }
    }

    /** Only for a family that the two routers would otherwise exchange here. */
    private static void missingAddresses(
            IsisCircuit circuit, Adjacency adjacency, Database database, Set<String> warnings) {
        RouterConfig config = circuit.circuit().config();
        if (circuit.inTopology(adjacency, TopologyId.STANDARD)
                && circuit.lacksIpv4(adjacency)
                && (routes(adjacency, Protocol.IPV4, database) || routes(adjacency, Protocol.IPV6, database))) {
            warnings.add("No IPv4 can go to " + adjacency.system()
                    + ", because one end has no address here. IPv4 whose best path is this link is lost.");
        }
        if (config.routes(Protocol.IPV6)
                && circuit.inTopology(adjacency, config.topology(IpFamily.IPV6))
                && circuit.gateway(adjacency, IpFamily.IPV6) == null
                && routes(adjacency, Protocol.IPV6, database)) {
            boolean weHaveOne = circuit.circuit().link().addresses(IpFamily.IPV6).stream()
                    .anyMatch(own -> own.address().isLinkLocal());
            // IPv6 is routed by default, also on a machine that has none.
            if (weHaveOne
                    || !IdentityTlvs.addresses(firstTlvs(database, config.systemId()), IpFamily.IPV6)
                            .isEmpty()) {
                warnings.add("No IPv6 can go to " + adjacency.system() + ", because "
                        + (weHaveOne ? "its hellos give" : "this interface has")
                        + " no link-local address. IPv6 whose best path is this link is lost.");
            }
        }
    }

    /** A hello may leave out a protocol for want of an address on the link, so the LSP counts too. */
    private static boolean routes(Adjacency adjacency, Protocol protocol, Database database) {
        return adjacency.protocols().contains(protocol)
                || IdentityTlvs.protocols(firstTlvs(database, adjacency.system()))
                        .contains(protocol);
    }

    private static List<Tlv> firstTlvs(Database database, SystemId system) {
        StoredLsp first = database.lsps().get(system.node().fragment(0));
        return first == null || first.lsp().isPurge() ? List.of() : first.lsp().tlvs();
    }

    private static boolean usesOnlyTheOther(MetricStyle ours, List<StoredLsp> fragments) {
        int read = ours.hasWide() ? TlvType.EXTENDED_IS_REACHABILITY : TlvType.IS_NEIGHBOURS;
        int unread = ours.hasWide() ? TlvType.IS_NEIGHBOURS : TlvType.EXTENDED_IS_REACHABILITY;
        boolean other = false;
        for (StoredLsp fragment : fragments) {
            for (Tlv tlv : fragment.lsp().tlvs()) {
                if (tlv.type() == read) {
                    return false;
                }
                other |= tlv.type() == unread;
            }
        }
        return other;
    }
}
