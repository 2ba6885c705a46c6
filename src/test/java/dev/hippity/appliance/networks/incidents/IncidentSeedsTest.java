package dev.hippity.appliance.networks.incidents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.impact.LostPrefix;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.engine.SimulatedRouter;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.isis.ChangeKind;
import dev.hippity.engine.isis.Level;
import dev.hippity.platform.simulated.Segment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In seeded networks, each fault gives one incident that names it, and loses the prefixes that the routers' tables lose. */
@Execution(ExecutionMode.CONCURRENT)
class IncidentSeedsTest {
    private static final int SEEDS = 12;

    static LongStream seeds() {
        return Long.getLong("seed") == null
                ? LongStream.range(Long.getLong("from", 0), Long.getLong("seeds", SEEDS))
                : LongStream.of(Long.getLong("seed"));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void eachFaultIsOneIncidentWithItsCauseAndItsPrefixes(long seed) {
        var trial = new Trial(seed);
        trial.seen.pass(120);
        assertThat(trial.seen.texts()).as("while the network comes up").isEmpty();
        trial.seen.startAfresh();
        List<Runnable> faults = new ArrayList<>(List.of(
                trial::death,
                trial::death,
                trial::cut,
                trial::flap,
                trial::overload,
                trial::metric,
                trial::withdrawal,
                trial::unplug,
                trial::election));
        Collections.shuffle(faults, trial.random);
        faults.forEach(Runnable::run);
    }

    /** A ring with chords and a LAN, which no one failure divides; with odd seeds also an area, behind two of its routers. */
    private static final class Trial {
        final Random random;
        final Simulation net;
        final SimulatedIncidents seen;
        final List<String> ring = new ArrayList<>();
        final List<List<String>> links = new ArrayList<>();
        final Map<List<String>, Integer> metrics = new HashMap<>();
        final List<String> lan;

        Trial(long seed) {
            random = new Random(seed * 7919 + 1);
            net = Simulation.seeded(seed).defaults("type: level2Only", random.nextBoolean() ? "" : "isisHelloTimer: 1");
            int size = 5 + random.nextInt(4);
            for (int at = 0; at < size; at++) {
                ring.add("r" + at);
                net.router("r" + at, "49.0001", seed % 2 == 1 && (at == 1 || at == 2) ? "type: level1And2" : "");
                net.router("r" + at).set(customer("r" + at));
            }
            IntStream.range(0, size).forEach(at -> link("r" + at, "r" + (at + 1) % size));
            link("r0", "r" + (2 + random.nextInt(size - 3)));
            var members = new ArrayList<>(ring);
            Collections.shuffle(members, random);
            lan = members.subList(0, 2 + random.nextInt(3));
            net.lan("lan", lan.toArray(String[]::new));
            if (seed % 2 == 1) {
                net.router("a1", "49.0001", "type: level1").router("a2", "49.0001", "type: level1");
                net.link("r1", "a1").link("a1", "a2").link("a2", "r2");
            }
            // At both levels where there are two, as the manual advises.
            net.router("eye", "49.0001", "role: monitor, type: " + (seed % 4 == 1 ? "level1And2" : "level2Only"));
            net.link("eye", "r1").link("eye", "r2");
            seen = new SimulatedIncidents(net, "eye");
        }

        private void link(String one, String other) {
            links.add(List.of(one, other));
            metrics.put(List.of(one, other), 5 + random.nextInt(20));
            net.link(one, other, "l2DefaultMetric: " + metrics.get(List.of(one, other)));
        }

        private String customer(String router) {
            return "externalRoutes: [{prefix: 198.51.%d.0/24, into: level2Only}]".formatted(ring.indexOf(router));
        }

        private <T> T any(List<T> all) {
            return all.get(random.nextInt(all.size()));
        }

        private String id(String router) {
            return net.router(router).id().toString();
        }

        private String linkId(List<String> ends) {
            return ends.stream().map(this::id).sorted().collect(Collectors.joining("-"));
        }

        void death() {
            String router = any(ring);
            Incident incident = judge(
                    router + " dies", ChangeKind.ROUTER_DOWN, net.router(router)::crash, net.router(router)::boot);
            assertThat(incident.cause().node()).isEqualTo(id(router));
            assertThat(incident.lostPrefixCount()).isGreaterThanOrEqualTo(3);
        }

        void cut() {
            List<String> ends = any(links);
            Segment wire = net.segment(String.join("-", ends));
            assertThat(judge(ends + " is cut", ChangeKind.LINK_DOWN, wire::cut, wire::restore)
                            .cause()
                            .link())
                    .isEqualTo(linkId(ends));
        }

        void flap() {
            List<String> ends = any(links);
            Segment wire = net.segment(String.join("-", ends));
            Runnable flapping = () -> {
                for (int time = 0; time < 3; time++) {
                    wire.cut();
                    seen.pass(12);
                    wire.restore();
                    seen.pass(14);
                }
                wire.cut();
            };
            Incident incident = judge(ends + " flaps", ChangeKind.LINK_DOWN, flapping, wire::restore);
            assertThat(incident.cause().link()).isEqualTo(linkId(ends));
            assertThat(incident.count()).isEqualTo(4);
        }

        void overload() {
            SimulatedRouter router = net.router(any(ring));
            assertThat(judge(
                                    router.name() + " is overloaded",
                                    ChangeKind.OVERLOAD_SET,
                                    () -> router.set("overload: true"),
                                    () -> router.set("overload: false"))
                            .cause()
                            .node())
                    .isEqualTo(id(router.name()));
        }

        void metric() {
            List<String> ends = any(links);
            SimulatedRouter router = net.router(any(ends));
            String circuit = String.join("-", ends);
            int was = metrics.get(ends);
            Incident incident = judge(
                    ends + " gets a metric",
                    ChangeKind.METRIC_CHANGED,
                    () -> router.setCircuit(circuit, "l2DefaultMetric: 60"),
                    () -> router.setCircuit(circuit, "l2DefaultMetric: " + was));
            assertThat(incident.cause())
                    .isEqualTo(new Incident.Cause(ChangeKind.METRIC_CHANGED, id(router.name()), linkId(ends), null));
        }

        void withdrawal() {
            SimulatedRouter router = net.router(any(ring));
            Incident incident = judge(
                    router.name() + " withdraws",
                    ChangeKind.PREFIX_WITHDRAWN,
                    () -> router.set("externalRoutes: []"),
                    () -> router.set(customer(router.name())));
            assertThat(incident.cause().node()).isEqualTo(id(router.name()));
            assertThat(incident.lostPrefixCount()).isEqualTo(1);
        }

        void unplug() {
            SimulatedRouter router = net.router(any(lan));
            Incident incident = judge(
                    router.name() + " leaves " + lan,
                    ChangeKind.LINK_DOWN,
                    () -> router.setCircuit("lan", "enabled: false"),
                    () -> router.setCircuit("lan", "enabled: true"));
            assertThat(incident.links()).anyMatch(link -> link.startsWith(id(router.name())));
        }

        void election() {
            SimulatedRouter router = lan.stream()
                    .map(net::router)
                    .filter(each ->
                            !each.id().equals(each.circuit("lan").designated().get(Level.L2)))
                    .findFirst()
                    .orElseThrow();
            router.setCircuit("lan", "l2IntermediateSystemPriority: 100");
            seen.pass(60);
            assertThat(seen.only().cause().kind())
                    .as("%s", seen.texts())
                    .isEqualTo(ChangeKind.DESIGNATED_ROUTER_CHANGED);
            assertThat(seen.messages).hasSize(1);
            seen.startAfresh();
        }

        private Incident judge(String what, ChangeKind kind, Runnable make, Runnable undo) {
            Map<String, Set<String>> before = tables();
            make.run();
            seen.pass(70);
            assertThat(seen.messages).as("%s:%n%s", what, seen).hasSize(1);
            Incident incident = seen.only();
            assertThat(incident.cause().kind())
                    .as("%s: %s", what, incident.text())
                    .isEqualTo(kind);
            assertThat(incident.state()).as("%s:%n%s", what, seen).isEqualTo(Incident.State.OPEN);
            var gone = new TreeSet<String>();
            tables().forEach((router, table) -> before.get(router).stream()
                    .filter(prefix -> !table.contains(prefix))
                    .forEach(gone::add));
            assertThat(incident.lostPrefixes().stream().map(LostPrefix::prefix).sorted())
                    .as("%s:%n%s", what, seen)
                    .containsExactlyElementsOf(gone);

            undo.run();
            seen.pass(120);
            assertThat(seen.texts()).as("%s, and is mended:%n%s", what, seen).hasSize(1);
            assertThat(seen.messages)
                    .as("%s, and is mended:%n%s", what, seen)
                    .hasSize(2)
                    .last()
                    .asString()
                    .startsWith("RESOLVED");
            seen.startAfresh();
            return incident;
        }

        /** Of the ring's living routers, without default routes and the subnets of links. */
        private Map<String, Set<String>> tables() {
            return ring.stream()
                    .map(net::router)
                    .filter(router -> !router.isDown())
                    .collect(Collectors.toMap(
                            SimulatedRouter::name,
                            router -> router.snapshot().routes().ip().keySet().stream()
                                    .map(IpPrefix::toString)
                                    .filter(prefix -> !prefix.startsWith("10.1.") && !prefix.endsWith("/0"))
                                    .collect(Collectors.toSet())));
        }
    }
}
