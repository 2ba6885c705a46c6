package dev.hippity.engine.isis.origin;

import dev.hippity.engine.address.AreaAddress;
import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.config.CircuitType;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.isis.Metrics;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.TopologyId;
import dev.hippity.engine.isis.circuit.Adjacency;
import dev.hippity.engine.isis.circuit.Admission;
import dev.hippity.engine.isis.circuit.IsisCircuit;
import dev.hippity.engine.isis.decision.LocalDestination;
import dev.hippity.engine.isis.decision.Routes;
import dev.hippity.engine.isis.pdu.LspFlags;
import dev.hippity.engine.isis.spf.Attachment;
import dev.hippity.engine.isis.spf.LinkRules;
import dev.hippity.engine.isis.tlv.IdentityTlvs;
import dev.hippity.engine.isis.tlv.LinkSubTlv;
import dev.hippity.engine.isis.tlv.Neighbour;
import dev.hippity.engine.isis.tlv.NeighbourEntry;
import dev.hippity.engine.isis.tlv.Reach;
import dev.hippity.engine.isis.tlv.TlvItem;
import dev.hippity.engine.isis.tlv.TunnelMark;
import dev.hippity.engine.isis.update.Advertisement;
import dev.hippity.engine.port.InterfaceAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Composes what we say at one level at one moment: our own LSP, and that of each LAN where we are the designated IS.
 *
 * @param circuits those that are up
 */
public record Advertiser(
        RouterConfig config,
        Level level,
        Collection<IsisCircuit> circuits,
        Collection<LocalDestination> localDestinations,
        Routes routes,
        PrefixPolicy policy,
        boolean overloaded,
        OwnSegments segments) {
    /** One with no SIDs. */
    public Advertiser(
            RouterConfig config,
            Level level,
            Collection<IsisCircuit> circuits,
            Collection<LocalDestination> localDestinations,
            Routes routes,
            PrefixPolicy policy,
            boolean overloaded) {
        this(config, level, circuits, localDestinations, routes, policy, overloaded, OwnSegments.NONE);
    }

    public Map<NodeId, Advertisement> advertisements() {
        var all = new TreeMap<NodeId, Advertisement>();
        all.put(config.systemId().node(), new Advertisement(flags(), identity(), links(), destinations()));
        for (IsisCircuit each : circuits) {
            if (each.isDesignated(level)) {
                all.put(each.circuit().ownId(), pseudonode(each));
            }
        }
        return all;
    }

    /** One address that stands for the router: a passive circuit's if there is one. */
    public static @Nullable IpAddress routerAddress(Collection<IsisCircuit> circuits, IpFamily family) {
        return circuits.stream()
                .map(IsisCircuit::circuit)
                .filter(circuit -> circuit.type() != CircuitType.LISTEN)
                .filter(circuit -> circuit.carriesIp() || circuit.config().isMonitor())
                .sorted(Comparator.comparing(circuit -> circuit.type() != CircuitType.PASSIVE))
                .flatMap(circuit -> circuit.link().addresses(family).stream())
                .map(InterfaceAddress::address)
                .filter(address -> address.prefix(family.bits()).isRoutable())
                .findFirst()
                .orElse(null);
    }

    private LspFlags flags() {
        LspFlags flags = LspFlags.of(config.levels())
                .withOverload(overloaded)
                .withPartitionRepair(config.get(RoutingSettings.PARTITION_REPAIR) && !config.isMonitor());
        for (Metric metric : Metric.values()) {
            flags = flags.withAttached(
                    metric, setsAttachedBit(routes.osi(metric).attached()) && mayAttach());
        }
        return flags;
    }

    private boolean setsAttachedBit(boolean attached) {
        return level == Level.L1 && Attachment.setsBit(attached, overloaded);
    }

    private boolean mayAttach() {
        return circuits.stream().allMatch(each -> each.admission(Level.L2).attaches());
    }

    private List<TlvItem> identity() {
        var items = new ArrayList<TlvItem>();
        boolean computed = level == Level.L2 && !routes.areaAddresses().isEmpty();
        List<AreaAddress> areas = computed ? routes.areaAddresses() : config.get(RoutingSettings.MANUAL_AREA_ADDRESSES);
        items.add(IdentityTlvs.area(areas.get(0)));
        config.get(RoutingSettings.PROTOCOLS).forEach(protocol -> items.add(IdentityTlvs.protocol(protocol)));
        Optional.ofNullable(config.routing().find(RoutingSettings.HOSTNAME))
                .map(IdentityTlvs::hostname)
                .ifPresent(items::add);
        if (topologies().size() > 1) {
            for (int topology : topologies()) {
                boolean ownBits = topology != TopologyId.STANDARD;
                items.add(IdentityTlvs.membership(new IdentityTlvs.Membership(
                        topology,
                        ownBits && overloaded,
                        ownBits && setsAttachedBit(routes.attachedTopologies().contains(topology)))));
            }
        }
        for (IpFamily family : IpFamily.values()) {
            IpAddress address = routerAddress(circuits, family);
            if (address != null && config.routes(Protocol.of(family))) {
                items.add(IdentityTlvs.address(address));
            }
        }
        if (level == Level.L2
                && config.get(RoutingSettings.PARTITION_REPAIR)
                && routes.partition().designated() != null) {
            items.add(IdentityTlvs.partitionDesignatedIs(routes.partition().designated()));
        }
        items.addAll(Capabilities.items(config, circuits, segments));
        // They join the first in its TLV. They come last here, so that too many of them crowd out nothing else.
        areas.stream().skip(1).forEach(area -> items.add(IdentityTlvs.area(area)));
        return items;
    }

    private List<Integer> topologies() {
        return Stream.of(
                        TopologyId.STANDARD,
                        config.routes(Protocol.IPV6) ? config.topology(IpFamily.IPV6) : TopologyId.STANDARD)
                .distinct()
                .toList();
    }

    private List<TlvItem> links() {
        var items = new ArrayList<TlvItem>();
        for (IsisCircuit each : circuits) {
            NodeId lan = each.pseudonode(level);
            List<Adjacency> usable = each.adjacenciesUp(level).stream()
                    .filter(Adjacency::isUsable)
                    .toList();
            Admission admission = each.admission(level);
            if (admission.mark() != null && !usable.isEmpty()) {
                long metric = each.metrics().outgoing(level).defaultMetric();
                items.add(new TunnelMark(usable.get(0).system().node(), metric, admission.mark()).item());
            }
            if (!admission.advertised()) {
                continue;
            }
            List<TlvItem> riskGroups = List.of();
            for (int topology : topologies()) {
                List<Adjacency> members = usable.stream()
                        .filter(adjacency -> each.inTopology(adjacency, topology))
                        .toList();
                // A LAN of end systems alone is in the standard topology.
                boolean listed = !members.isEmpty() || (usable.isEmpty() && topology == TopologyId.STANDARD);
                NodeId to = each.circuit().isBroadcast() || members.isEmpty()
                        ? lan
                        : members.get(0).system().node();
                if (listed && to != null) {
                    var link = new LinkDescription(each, members, segments);
                    addLink(to, each.metrics().outgoing(level), topology, link.subTlvs(topology), items);
                    riskGroups = link.riskGroups(to);
                }
            }
            items.addAll(riskGroups);
        }
        if (level == Level.L1) {
            routes.partition()
                    .others()
                    .forEach((net, cost) ->
                            items.add(Neighbour.narrow(net.system().node(), Metrics.of(cost), true)
                                    .item()));
        }
        return items;
    }

    private void addLink(NodeId to, Metrics metrics, int topology, List<LinkSubTlv> subTlvs, List<TlvItem> items) {
        for (Neighbour entry : LinkRules.entries(to, metrics, topology, config.get(RoutingSettings.METRIC_STYLE))) {
            items.addAll(new NeighbourEntry(entry, entry.wide() ? subTlvs : List.of()).items());
        }
    }

    private List<TlvItem> destinations() {
        if (config.isMonitor()) {
            return List.of();
        }
        var items = new ArrayList<TlvItem>();
        if (level == Level.L1 && config.routes(Protocol.CLNP)) {
            items.add(Reach.osi(config.systemId(), free(circuits), false).item());
        }
        listed(LocalDestination.Listing.OWN_LSP)
                .map(local -> local.reach().item())
                .distinct()
                .forEach(items::add);
        if (!config.hasOnlyTunnels()) {
            items.addAll(policy.items(level, circuits, overloaded, segments));
        }
        return items;
    }

    /** 7.3.8, 7.3.10: all its members at no cost, by each metric that we support on the circuit. */
    private Advertisement pseudonode(IsisCircuit lan) {
        Metrics metrics = free(List.of(lan));
        var links = new ArrayList<TlvItem>();
        Stream<SystemId> others =
                lan.adjacenciesUp(level).stream().filter(Adjacency::isUsable).map(Adjacency::system);
        Stream.concat(Stream.of(config.systemId()), others)
                .distinct()
                .forEach(member -> addLink(
                        member.node(),
                        metrics.with(Metric.DEFAULT, lan.metrics().fromLan(level, member)),
                        TopologyId.STANDARD,
                        List.of(),
                        links));
        List<TlvItem> endSystems = listed(LocalDestination.Listing.PSEUDONODE)
                .filter(local -> local.nextHop().circuit().equals(lan.circuit().name()))
                .map(local ->
                        Reach.osi(local.reach().destination(), metrics, false).item())
                .distinct()
                .toList();
        return new Advertisement(LspFlags.of(config.levels()), List.of(), links, endSystems);
    }

    /** No cost, by each metric that any of these circuits has. */
    private Metrics free(Collection<IsisCircuit> among) {
        Metrics free = Metrics.of(0);
        for (Metric metric : Metric.values()) {
            if (among.stream().anyMatch(each -> each.circuit().metrics(level).has(metric))) {
                free = free.with(metric, 0);
            }
        }
        return free;
    }

    private Stream<LocalDestination> listed(LocalDestination.Listing listing) {
        return localDestinations.stream().filter(local -> local.listing() == listing && local.level() == level);
    }
}
