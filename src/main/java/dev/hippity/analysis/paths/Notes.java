package dev.hippity.analysis.paths;

import dev.hippity.analysis.model.Network;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.isis.MetricStyle;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.TopologyId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an answer could not see, model or read, in words. */
public final class Notes {

    public static final String EQUAL_COST =
            "All equal-cost next hops are taken to be in use: no LSP tells how many a router keeps.";

    static final int MOST_NAMED = 5;

    private Notes() {}

    /** For an answer about all pairs of routers. */
    public static List<String> ofPairs(Network network) {
        var notes = new ArrayList<>(missing(network));
        List<Integer> down = routers(network, router -> network.isDown(router) && !network.isMissing(router));
        if (!down.isEmpty()) {
            notes.add("Left out of the counts, as down or cut off: " + names(network, down) + ".");
        }
        List<String> mixed = mixed(network, routers(network, router -> !network.isMonitor(router)));
        notes.addAll(mixed);
        if (!mixed.isEmpty() && network.vertices().size() > network.routers().size()) {
            notes.add("Each LAN is taken to keep its metric style, though another DIS would send it in its own.");
        }
        if (hasIpv6OnlyRouterOnLan(network)) {
            notes.add("Each LAN is taken to stay in the standard topology, though a router may withdraw it there"
                    + " once its neighbours on it all lack IPv4.");
        }
        notes.addAll(tunnels(network));
        notes.addAll(Planes.ofPairs(network));
        return notes;
    }

    private static boolean hasIpv6OnlyRouterOnLan(Network network) {
        return IntStream.range(network.routers().size(), network.vertices().size())
                .mapToObj(lan ->
                        network.linksAt(lan).stream().map(network::source).toList())
                .anyMatch(members -> members.stream().anyMatch(router -> network.routes(router, Protocol.IPV4))
                        && members.stream()
                                .anyMatch(router ->
                                        !network.routes(router, Protocol.IPV4) && hasIpv6Topology(network, router)));
    }

    private static boolean hasIpv6Topology(Network network, int router) {
        return Stream.of(Level.values())
                .anyMatch(level -> network.topology(router, level, Protocol.IPV6) == TopologyId.IPV6);
    }

    /** What is taken for granted of the traffic that passes these routers. */
    public static List<String> ofTraffic(Forwarding forwarding, IntStream routers) {
        var notes = new ArrayList<String>();
        int[] passed = routers.toArray();
        if (IntStream.of(passed).anyMatch(router -> forwarding.hopCount(router) > 1)) {
            notes.add(EQUAL_COST);
        }
        Target target = forwarding.target();
        if (target.protocol() == null
                && target.plane().metric() == Metric.DEFAULT
                && !forwarding.network().isAt(target.router(), Level.L1)) {
            notes.add("Level 2 takes CLNP only to an area. Where the database has no level 1 for one,"
                    + " its routers are taken to be reached as nodes of level 2.");
        }
        if (IntStream.of(passed)
                .anyMatch(router -> forwarding.stop(router) == Forwarding.Stop.BEYOND_DATABASE
                        && target.isInUnseenAreaOf(router))) {
            notes.add(
                    "Level 2 takes CLNP only to an area, and the database has no level 1 for this one. If the area has none, the traffic is dropped.");
        }
        return notes;
    }

    public static List<String> guessedPolicies(Network network, Collection<Integer> borders) {
        return borders.isEmpty()
                ? List.of()
                : List.of("The database does not show the policy of " + names(network, borders)
                        + " for the routes that would be new there. All of level 1 is taken to be leaked into level 2,"
                        + " with no new summary, and nothing back.");
    }

    static List<String> tunnels(Network network) {
        List<String> links = network.linksWithoutIp()
                .limit(MOST_NAMED)
                .mapToObj(link -> network.name(network.links().get(link)))
                .toList();
        return links.isEmpty()
                ? List.of()
                : List.of(
                        "A link with a metric just above 16,000,000, from a router that lists CLNP, is taken for a GRE tunnel that carries no IP: "
                                + String.join(", ", links)
                                + ". Without gre.acceptIpLoss its ends withdraw it while it would draw IP, and CLNP then loses it too.");
    }

    static List<String> missing(Network network) {
        List<Integer> missing = IntStream.range(0, network.vertices().size())
                .filter(vertex -> network.vertices().get(vertex).levels().isEmpty())
                .filter(vertex -> network.linksAt(vertex).stream()
                        .anyMatch(link -> !network.isDown(
                                network.source(link) == vertex ? network.target(link) : network.source(link))))
                .boxed()
                .toList();
        return missing.isEmpty()
                ? List.of()
                : List.of("The database has no LSP of " + names(network, missing)
                        + ", so it may lack ways and prefixes that the routers have.");
    }

    /** Whether some of these routers may not read each other's entries. */
    static List<String> mixed(Network network, List<Integer> routers) {
        for (Level level : Level.values()) {
            List<Integer> narrow = ofStyle(network, routers, level, MetricStyle.NARROW);
            if (!narrow.isEmpty()
                    && !ofStyle(network, routers, level, MetricStyle.WIDE).isEmpty()) {
                return List.of(
                        "Only narrow metrics come from " + names(network, narrow)
                                + ", and only wide ones from others. Each router is taken to read only the style that it sends.");
            }
        }
        return List.of();
    }

    private static List<Integer> ofStyle(Network network, List<Integer> routers, Level level, MetricStyle style) {
        return routers.stream()
                .filter(router -> network.isAt(router, level) && network.style(router, level) == style)
                .toList();
    }

    static List<Integer> routers(Network network, IntPredicate test) {
        return IntStream.range(0, network.routers().size()).filter(test).boxed().toList();
    }

    /** Such as {@code a, b, c, d, e and 7 more}, given some of {@code total}. */
    public static String names(Network network, Collection<Integer> vertices, int total) {
        String first = vertices.stream()
                .limit(MOST_NAMED)
                .map(vertex -> network.vertices().get(vertex).name())
                .collect(Collectors.joining(", "));
        return total > MOST_NAMED ? first + " and " + (total - MOST_NAMED) + " more" : first;
    }

    public static String names(Network network, Collection<Integer> vertices) {
        return names(network, vertices, vertices.size());
    }

    public static String name(Protocol protocol) {
        return protocol == Protocol.CLNP ? "CLNP" : protocol == Protocol.IPV4 ? "IPv4" : "IPv6";
    }
}
