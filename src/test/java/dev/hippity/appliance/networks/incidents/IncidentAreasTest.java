package dev.hippity.appliance.networks.incidents;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.impact.LostPrefix;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.model.LinkIds;
import dev.hippity.analysis.model.Network;
import dev.hippity.engine.SimulatedRouter;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.address.Nsap;
import dev.hippity.engine.esis.EndSystem;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.Pdu;
import dev.hippity.engine.isis.pdu.PduDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two areas, as ann sees them. Her LAN has two DISs: bob at level 2, and dan at level 1. Of the other area she sees only leaks. */
class IncidentAreasTest {
    private final Simulation net =
            Simulation.seeded(1).defaults("minimumLspGenerationInterval: 1", "isisHelloTimer: 1");
    private SimulatedIncidents seen;

    @BeforeEach
    void start() {
        net.router("ann", "49.0001", "")
                .router("bob", "49.0001", "")
                .router("cat", "49.0001", "type: level1")
                .router("dan", "49.0001", "type: level1")
                .router("eve", "49.0002", "")
                .router("fay", "49.0002", "")
                .router("gus", "49.0002", "type: level1")
                .router("hal", "49.0002", "type: level1")
                .lan("lan", "ann", "bob", "cat", "dan")
                .link("ann", "bob")
                .link("ann", "eve")
                .link("bob", "fay")
                .link("eve", "gus")
                .link("fay", "gus")
                .link("gus", "hal");
        seen = new SimulatedIncidents(net, "ann");
        assertThat(seen.pass(70).texts()).as("learning the database").isEmpty();
    }

    @Test
    void theElectionsThatFollowALevelOneDisAreNoIncidents() {
        net.router("dan").stop();
        assertThat(seen.pass(6).only().text()).isEqualTo("Router dan down");
        net.router("dan").boot();
        assertThat(seen.pass(80).only().state()).isEqualTo(Incident.State.RESOLVED);
    }

    @Test
    void aNewDisAtLevelOneIsNoFailureOfTheLan() {
        net.router("cat").setCircuit("lan", "l1IntermediateSystemPriority: 100");
        assertThat(seen.pass(45).only().text()).isEqualTo("A LAN has a new DIS: cat in place of dan");
    }

    @Test
    void aLinkToALanEndsThoughItReturnsOneLevelAtATime() {
        for (String router : List.of("ann", "bob")) {
            net.router(router).setCircuit("lan", "enabled: false");
            assertThat(seen.pass(45).only().state()).isEqualTo(Incident.State.OPEN);
            net.router(router).setCircuit("lan", "enabled: true");
            assertThat(seen.pass(80).only().state()).isEqualTo(Incident.State.RESOLVED);
            assertThat(seen.only().count()).isOne();
            seen.startAfresh();
        }
    }

    @Test
    void routersThatWereEachAloneOnALanLoseNothingByMeeting() {
        // With an end system, a LAN has a pseudonode however few its routers.
        net.lan("new", "ann", "bob", "cat");
        net.network().host("host").plug("eth0", net.segment("new"), List.of());
        new EndSystem(
                net.clock().timers(),
                net.network().host("host"),
                "eth0",
                Nsap.parse("49.0001.0000.0000.0051.01"),
                ofSeconds(2));
        net.segment("new").drop(frame -> PduDecoder.decodeObserved(frame.pdu()) instanceof Pdu);
        assertThat(seen.pass(20).toString()).containsPattern("Link ann - ann\\.0[2-9] up");
        net.segment("new").drop(frame -> false);
        assertThat(seen.pass(90).texts()).as(seen::toString).isEmpty();
    }

    @Test
    void leaksThatFlapAtTwoBordersAreOneIncident() {
        for (int flap = 0; flap < 3; flap++) {
            net.segment("gus-hal").cut();
            seen.pass(6);
            net.segment("gus-hal").restore();
            seen.pass(8);
        }
        assertThat(seen.pass(30).only().count()).isEqualTo(3);
    }

    @Test
    void ourOwnRestartIsOneIncidentAndCostsWhatOurFailureWould() {
        net.router("ann").set("enabled: false");
        seen.pass(2);
        net.router("ann").set("enabled: true");
        Incident incident = seen.pass(80).only();
        assertThat(incident.text()).isEqualTo("Router ann restarted");
        assertThat(incident.lostPrefixes())
                .extracting(LostPrefix::prefix)
                .contains(net.router("ann").loopback())
                .doesNotContain(net.router("hal").loopback());
    }

    @Test
    void aRouterThatWasCutOffOutOfSightHasNotRestarted() {
        Stream.of("lan", "ann-bob").forEach(link -> net.segment(link).cut());
        seen.pass(45);
        Stream.of("lan", "ann-bob").forEach(link -> net.segment(link).restore());
        assertThat(seen.pass(80).texts()).isNotEmpty().noneMatch(text -> text.contains("restarted"));
    }

    /** A whole lab has each router's own LSPs, so no successor's purge takes a stopped DIS's pseudonode away. */
    @Test
    void aStoppedDisIsDownInALabThoughItsPseudonodeListsIt() {
        SimulatedRouter bob = net.router("bob");
        var lsps = new ArrayList<>(own(bob).toList());
        bob.stop();
        seen.pass(20);
        net.routers().stream().filter(each -> !each.isDown()).flatMap(this::own).forEach(lsps::add);
        var all = net.routers().stream().map(SimulatedRouter::id).collect(Collectors.toSet());
        Network lab = Network.of(lsps, new Network.Context(all, Set.of(), Map.of(), new LinkIds()));
        assertThat(lab.isDown(lab.index(bob.id().node()))).isTrue();
    }

    private Stream<Lsp> own(SimulatedRouter router) {
        return router.snapshot().databases().keySet().stream()
                .flatMap(level -> router.lsps(level).stream())
                .filter(lsp -> lsp.id().system().equals(router.id()) && !lsp.isPurge());
    }
}
