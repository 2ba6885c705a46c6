package dev.hippity.appliance.networks.incidents;

import static java.time.Duration.ofDays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hippity.analysis.impact.LostPrefix;
import dev.hippity.analysis.impact.WatchedPrefix;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.address.IpPrefix;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Causes that the seeded networks do not have, as a monitor beside ann sees them: ann, bob and cat in a triangle, and a tail. */
class IncidentCausesTest {
    private static final String CUSTOMER = "203.0.113.0/24";

    private final Simulation net = Simulation.seeded(3).defaults("type: level2Only", "isisHelloTimer: 1");
    private SimulatedIncidents seen;

    @BeforeEach
    void start() {
        net.link("ann", "bob")
                .link("bob", "cat")
                .link("ann", "cat")
                .link("cat", "dan")
                .link("dan", "eve");
        net.router("eye").set("role: monitor");
        net.link("eye", "ann");
        Stream.of("ann", "bob").forEach(router -> advertise(router, true));
        seen = new SimulatedIncidents(net, "eye");
        seen.pass(70);
        assertThat(seen.texts()).as("learning the database").isEmpty();
    }

    @Test
    void aLinkHasItsAddressesAndMovesPairs() {
        net.segment("bob-cat").cut();
        Incident incident = seen.pass(10).only();
        assertThat(incident.text()).isEqualTo("Link bob - cat down");
        assertThat(incident.severity()).isEqualTo(Incident.Severity.WARNING);
        assertThat(incident.interfaces())
                .extracting(Incident.Interface::router, Incident.Interface::addresses)
                .containsExactly(tuple("bob", List.of("10.1.2.1")), tuple("cat", List.of("10.1.2.2")));
        assertThat(List.of(incident.lostPrefixCount(), incident.lostCount(), incident.movedCount()))
                .containsExactly(0L, 0L, 6L);
    }

    @Test
    void routersBehindOneLinkAreCutOffAndTheirAgeingOutIsNoNews() {
        net.segment("cat-dan").cut();
        Incident incident = seen.pass(1_400).only();
        assertThat(incident.text()).isEqualTo("Link cat - dan down");
        assertThat(incident.lostCount()).isEqualTo(12);
        assertThat(incident.notes()).anyMatch(note -> note.contains("Cut off") && note.contains("dan, eve"));
        net.segment("cat-dan").restore();
        assertThat(seen.pass(60).only().state()).isEqualTo(Incident.State.RESOLVED);
    }

    @Test
    void linksThatTheInventoryPutsInOneGroupAreOneIncident() {
        var facts = new Inventory.LinkFacts(null, List.of(7L), null);
        seen.inventory = new Inventory(Map.of(linkId("ann", "bob"), facts, linkId("dan", "eve"), facts), Map.of());
        net.segment("ann-bob").cut();
        net.segment("dan-eve").cut();
        assertThat(seen.pass(20).only().cause().srlg()).isEqualTo(7);
    }

    private String linkId(String one, String other) {
        return net.router(one).id() + "-" + net.router(other).id();
    }

    @Test
    void aRouterWithOneLinkOwnsUpToTheDoubt() {
        net.router("eve").crash();
        Incident incident = seen.pass(10).only();
        assertThat(incident.text()).isEqualTo("Router eve down");
        assertThat(incident.notes()).anyMatch(note -> note.contains("cannot tell its death"));
    }

    @Test
    void aLinkThatStaysDownWhenItsRouterReturnsBecomesAnIncident() {
        net.router("bob").crash();
        seen.pass(20);
        net.segment("bob-cat").cut();
        net.router("bob").boot();
        assertThat(seen.pass(100).incidents.values())
                .extracting(Incident::text, Incident::state)
                .containsExactly(
                        tuple("Router bob down", Incident.State.RESOLVED),
                        tuple("Link bob - cat down", Incident.State.OPEN));
    }

    @Test
    void aQuickRestartIsOneIncident() {
        net.router("bob").crash();
        net.router("bob").boot();
        Incident incident = seen.pass(90).only();
        assertThat(incident.cause().node()).isEqualTo(net.router("bob").id().toString());
        assertThat(incident.state()).isEqualTo(Incident.State.RESOLVED);
    }

    @Test
    void losingSightIsNoOutageAndWhatHappenedMeanwhileIsLate() {
        net.segment("eye-ann").cut();
        seen.pass(1_400);
        net.segment("bob-cat").cut();
        assertThat(seen.pass(30).texts()).isEmpty();
        net.segment("eye-ann").restore();
        Incident incident = seen.pass(90).only();
        assertThat(incident.text()).isEqualTo("Link bob - cat down");
        assertThat(incident.late()).isTrue();
    }

    @Test
    void raisingAllOfARoutersMetricsIsADrain() {
        net.router("bob").setCircuit("ann-bob", "l2DefaultMetric: 60");
        seen.pass(8);
        net.router("bob").setCircuit("bob-cat", "l2DefaultMetric: 60");
        assertThat(seen.pass(8).only().text()).startsWith("Router drained by its metrics: bob to ann from");
        assertThat(seen.messages).hasSize(1);
    }

    @Test
    void aMetricThatStaysIsTakenToBeMeantAfterADay() {
        net.router("bob").setCircuit("ann-bob", "l2DefaultMetric: 60");
        assertThat(seen.pass(10).only().state()).isEqualTo(Incident.State.OPEN);
        assertThat(seen.skip(ofDays(1)).only().notes()).anyMatch(note -> note.contains("taken to be meant"));
    }

    @Test
    void aWatchedPrefixSuffersBelowItsMinimumAndIsLostWithItsLastAdvertiser() {
        seen.watched.add(new WatchedPrefix(IpPrefix.parse(CUSTOMER), "customer-a", 2));
        advertise("bob", false);
        Incident incident = seen.pass(15).only();
        assertThat(incident.severity()).isEqualTo(Incident.Severity.WARNING);
        assertThat(incident.watchedPrefixes()).containsExactly("customer-a");
        assertThat(incident.singleAdvertiserPrefixes()).containsExactly(CUSTOMER);
        advertise("ann", false);
        assertThat(seen.pass(10).only().lostPrefixes())
                .containsExactly(new LostPrefix(CUSTOMER, List.of("ann", "bob"), 5));
        assertThat(seen.messages).hasSize(2).last().asString().startsWith("WORSENED");

        Stream.of("ann", "bob").forEach(router -> advertise(router, true));
        assertThat(seen.pass(20).only().state()).isEqualTo(Incident.State.RESOLVED);
    }

    @Test
    void aWatchedPrefixFromANewRouterIsReportedUntilItGoes() {
        seen.watched.add(new WatchedPrefix(IpPrefix.parse(CUSTOMER), "customer-a", 1));
        advertise("eve", true);
        assertThat(seen.pass(10).only().text())
                .isEqualTo("Watched prefix customer-a (" + CUSTOMER + ") appears from a new router, eve");
        advertise("eve", false);
        assertThat(seen.pass(20).only().state()).isEqualTo(Incident.State.RESOLVED);
    }

    @Test
    void theThirdAdvertiserMayComeAndGoUnremarked() {
        advertise("eve", true);
        seen.pass(10);
        advertise("eve", false);
        assertThat(seen.pass(20).texts()).isEmpty();
    }

    private void advertise(String router, boolean advertised) {
        net.router(router).set("externalRoutes: " + (advertised ? "[{prefix: " + CUSTOMER + "}]" : "[]"));
    }
}
