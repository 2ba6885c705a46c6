package dev.hippity.engine.gre;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.Labs;
import dev.hippity.analysis.paths.PathQuestion;
import dev.hippity.analysis.paths.Paths;
import dev.hippity.engine.SimulatedRouter;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.event.RoutingEvents;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Metric;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A tunnel between ann and bob, judged by the routes of cat, who is behind ann, and of dan, who is behind bob. */
class DrawsNoIpTest {
    private static final String OSI = "protocols: [clnp]";

    private final Simulation net = Simulation.seeded(1);
    private final Islands islands = new Islands(net);
    private final SimulatedRouter ann = net.router("ann");
    private final SimulatedRouter bob = net.router("bob");
    private final SimulatedRouter cat = net.router("cat");
    private final SimulatedRouter dan = net.router("dan");

    private void twoIslands() {
        net.lan("west", "ann", "cat").lan("east", "bob", "dan");
        islands.tunnel("ann", "bob");
    }

    private void neverDrawsIp() {
        for (int step = 0; step < 600; step++) {
            net.advance(ofMillis(40));
            assertThat(Stream.of(cat.routeTo("bob"), cat.routeTo("dan"), dan.routeTo("ann"), cat.route("0.0.0.0/0")))
                    .containsOnlyNulls();
        }
        assertThat(islands.blackHoles()).isEmpty();
    }

    private void carriesClnpAndDrawsNoIp() {
        islands.settle();
        assertThat(islands.blackHoles()).isEmpty();
        assertThat(islands.passesClnp("cat", "dan")).isTrue();
        assertThat(islands.warnings()).isEqualTo("[]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wide", "narrow", "transition"})
    void twoIpIslandsAreNotJoinedEvenAtTheStartUnlessTheLossIsAccepted(String style) {
        twoIslands();
        net.routers().forEach(router -> router.set("metricStyle: " + style));
        neverDrawsIp();
        assertThat(ann.neighbours()).contains("bob");
        assertThat(islands.passesClnp("cat", "dan")).isFalse();
        assertThat(islands.warnings())
                .contains(
                        "cat would send IP for 10.0.0.2/32",
                        "GRE device",
                        "routing.protocols to [clnp]",
                        "gre.acceptIpLoss");

        islands.acceptIpLoss();
        islands.settle();
        assertThat(islands.passesClnp("cat", "dan")).isTrue();
        assertThat(islands.blackHoles()).contains("cat to 10.0.0.4/32");
        assertThat(islands.warnings()).contains("IP is lost");
    }

    @Test
    void osiRoutersBehindEndsWithIpAddressesAreJoinedUntilOneRoutesIp() {
        twoIslands();
        List.of(cat, dan).forEach(router -> router.set(OSI));
        carriesClnpAndDrawsNoIp();

        dan.set("protocols: [clnp, ipv6]");
        net.advance(ofSeconds(5));
        assertThat(islands.blackHoles()).isEmpty();
        assertThat(islands.warnings()).contains("dan would send IP for 2001:db8::1/128");
    }

    @Test
    void anIpIslandIsJoinedToAnOsiIslandUntilThatHasAPrefix() {
        twoIslands();
        dan.set(OSI);
        bob.deleteCircuit("lo").host().plug("east", net.segment("east"), List.of());
        carriesClnpAndDrawsNoIp();

        bob.set("externalRoutes: [{prefix: 172.16.0.0/16}]");
        net.advance(ofSeconds(2));
        assertThat(cat.route("172.16.0.0/16")).isNull();
        assertThat(islands.warnings()).contains("cat would send IP for 172.16.0.0/16");
    }

    @Test
    void endsThatRouteNoIpDoNotJoinIpIslandsEither() {
        net.link("ann", "eve").link("eve", "cat").link("bob", "dan");
        islands.tunnel("ann", "bob");
        List.of(ann, bob).forEach(router -> router.set(OSI));
        neverDrawsIp();
        assertThat(islands.warnings()).contains("cat would send IP");
    }

    @Test
    void itFollowsTheOtherPath() {
        twoIslands();
        net.link("cat", "dan", "l1DefaultMetric: 1000, l2DefaultMetric: 1000");
        carriesClnpAndDrawsNoIp();

        net.segment("cat-dan").cut();
        net.advance(ofSeconds(2));
        neverDrawsIp();

        net.segment("cat-dan").restore();
        carriesClnpAndDrawsNoIp();
    }

    @ParameterizedTest
    @ValueSource(strings = {"49.0001", "49.0002"})
    void clnpTakesItRoundANeighbourThatRoutesOnlyIp(String area) {
        net.link("cat", "ann").link("ann", "eve").link("eve", "bob").link("bob", "dan");
        net.router("eve").set("protocols: [ipv4, ipv6]");
        bob.set("net: " + area + ".0000.0000.0002.00");
        dan.set("net: " + area + ".0000.0000.0004.00");
        islands.tunnel("ann", "bob");
        carriesClnpAndDrawsNoIp();
        assertThat(ann.nextHopsTo("dan")).containsExactly("eve");
        Paths detoured = clnpPath(cat, dan);
        assertThat(detoured.outcome()).isEqualTo(Paths.Outcome.UNKNOWN);
        assertThat(detoured.notes()).anyMatch(note -> note.startsWith("ann may send CLNP through a GRE tunnel"));
        assertThat(clnpPath(cat, ann).outcome()).isEqualTo(Paths.Outcome.DELIVERED);

        net.router("eve").set("protocols: null");
        carriesClnpAndDrawsNoIp();
        assertThat(ann.snapshot().routes().osi(Metric.DEFAULT).toString())
                .contains("ann-eve")
                .doesNotContain("ann@bob");
        assertThat(clnpPath(cat, dan).outcome()).isEqualTo(Paths.Outcome.DELIVERED);
    }

    private Paths clnpPath(SimulatedRouter from, SimulatedRouter to) {
        String nsap = to.config().get(RoutingSettings.NET).toString();
        return new PathQuestion(Labs.lookup(net), from.name(), nsap, Metric.DEFAULT).answer();
    }

    @Test
    void butOnlyWhileTheFarEndIsNearerSoThatItCannotLoop() {
        net.link("ann", "cat")
                .link("cat", "bob")
                .link("cat", "dan")
                .link("bob", "eve")
                .link("eve", "dan", "l1DefaultMetric: 1");
        cat.set("protocols: [ipv4, ipv6]");
        islands.tunnel("ann", "bob");
        islands.settle();
        assertThat(ann.names(
                        ann.snapshot().routes().osi(Metric.DEFAULT).systems().get(dan.id())))
                .containsExactly("bob");

        net.segment("eve-dan").cut();
        islands.settle();
        assertThat(ann.names(
                        ann.snapshot().routes().osi(Metric.DEFAULT).systems().get(dan.id())))
                .containsExactly("cat");
    }

    @Test
    void oneThatComesUpBetweenRunningRoutersDrawsNoIpEither() {
        net.lan("west", "ann", "cat").lan("east", "bob", "dan");
        islands.settle();
        islands.tunnel("ann", "bob");
        neverDrawsIp();
    }

    @Test
    void withNarrowMetricsTheOtherPathMustBeCheaper() {
        twoIslands();
        net.link("cat", "dan", "l1DefaultMetric: 63, l2DefaultMetric: 63");
        net.routers().forEach(router -> router.set("metricStyle: narrow"));
        net.link("ann", "eve").router("eve").set("metricStyle: narrow");
        islands.settle();
        assertThat(islands.blackHoles()).isEmpty();
        assertThat(net.router("eve").nextHopsTo("bob")).containsExactly("ann");
        assertThat(ann.nextHopsTo("bob")).containsExactly("cat");

        List.of(cat, dan).forEach(router -> router.setCircuit("cat-dan", "l1DefaultMetric: 5, l2DefaultMetric: 5"));
        carriesClnpAndDrawsNoIp();
    }

    @Test
    void aTunnelAtLevel1DoesNotDisplaceOurOwnRoutesAtLevel2() {
        net.link("ann", "cat").link("cat", "bob").link("dan", "ann");
        List.of(cat, dan).forEach(router -> router.set("type: level2Only"));
        islands.tunnel("ann", "bob");
        islands.settle();

        assertThat(islands.blackHoles()).isEmpty();
        assertThat(ann.nextHopsTo("bob")).containsExactly("cat");
        assertThat(islands.warnings()).contains("displace our own IP route to 10.0.0.2/32");
    }

    @Test
    void ourAttachedBitStaysClearWhileAnIpRouterWouldFollowIt() {
        twoIslands();
        cat.set("type: level1");
        bob.set("net: 49.0002.0000.0000.0002.00, " + OSI);
        dan.set("net: 49.0002.0000.0000.0004.00, type: level1, " + OSI);
        neverDrawsIp();
        assertThat(islands.passesClnp("ann", "dan")).isTrue();
        assertThat(islands.warnings()).contains("attached bit is left clear", "cat would send IP for 0.0.0.0/0");

        ann.set("externalRoutes: [{prefix: 0.0.0.0/0, into: level1}, {prefix: '::/0', into: level1}]");
        islands.settle();
        assertThat(islands.passesClnp("cat", "dan")).isTrue();

        ann.set("externalRoutes: []");
        cat.set(OSI);
        carriesClnpAndDrawsNoIp();
    }

    @Test
    void norDoesItAttachAnotherRouterOfOurArea() {
        net.link("ann", "eve").link("eve", "cat").link("bob", "dan");
        islands.tunnel("ann", "bob");
        cat.set("type: level1");
        bob.set("net: 49.0002.0000.0000.0002.00, " + OSI);
        dan.set("net: 49.0002.0000.0000.0004.00, " + OSI);
        neverDrawsIp();
        assertThat(islands.warnings()).contains("attached bit of eve", "ann holds it back");

        cat.set("type: level1And2");
        carriesClnpAndDrawsNoIp();
    }

    @Test
    void norARouterWhoseLevel1WeDoNotSeeUnlessTheLossIsAccepted() {
        ann.set("net: 49.0002.0000.0000.0001.00, " + OSI);
        net.link("bob", "cat");
        cat.set("type: level1");
        islands.tunnelToAnInterface("ann", "bob", "");
        islands.settle();
        assertThat(cat.route("0.0.0.0/0")).isNull();
        assertThat(islands.warnings())
                .contains("attached bit of bob, whose level 1 we do not see", "GRE device", "gre.acceptIpLoss");

        islands.acceptIpLoss();
        islands.settle();
        assertThat(islands.passesClnp("ann", "cat")).isTrue();
        assertThat(cat.route("0.0.0.0/0")).isNotNull();
    }

    @Test
    void norOneOfOurAreaWhileWeAreOnlyAtLevel2() {
        net.link("ann", "eve").link("eve", "cat");
        ann.set("type: level2Only");
        cat.set("type: level1");
        bob.set("net: 49.0002.0000.0000.0002.00, " + OSI);
        islands.tunnel("ann", "bob");
        neverDrawsIp();
        assertThat(islands.warnings()).contains("attached bit of eve, whose level 1 we do not see");

        List.of(cat, net.router("eve")).forEach(router -> router.set(OSI));
        islands.settle();
        assertThat(islands.passesClnp("ann", "bob")).isTrue();
    }

    @Test
    void theFarEndMayAcceptTheLossLongAfterWeDid() {
        ann.set("net: 49.0002.0000.0000.0001.00");
        islands.tunnelToAnInterface("ann", "bob", "");
        islands.acceptIpLoss();
        islands.settle();
        assertThat(islands.warnings()).contains("attached bit of bob", "16000000");

        bob.setCircuit("ann@bob", "l2DefaultMetric: 16000000");
        islands.settle();
        assertThat(islands.passesClnp("ann", "bob")).isTrue();
    }

    @Test
    void aMonitorInAnotherAreaAttachesNobody() {
        net.link("ann", "cat");
        ann.set("type: level2Only");
        bob.set("role: monitor, net: 49.0002.0000.0000.0002.00");
        islands.tunnel("ann", "bob");
        islands.settle();
        assertThat(islands.warnings()).isEqualTo("[]");
    }

    @Test
    void twoTunnelsThatDrawIpOnlyTogetherDoNotFlap() {
        net.link("ann", "cat").link("bob", "dan").router("hub").set(OSI);
        islands.tunnel("ann", "hub");
        islands.tunnel("hub", "bob");
        net.router("far").set(OSI);
        islands.tunnel("hub", "far");
        neverDrawsIp();
        int changes = cat.events(RoutingEvents.LSP_CHANGED).size();
        net.advance(ofSeconds(120));
        assertThat(cat.events(RoutingEvents.LSP_CHANGED)).hasSize(changes);
        assertThat(islands.passesClnp("hub", "far")).isTrue();
    }

    @Test
    void aFarEndThatTakesIpGetsNoRouteIntoIt() {
        net.link("ann", "cat");
        islands.tunnelToAnInterface("ann", "bob", "");
        neverDrawsIp();
        assertThat(bob.events(RoutingEvents.ROUTES_CHANGED)).isEmpty();
        assertThat(islands.warnings()).contains("would send IP", "no two-way check");

        net.link("cat", "bob");
        islands.acceptIpLoss();
        islands.settle();
        assertThat(bob.nextHopsTo("ann")).containsExactly("cat");
        assertThat(islands.warnings()).contains("would send IP", "16000000");

        bob.setCircuit("ann@bob", "l1DefaultMetric: 16000000, l2DefaultMetric: 16000000");
        islands.settle();
        assertThat(islands.warnings()).isEqualTo("[]");
    }

    @Test
    void aLinkToTheSameFarEndLeavesOnlyAWarning() {
        net.link("ann", "bob", "l1DefaultMetric: 50, l2DefaultMetric: 50");
        islands.tunnelToAnInterface("ann", "bob", "");
        islands.settle();
        assertThat(islands.warnings()).contains("may send IP into the tunnel");

        bob.setCircuit("ann@bob", "l1DefaultMetric: 16000000, l2DefaultMetric: 16000000");
        islands.settle();
        assertThat(islands.blackHoles()).isEmpty();
        assertThat(islands.warnings()).isEqualTo("[]");
    }

    @Test
    void aMonitorIsNoCauseToWaitOrWithhold() {
        net.link("ann", "cat");
        bob.set("role: monitor");
        islands.tunnel("ann", "bob");
        net.advance(ofSeconds(8));
        assertThat(islands.warnings()).isEqualTo("[]");
        assertThat(bob.summary(Level.L2)).hasSize(3).isEqualTo(cat.summary(Level.L2));
        assertThat(bob.circuit("ann@bob").metrics()).containsEntry(Level.L2, 16_777_214L);
    }

    @Test
    void aGracefulRestartKeepsTheTunnel() {
        twoIslands();
        dan.set(OSI);
        bob.set(OSI);
        ann.set("gracefulRestart: true");
        carriesClnpAndDrawsNoIp();

        ann.terminate();
        net.advance(ofSeconds(2));
        ann.boot();
        for (int step = 0; step < 400; step++) {
            net.advance(ofMillis(50));
            assertThat(dan.snapshot().routes().osi(Metric.DEFAULT).systems()).containsKey(ann.id());
        }
    }
}
