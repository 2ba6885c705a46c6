package dev.hippity.appliance.networks.incidents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.impact.LostPrefix;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.isis.ChangeKind;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** ann sees of the other area only level 2: its borders eve and fay, and what they leak. */
class IncidentsOutOfSightTest {
    private Simulation net;

    private SimulatedIncidents start(int seed, Consumer<Simulation> area) {
        net = Simulation.seeded(seed).defaults("minimumLspGenerationInterval: " + (1 + seed % 2), "isisHelloTimer: 1");
        net.router("ann", "49.0001", "")
                .router("eve", "49.0002", "")
                .router("fay", "49.0002", "")
                .router("gus", "49.0002", "type: level1")
                .router("hal", "49.0002", "type: level1")
                .link("ann", "eve")
                .link("ann", "fay");
        area.accept(net);
        var seen = new SimulatedIncidents(net, "ann");
        assertThat(seen.pass(70).texts()).as("learning the database").isEmpty();
        return seen;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aLanOfBordersTakesWhatLiesBehindIt(int seed) {
        var seen = start(
                seed,
                area -> area.link("eve", "fay").lan("lan", "eve", "fay", "gus").link("gus", "hal"));
        for (int flap = 1; flap <= 2; flap++) {
            net.segment("lan").cut();
            Incident incident = seen.pass(20).only();
            assertThat(incident.cause().kind()).isEqualTo(ChangeKind.LINK_DOWN);
            assertThat(incident.count()).isEqualTo(flap);
            assertThat(incident.lostPrefixes())
                    .extracting(LostPrefix::prefix)
                    .contains(net.router("gus").loopback(), net.router("hal").loopback());
            net.segment("lan").restore();
            assertThat(seen.pass(70).only().state()).isEqualTo(Incident.State.RESOLVED);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void anAreaThatSplitsIsOneIncidentThatOwnsUpToWhatItCannotSee(int seed) {
        var seen =
                start(seed, area -> area.link("eve", "gus").link("gus", "hal").link("hal", "fay"));
        net.segment("gus-hal").drop(frame -> true);
        Incident incident = seen.pass(40).only();
        assertThat(incident.text()).contains("withdrawn by", "eve", "fay");
        assertThat(incident.notes()).anyMatch(note -> note.contains("out of sight"));
        net.segment("gus-hal").drop(frame -> false);
        assertThat(seen.pass(40).only().state()).isEqualTo(Incident.State.RESOLVED);
    }

    @Test
    void twoRoutersThatDieTogetherAreNotCountedAsLiving() {
        var seen = start(
                1,
                area -> area.link("eve", "fay")
                        .router("bob", "49.0001", "")
                        .link("ann", "bob")
                        .link("bob", "eve")
                        .link("bob", "fay"));
        Stream.of("eve", "fay").forEach(router -> net.router(router).crash());
        assertThat(seen.pass(40).texts()).containsExactlyInAnyOrder("Router eve down", "Router fay down");
        assertThat(seen.incidents.values()).flatExtracting(Incident::notes).noneMatch(note -> note.contains("living"));
    }
}
