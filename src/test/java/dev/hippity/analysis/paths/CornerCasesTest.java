package dev.hippity.analysis.paths;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.Labs;
import dev.hippity.analysis.audit.Audit;
import dev.hippity.analysis.audit.FindingKind;
import dev.hippity.analysis.model.Lookup;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.whatif.WhatIf;
import dev.hippity.analysis.whatif.WhatIfQuestion;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.isis.update.StoredLsp;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Corners in which the seeded storms have found the routers to do otherwise than the analysis said. */
class CornerCasesTest {
    private final Simulation net = Simulation.seeded(1);

    @Test
    void equalCostPathsOwnUpToTheLimitThatNoLspShows() {
        net.link("ann", "bob").link("bob", "dan").link("ann", "cat").link("cat", "dan");
        assertThat(path("ann", "dan").notes()).singleElement().asString().contains("equal-cost");
        assertThat(path("ann", "bob").notes()).isEmpty();
        assertThat(failing("bob").notes()).singleElement().asString().contains("equal-cost");
    }

    @Test
    void routersThatNothingJoinsAreShownInAProtocolThatBothHave() {
        net.link("ann", "bob").link("cat", "dan").router("ann").set("protocols: [clnp]");
        assertThat(path("ann", "cat").drops()).extracting(Paths.Drop::reason).containsExactly(Forwarding.Stop.NO_ROUTE);
    }

    @Test
    void clnpGoesToTheAreaOfALevelTwoRouterAndSaysSoIfOthersShareIt() {
        net.defaults("type: level2Only, protocols: [clnp]", "")
                .router("lone", "49.0002", "")
                .link("ann", "bob")
                .link("bob", "lone");
        assertThat(path("ann", "lone").route().destination()).isEqualTo("49.0002");
        assertThat(path("ann", "lone").notes()).isEmpty();
        assertThat(path("lone", "ann").notes()).singleElement().asString().contains("no level 1");
    }

    @Test
    void clnpInsideAnAreaWhoseLevelOneIsNotSeenIsNotCalledDropped() {
        net.router("lone", "49.0002", "").link("lone", "ann").link("ann", "bob").runUntilConverged();
        var seenFromLone = Network.of(net.router("lone").snapshot().databases().values().stream()
                .flatMap(database -> database.lsps().values().stream())
                .map(StoredLsp::lsp)
                .toList());
        String bob = "49.0001.0000.0000.0003.00";

        assertThat(path("lone", bob).outcome()).isEqualTo(Paths.Outcome.DELIVERED);
        assertThat(new PathQuestion(new Lookup(seenFromLone, Map.of()), "lone", bob, Metric.DEFAULT)
                        .answer()
                        .outcome())
                .isEqualTo(Paths.Outcome.UNKNOWN);
    }

    @Test
    void aRouteWhoseNextHopLacksTheProtocolGivesWayToTheDefaultRoute() {
        net.router("ann", "49.0001", "type: level1")
                .router("six", "49.0001", "type: level1, protocols: [ipv6]")
                .router("bob", "49.0001", "type: level1")
                .router("core", "49.0002", "")
                .link("ann", "six", "l1DefaultMetric: 8")
                .link("six", "bob", "l1DefaultMetric: 8")
                .link("ann", "exit")
                .link("exit", "bob")
                .link("exit", "core");
        Paths paths = path("ann", "bob");
        assertThat(net.router("ann").routeTo("bob")).isNull();
        assertThat(paths.route().destination()).isEqualTo("0.0.0.0/0");
        assertThat(paths.paths()).containsExactly(List.of("ann", "exit", "bob"));
    }

    @Test
    void aSummaryGoesWhenItsLastPartHasNoNextHopWithTheProtocol() {
        net.router("far", "49.0002", "type: level2Only")
                .router("osi", "49.0002", "type: level2Only, protocols: [clnp]")
                .link("ann", "osi", "l2DefaultMetric: 5")
                .link("osi", "far", "l2DefaultMetric: 5")
                .link("ann", "far", "l2DefaultMetric: 10")
                .link("bob", "far", "l2DefaultMetric: 5")
                .link("ann", "bob");
        Stream.of("ann", "bob")
                .forEach(
                        border -> net.router(border)
                                .set(
                                        "level2ToLevel1: [{prefix: 10.0.0.0/31}], summaries: [{prefix: 10.0.0.0/31, into: level1}]"));
        WhatIf whatIf = new WhatIfQuestion(List.of("ann-far"), null, null, null, null, "ann", "far")
                .answer(Labs.lookup(net.runUntilConverged()));

        net.segment("ann-far").cut();
        assertThat(net.runUntilConverged()
                        .router("ann")
                        .host()
                        .routes()
                        .get(IpPrefix.parse("10.0.0.0/31"))
                        .gateways())
                .hasSize(1);
        assertThat(whatIf.after().paths()).containsExactly(List.of("ann", "bob", "far"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann", "bob"})
    void aLinkBetweenTwoTopologiesCarriesNoIpv6WhicheverEndHasItsOwn(String apart) {
        net.defaults("protocols: [ipv6, clnp]", "")
                .link("ann", "bob")
                .router(apart)
                .set("multiTopology: true");
        assertThat(path("ann", "bob").notes()).anyMatch(note -> note.startsWith("No IPv6 links join"));
    }

    @Test
    void aWhatIfOwnsUpThatALanMayLeaveTheStandardTopology() {
        net.defaults("multiTopology: true", "").lan("lan", "ann", "bob", "six");
        assertThat(failing("bob").notes()).isEmpty();
        net.router("six").set("protocols: [ipv6, clnp]");
        assertThat(failing("bob").notes()).anyMatch(note -> note.contains("standard topology"));
    }

    @Test
    void aMonitorThatIsTheOnlyWayIntoAnAreaPassesNoClnpOn() {
        net.router("far", "49.0002", "")
                .router("monitor", "49.0001", "role: monitor")
                .link("far", "monitor")
                .link("monitor", "ann");
        Paths paths = path("far", "49.0001.0000.0000.0003.00");
        assertThat(paths.outcome()).isEqualTo(Paths.Outcome.DROPPED);
        assertThat(paths.drops()).extracting(Paths.Drop::router).containsExactly("0000.0000.0002");
    }

    @Test
    void aDeadRouterWhoseOnlyNeighbourWasAMonitorIsDown() {
        net.defaults("type: level2Only", "").link("ann", "monitor").link("bob", "monitor");
        net.router("monitor").set("role: monitor");
        net.runUntilConverged().segment("ann-monitor").cut();
        Network network = Network.of(net.runUntilConverged().router("monitor").lsps(Level.L2));
        assertThat(network.isDown(network.index(net.router("ann").id().node()))).isTrue();
        assertThat(network.isDown(network.index(net.router("bob").id().node()))).isFalse();
    }

    @Test
    void aDeadDisWhosePseudonodeWasPurgedIsDown() {
        net.defaults("type: level2Only", "").lan("lan", "ann", "bob", "dis");
        net.runUntilConverged().router("dis").crash();
        net.advance(ofMinutes(2));
        Network network = Network.of(net.router("ann").lsps(Level.L2));
        assertThat(Audit.of(network, Set.of()))
                .filteredOn(finding -> finding.kind() != FindingKind.SINGLE_POINT_OF_FAILURE)
                .extracting(finding -> finding.kind() + " " + finding.routers())
                .containsExactly("routerDown [dis]");
    }

    @Test
    void aWhatIfOwnsUpThatTheNextDisMayHaveAnotherStyle() {
        net.lan("lan", "ann", "bob", "cat");
        net.router("ann").set("metricStyle: narrow");
        assertThat(failing("cat").notes()).anyMatch(note -> note.contains("another DIS"));
    }

    private Paths path(String from, String to) {
        return new PathQuestion(Labs.lookup(net.runUntilConverged()), from, to, Metric.DEFAULT).answer();
    }

    private WhatIf failing(String router) {
        return new WhatIfQuestion(null, List.of(router), null, null, null, null, null)
                .answer(Labs.lookup(net.runUntilConverged()));
    }
}
