package dev.hippity.engine.isis.decision;

import static java.util.Objects.requireNonNull;

import dev.hippity.engine.address.AreaAddress;
import dev.hippity.engine.address.Destination;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.Nsap;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.isis.Metrics;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.TopologyId;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.spf.Attachment;
import dev.hippity.engine.isis.spf.Plane;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns changes into routes. It runs SPF only where a topology has changed, and looks again only at the destinations
 * whose adverts or advertisers have. It shares nothing mutable with the loop, so it may run on any one thread at a time.
 */
public final class RouteCalculator {
    /** A calculation's routes, the IP prefixes whose routes it changed, and whether it needed SPF. */
    public record Result(Routes routes, List<IpPrefix> changed, boolean spf) {}

    private final Map<Level, LevelPaths> levels = new EnumMap<>(Level.class);
    /** Linked, so that going through a few costs little however many it once held. */
    private final Set<Destination> touched = new LinkedHashSet<>();

    private final SidDatabase sids = new SidDatabase();
    private final BackupCalculator backups = new BackupCalculator(sids);

    private Surroundings here;
    private Map<Level, Set<Metric>> metrics = Map.of();
    private List<FirstHop> virtualHops = List.of();
    private boolean overVirtualLinks;
    private Routes routes;

    /** One that knows no LSP yet. Its first result tells what differs from {@code inForce}. */
    public RouteCalculator(RouterConfig config, Routes inForce) {
        this.here = Surroundings.none(config);
        this.routes = inForce;
        config.levels().each().forEach(level -> levels.put(level, new LevelPaths(level, config, touched)));
    }

    /** The LSPs are those that have changed; {@code everything} works all routes out anew, changed or not. */
    public Result calculate(Surroundings surroundings, Collection<Lsp> lsps, boolean everything) {
        int spfRuns = spfRuns();
        lsps.forEach(lsp -> requireNonNull(levels.get(lsp.level())).update(lsp));
        boolean sidsChanged = sids.update(surroundings, lsps, touched::add);
        settleInto(surroundings, everything);

        LevelPaths level1 = levels.get(Level.L1);
        List<AreaAddress> areas = Areas.addresses(here.config(), level1 == null ? null : level1.topology());
        touched.add(here.config().systemId());
        touched.addAll(routes.areaAddresses());
        touched.addAll(areas);
        var tables = new OsiTables(here, touched, areas);
        var osi = new EnumMap<Metric, OsiRoutes>(Metric.class);
        for (Metric metric : Metric.values()) {
            osi.put(metric, tables.withLevel2(routes.osi(metric), osiTree(Level.L2, metric)));
        }
        Set<Integer> attached = attachedTopologies(requireNonNull(osi.get(Metric.DEFAULT)), areas);
        Partition partition = level1 == null ? Partition.NONE : repair(level1, requireNonNull(osi.get(Metric.DEFAULT)));
        osi.replaceAll((metric, old) -> tables.withLevel1(old, osiTree(Level.L1, metric)));

        var changed = new ArrayList<IpPrefix>();
        var ip = new IpTables(routes, changed);
        chooseIpRoutes(attached, ip);
        routes = new Routes(
                ip.routes(), Collections.unmodifiableMap(osi), areas, attached, partition, ip.labels(), ip.backups());
        if (sidsChanged || spfRuns() != spfRuns) {
            backups.allChanged(here.config(), routes);
        } else {
            backups.advertsChanged(touched);
        }
        levels.values().forEach(LevelPaths::finish);
        touched.clear();
        return new Result(routes, changed, spfRuns() != spfRuns);
    }

    /** Whether some backups are not worked out for the routes as they are. */
    boolean hasBackupsDue() {
        return backups.hasWorkDue();
    }

    /** Works out a few of them. The result names the prefixes whose backups have changed. */
    Result calculateBackups() {
        var changed = new ArrayList<IpPrefix>();
        routes = routes.with(backups.advance(
                routes,
                here.config().systemId(),
                (level, family) -> requireNonNull(levels.get(level))
                        .tree(Plane.of(here.config().topology(family))),
                changed));
        return new Result(routes, changed, false);
    }

    private void settleInto(Surroundings now, boolean everything) {
        Surroundings before = here;
        here = now;
        if (everything || metrics.isEmpty() || !before.config().equals(now.config())) {
            metrics = Map.of(Level.L1, now.metrics(Level.L1), Level.L2, now.metrics(Level.L2));
            levels.values().forEach(LevelPaths::forget);
            touchEverything();
        }
        if (!before.ownPrefixes().equals(now.ownPrefixes())) {
            touched.addAll(before.ownPrefixes().keySet());
            touched.addAll(now.ownPrefixes().keySet());
        }
        if (!before.localDestinations().equals(now.localDestinations())) {
            touched.addAll(before.localDestinations().keySet());
            touched.addAll(now.localDestinations().keySet());
        }
        levels.forEach((level, paths) -> paths.startFrom(firstHops(level)));
    }

    private List<FirstHop> firstHops(Level level) {
        return level == Level.L2
                ? here.firstHops(level)
                : Stream.concat(here.firstHops(level).stream(), virtualHops.stream())
                        .toList();
    }

    private void touchEverything() {
        levels.values().forEach(level -> touched.addAll(level.topology().destinations()));
        touched.addAll(here.localDestinations().keySet());
        touched.addAll(routes.ip().keySet());
        for (OsiRoutes osi : routes.osi().values()) {
            Stream.of(osi.systems(), osi.areas(), osi.prefixes(), osi.virtualNets())
                    .forEach(table -> touched.addAll(table.keySet()));
        }
    }

    private @Nullable Tree osiTree(Level level, Metric metric) {
        LevelPaths paths = levels.get(level);
        if (paths == null || !metrics.getOrDefault(level, Set.of()).contains(metric)) {
            return null;
        }
        int runs = paths.spfRuns();
        Tree tree = paths.tree(new Plane(
                TopologyId.STANDARD, metric, level == Level.L1 && metric == Metric.DEFAULT && overVirtualLinks));
        // A neighbour's distances may change while ours do not.
        if (paths.spfRuns() != runs && here.looksDownstream(level)) {
            touched.addAll(paths.topology().destinations());
        }
        return tree;
    }

    private Set<Integer> attachedTopologies(OsiRoutes osi, List<AreaAddress> areas) {
        var attached = new TreeSet<Integer>();
        LevelPaths level2 = levels.get(Level.L2);
        int ipv6 = here.config().topology(IpFamily.IPV6);
        if (osi.attached()) {
            attached.add(TopologyId.STANDARD);
        }
        if (level2 != null && ipv6 != TopologyId.STANDARD && Areas.reachesAnother(level2.tree(Plane.of(ipv6)), areas)) {
            attached.add(ipv6);
        }
        if (!attached.equals(routes.attachedTopologies())) {
            Stream.of(IpFamily.values()).map(IpPrefix::defaultRoute).forEach(touched::add);
        }
        return Collections.unmodifiableSet(attached);
    }

    /** Finds our partition, and starts level 1 from its virtual links too. */
    private Partition repair(LevelPaths level1, OsiRoutes osi) {
        LevelPaths level2 = levels.get(Level.L2);
        int runs = level1.spfRuns();
        Partition partition = Partition.NONE;
        if (level2 != null) {
            Tree real = level1.tree(Plane.STANDARD);
            boolean repairs = here.config().get(RoutingSettings.PARTITION_REPAIR);
            boolean candidate = repairs && osi.attached() && !here.overloaded();
            partition = repairs || level1.spfRuns() != runs
                    ? Areas.partition(
                            here.config(),
                            real,
                            candidate,
                            level2.topology(),
                            osi.virtualNets().values())
                    : routes.partition();
        }
        virtualHops = partition.others().entrySet().stream()
                .map(other -> virtualHop(other.getKey(), other.getValue()))
                .toList();
        level1.startFrom(firstHops(Level.L1));
        boolean virtual = level1.topology().hasVirtualLinks();
        if (virtual != overVirtualLinks || (level1.spfRuns() != runs && here.looksDownstream(Level.L1))) {
            touched.addAll(level1.topology().destinations());
        }
        overVirtualLinks = virtual;
        return partition;
    }

    private static FirstHop virtualHop(Nsap net, long cost) {
        NextHop hop = NextHop.osi(NextHop.Kind.VIRTUAL, "", net.toString(), net.system(), MacAddress.ZERO);
        return new FirstHop(hop, null, Metrics.of(Math.min(cost, Metrics.NARROW_LIMIT)), Set.of(TopologyId.STANDARD));
    }

    private void chooseIpRoutes(Set<Integer> attached, IpTables ip) {
        var trees = new EnumMap<IpFamily, List<Tree>>(IpFamily.class);
        for (IpFamily family : IpFamily.values()) {
            Plane plane = Plane.of(here.config().topology(family));
            if (here.config().routes(Protocol.of(family))) {
                trees.put(
                        family,
                        levels.values().stream().map(level -> level.tree(plane)).toList());
            }
        }
        int splits = here.config().get(RoutingSettings.MAXIMUM_PATH_SPLITS);
        for (Destination destination : touched) {
            if (destination instanceof IpPrefix prefix) {
                Selection selection = select(prefix, trees.getOrDefault(prefix.family(), List.of()));
                Route route = selection.ipRoute(prefix.family(), splits);
                if (route == null
                        || (route.followsAttachedBit()
                                && !Attachment.follows(route.advertised(), attached::contains))) {
                    ip.put(prefix, null, null);
                } else {
                    ip.put(prefix, route, sids.isOn() ? sids.labels(prefix, route, selection.advertiser()) : null);
                }
            }
        }
    }

    private Selection select(IpPrefix prefix, List<Tree> trees) {
        Levels originated = here.ownPrefixes().get(prefix);
        var selection = new Selection();
        for (Tree tree : trees) {
            Level level = tree.topology().level();
            if (originated == null || !originated.has(level)) {
                tree.offer(prefix, selection);
            }
        }
        return selection;
    }

    private int spfRuns() {
        return levels.values().stream().mapToInt(LevelPaths::spfRuns).sum();
    }
}
