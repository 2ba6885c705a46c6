package dev.hippity.appliance.networks.sources;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hippity.analysis.history.Change;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.PduDecoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a router says, and tells history, when nothing keeps its database up to date; on the simulated clock. */
class LostSightTest {
    private final Simulation net = Simulation.seeded(15)
            .defaults("type: level2Only", "")
            .link("ann", "bob")
            .link("bob", "cat")
            .link("cat", "ann")
            .link("cat", "dan");

    @Test
    void lspsThatAgeOutUnseenAreNoNewsAndWhatWasMissedIsToldLate() {
        SimulatedSource eye = monitor();
        assertThat(eye.staleSince()).as("before its first adjacency").isNotNull();
        net.runUntilConverged();
        assertThat(eye.staleSince()).isNull();
        assertThat(eye.news()).isNotEmpty().noneMatch(Change::late);

        Instant cut = now();
        net.segment("eye-ann").cut();
        net.advance(ofSeconds(10));
        assertThat(eye.news()).extracting(Change::text).containsExactly("Link ann - eye down");
        net.segment("ann-bob").cut();
        net.router("dan").crash();
        net.advance(ofMinutes(45));
        assertThat(eye.snapshot()).as("all but its own have aged out").hasSize(1);
        assertThat(eye.news()).isEmpty();
        assertThat(eye.staleSince()).isCloseTo(cut, within(1, ChronoUnit.SECONDS));

        net.segment("eye-ann").restore();
        net.runUntilConverged();
        assertThat(eye.staleSince()).isNull();
        assertThat(upsAndDowns(eye))
                .containsExactlyInAnyOrder(
                        "Link ann - eye up",
                        "late: Link ann - bob down",
                        "late: Link cat - dan down",
                        "late: Router dan down");

        net.segment("ann-bob").restore();
        net.runUntilConverged();
        assertThat(upsAndDowns(eye)).containsExactly("Link ann - bob up");
    }

    @Test
    void anAdjacencyAloneDoesNotMakeItCurrent() {
        SimulatedSource eye = monitor();
        net.runUntilConverged();
        net.segment("eye-ann").cut();
        net.segment("ann-bob").cut();
        net.runUntilConverged();

        net.segment("eye-ann")
                .drop(frame -> PduDecoder.decode(frame.pdu()) instanceof Lsp)
                .restore();
        net.advance(ofSeconds(5));
        assertThat(net.router("eye").neighbours()).containsExactly("ann");
        assertThat(eye.staleSince()).isNotNull();

        net.segment("eye-ann").drop(frame -> false);
        net.runUntilConverged();
        assertThat(eye.staleSince()).isNull();
    }

    @Test
    void theDisOfALanGetsNoCsnpAndIsCurrentAfterAPause() {
        net.lan("lan", "dis", "ann").router("dis").setCircuit("lan", "l2IntermediateSystemPriority: 127");
        var dis = new SimulatedSource(net, "dis");
        net.runUntilConverged();
        net.segment("lan").cut();
        net.runUntilConverged();
        assertThat(dis.staleSince()).isNotNull();

        net.segment("lan").restore();
        net.advance(ofSeconds(60));
        assertThat(dis.staleSince()).isNull();
    }

    @Test
    void oneOfTwoLevelsIsStaleForAsLongAsItHoldsOldLsps() {
        net.router("edge", "49.0002", "type: level1And2").router("leaf", "49.0002", "type: level1Only");
        var edge = new SimulatedSource(net.link("edge", "ann").link("edge", "leaf"), "edge");
        net.segment("edge-leaf").cut();
        net.runUntilConverged();
        assertThat(edge.staleSince()).as("a level that never had a neighbour").isNull();

        net.segment("edge-leaf").restore();
        net.runUntilConverged();
        net.segment("edge-leaf").cut();
        net.advance(ofMinutes(1));
        assertThat(edge.staleSince()).isNotNull();
        net.advance(ofMinutes(45));
        assertThat(edge.staleSince()).isNull();
    }

    @Test
    void aRouterThatNeverHadANeighbourIsANetworkOfOneUntilRoutingIsOff() {
        var hermit = new SimulatedSource(net, "hermit");
        net.runUntilConverged();
        assertThat(hermit.staleSince()).isNull();

        net.router("hermit").set("enabled: false");
        net.advance(ofSeconds(1));
        assertThat(hermit.staleSince()).isNotNull();
    }

    @Test
    void aListenCircuitIsCurrentWhileItHears() {
        net.router("ear").setCircuit("mirror", "type: listen").host().plug("mirror", net.segment("ann-bob"), List.of());
        var ear = new SimulatedSource(net, "ear");
        net.runUntilConverged().advance(ofMinutes(5));
        assertThat(ear.staleSince()).as("on hellos alone").isNull();

        net.segment("ann-bob").drop(frame -> true);
        net.advance(ofMinutes(2));
        assertThat(ear.staleSince()).isNotNull();

        net.segment("ann-bob").drop(frame -> false);
        net.runUntilConverged();
        assertThat(ear.staleSince()).isNull();
    }

    private SimulatedSource monitor() {
        net.link("eye", "ann").router("eye").set("role: monitor");
        return new SimulatedSource(net, "eye");
    }

    private Instant now() {
        return net.clock().timers().timeOfDay();
    }

    private static List<String> upsAndDowns(SimulatedSource source) {
        return source.news().stream()
                .filter(change -> change.kind().toString().matches("(link|router)(Up|Down)"))
                .map(change -> (change.late() ? "late: " : "") + change.text())
                .toList();
    }
}
