package dev.hippity.analysis.paths;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.model.AlgorithmPlane;
import dev.hippity.analysis.model.Definitions;
import dev.hippity.analysis.model.LinkMetric;
import dev.hippity.analysis.model.Network;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.attribute.Words;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.spf.Preference;
import dev.hippity.engine.isis.sr.FlexRules;
import dev.hippity.engine.isis.tlv.TunnelMark;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of a target's forwarding that traffic from one router meets. Paths are counted, and only a few are walked. */
final class Trace {
    private final Forwarding forwarding;
    private final Network network;
    private final int source;
    private final boolean unmodelled;
    private final BitSet met = new BitSet();
    /** For each router, the next ones from which traffic arrives without looping back. */
    private final Map<Integer, int[]> onward = new HashMap<>();

    private final Map<Integer, BigInteger> counts = new HashMap<>();
    private final Map<Integer, Long> highestCosts = new HashMap<>();
    private final List<List<Integer>> listed = new ArrayList<>();

    /** With {@code unmodelled}, the routers may have a better route than the one that is followed. */
    Trace(Forwarding forwarding, int source, boolean unmodelled) {
        this.unmodelled = unmodelled;
        this.forwarding = forwarding;
        this.network = forwarding.network();
        this.source = source;
        var waiting = new ArrayDeque<>(List.of(source));
        while (!waiting.isEmpty()) {
            int router = waiting.remove();
            if (!met.get(router)) {
                met.set(router);
                forwarding.hops(router).forEach(hop -> waiting.add(hop.next()));
            }
        }
        IntStream.of(forwarding.downstreamFirst()).filter(met::get).forEach(this::count);
        if (counts.containsKey(source)) {
            list();
        }
    }

    /** Where the first path ends. */
    OptionalInt lastRouter() {
        return listed.isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(listed.get(0).get(listed.get(0).size() - 1));
    }

    Paths answer(List<String> notes, @Nullable Paths back) {
        boolean arrives = counts.containsKey(source);
        var upstreamFirst = new ArrayList<>(IntStream.of(forwarding.downstreamFirst())
                .filter(met::get)
                .boxed()
                .toList());
        Collections.reverse(upstreamFirst);
        var labels = new LabelPath(forwarding, upstreamFirst);
        AlgorithmPlane plane = network.algorithm();
        return new Paths(
                name(source),
                forwarding.target().name(),
                metric(),
                outcome(arrives),
                arrives ? Preference.held(forwarding.cost(source)) : null,
                arrives ? Preference.held(requireNonNull(highestCosts.get(source))) : null,
                counts.getOrDefault(source, BigInteger.ZERO),
                listed.stream()
                        .map(path -> path.stream().map(this::name).toList())
                        .toList(),
                graph(),
                route(),
                drops(),
                Stream.of(notes.stream(), silentOnClnp(), labels.notes(), ends(), doubts())
                        .flatMap(each -> each)
                        .toList(),
                back,
                plane == null ? null : plane.algorithm(),
                labels.hops());
    }

    /** In a Flex-Algo, that of the first router's definition. */
    private String metric() {
        AlgorithmPlane plane = network.algorithm();
        Definitions definitions = plane == null ? null : plane.definitions();
        FlexRules rules = definitions == null
                ? null
                : definitions.rules(source, network.isAt(source, Level.L1) ? Level.L1 : Level.L2);
        LinkMetric metric = rules == null || rules.metricType() == FlexRules.IGP_METRIC
                ? network.linkMetric()
                : rules.metricType() == FlexRules.TE_METRIC ? LinkMetric.TE : LinkMetric.LINK_DELAY;
        return metric == null ? Words.of(forwarding.target().plane().metric()) : metric.toString();
    }

    private Paths.Outcome outcome(boolean arrives) {
        if (unmodelled
                || detouring().findAny().isPresent()
                || (!forwarding.delivers(source) && !forwarding.fails(source))
                || (!arrives && mayLackTheWay())) {
            return Paths.Outcome.UNKNOWN;
        }
        if (arrives) {
            return forwarding.delivers(source) ? Paths.Outcome.DELIVERED : Paths.Outcome.PARTIAL;
        }
        return forwarding.loops(source) ? Paths.Outcome.LOOP : Paths.Outcome.DROPPED;
    }

    private void count(int router) {
        Forwarding.Stop stop = forwarding.stop(router);
        if (stop != null && stop.arrives()) {
            counts.put(router, BigInteger.ONE);
            highestCosts.put(router, forwarding.cost(router));
        }
        List<Hop> arriving = forwarding.hops(router).stream()
                .filter(hop -> counts.containsKey(hop.next()))
                .toList();
        int[] next = arriving.stream().mapToInt(Hop::next).distinct().toArray();
        onward.put(router, next);
        IntStream.of(next).forEach(each -> counts.merge(router, requireNonNull(counts.get(each)), BigInteger::add));
        arriving.forEach(hop ->
                highestCosts.merge(router, hop.cost() + requireNonNull(highestCosts.get(hop.next())), Math::max));
    }

    private void list() {
        var path = new ArrayList<>(List.of(source));
        var tried = new ArrayList<>(List.of(0));
        while (!path.isEmpty() && listed.size() < Paths.MOST_LISTED) {
            int last = path.size() - 1;
            int[] next = requireNonNull(onward.get(path.get(last)));
            int choice = tried.set(last, tried.get(last) + 1);
            if (next.length == 0) {
                listed.add(List.copyOf(path));
            }
            if (choice < next.length) {
                path.add(next[choice]);
                tried.add(0);
            } else {
                path.remove(last);
                tried.remove(last);
            }
        }
    }

    private Paths.PathGraph graph() {
        var vertices = (BitSet) met.clone();
        var edges = new ArrayList<Paths.PathEdge>();
        met.stream().forEach(router -> {
            for (Hop hop : forwarding.hops(router)) {
                vertices.set(hop.via());

                edges.add(new Paths.PathEdge(
                        network.label(router),
                        network.label(hop.next()),
                        hop.level().number(),
                        hop.cost(),
                        hop.linkIds(network)));
            }
        });
        return new Paths.PathGraph(vertices.stream().mapToObj(network::label).toList(), edges);
    }

    private Paths.@Nullable FirstRoute route() {
        Forwarding.Choice choice = forwarding.choice(source);
        if (choice == null) {
            return null;
        }
        List<String> nextHops = forwarding.hops(source).stream()
                .map(hop -> network.label(hop.next()))
                .distinct()
                .toList();
        return new Paths.FirstRoute(
                choice.destination(),
                choice.tier().level().number(),
                Preference.held(choice.tier().cost(source)),
                nextHops);
    }

    private List<Paths.Drop> drops() {
        var drops = new ArrayList<Paths.Drop>();
        met.stream().forEach(router -> {
            Forwarding.Stop stop = forwarding.stop(router);
            if (stop != null && !stop.arrives()) {
                drops.add(new Paths.Drop(network.label(router), stop));
            }
        });
        return drops;
    }

    /** Whether the way may lead through, or to, a router whose LSP the database lacks. */
    private boolean mayLackTheWay() {
        int router = forwarding.target().router();
        if (network.isMissing(source) || (router != Target.ANY_OWNER && network.isMissing(router))) {
            return true;
        }
        return network.isBesideMissing(source)
                && met.stream().anyMatch(each -> forwarding.stop(each) == Forwarding.Stop.NO_ROUTE)
                && (router == Target.ANY_OWNER
                        ? forwarding.target().entries().isEmpty()
                        : !network.islands().join(source, router) && network.isBesideMissing(router));
    }

    /** Where the analysis ends before the traffic does. */
    private Stream<String> ends() {
        return Stream.concat(
                stopping(Forwarding.Stop.LEAVES_DOMAIN)
                        .map(
                                names -> "The analysis ends at " + names
                                        + ", where the traffic leaves this routing domain by a reachable address. The database does not show what becomes of it there."),
                stopping(Forwarding.Stop.BEYOND_DATABASE)
                        .map(names -> "The analysis ends at " + names
                                + ", whose way on is at a level, or in a protocol, that the database does not hold."));
    }

    private Stream<String> stopping(Forwarding.Stop stop) {
        List<Integer> routers = met.stream()
                .filter(router -> forwarding.stop(router) == stop)
                .boxed()
                .toList();
        return routers.isEmpty() ? Stream.empty() : Stream.of(Notes.names(network, routers));
    }

    private Stream<String> doubts() {
        var notes = new ArrayList<String>();
        IntStream.of(source, forwarding.target().router())
                .filter(router -> router != Target.ANY_OWNER && network.isDown(router) && !network.isMissing(router))
                .distinct()
                .forEach(router -> notes.add(name(router) + " is down or cut off, and its LSP is out of date."));
        if (network.isBesideMissing(source) || network.isMissing(source)) {
            notes.addAll(Notes.missing(network));
        }
        if (forwarding.fails(source)) {
            notes.addAll(Notes.mixed(network, Notes.routers(network, router -> !network.isMonitor(router))));
        }
        if (forwarding.isIp() && forwarding.fails(source)) {
            notes.addAll(Notes.tunnels(network));
        }
        detouring()
                .limit(Paths.MOST_LISTED)
                .forEach(
                        router -> notes.add(
                                name(router)
                                        + " may send CLNP through a GRE tunnel instead of to a neighbour that does not list it. This path does not show that."));
        notes.addAll(Notes.ofTraffic(forwarding, met.stream()));
        return notes.stream();
    }

    /** The routers that may leave the shortest path, by a rule that only their own route calculation has. */
    private IntStream detouring() {
        return met.stream()
                .filter(router -> forwarding.target().protocol() == Protocol.CLNP
                        && forwarding.hops(router).stream().anyMatch(hop -> !network.routes(hop.next(), Protocol.CLNP))
                        && endsTunnel(router));
    }

    /** A narrow metric, or that of a router with no IP, does not give a tunnel away. CLI output lacks the marks. */
    private boolean endsTunnel(int router) {
        Set<NodeId> marked = network.lsps(network.routers().get(router)).stream()
                .flatMap(lsp -> lsp.tlvs().stream())
                .flatMap(tlv -> TunnelMark.in(tlv).stream())
                .map(TunnelMark::farEnd)
                .collect(Collectors.toSet());
        NodeId id = network.routers().get(router).id();
        return network.linksAt(router).stream()
                .filter(link -> network.isTwoWay(link) && !network.isOfMonitor(link))
                .anyMatch(link -> network.isWithoutIp(link)
                        || marked.contains(
                                network.links().get(link).opposite(id).node()));
    }

    private Stream<String> silentOnClnp() {
        return met.stream()
                .filter(router ->
                        forwarding.target().protocol() == Protocol.CLNP && !network.routes(router, Protocol.CLNP))
                .limit(Paths.MOST_LISTED)
                .mapToObj(router -> name(router) + " does not list CLNP among its protocols, and may not forward it.");
    }

    private String name(int router) {
        return network.routers().get(router).name();
    }
}
