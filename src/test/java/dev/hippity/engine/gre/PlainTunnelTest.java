package dev.hippity.engine.gre;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.Simulation;
import dev.hippity.engine.clnp.OsiNetwork;
import dev.hippity.engine.isis.Metric;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How soon two routers with default settings pass CLNP through a tunnel. */
class PlainTunnelTest {
    private final OsiNetwork osi = new OsiNetwork();
    private final Simulation net = osi.net.defaults("", "");

    @ParameterizedTest
    @CsvSource({"49.0001, true", "49.0001, false", "49.0002, true"})
    void withNothingElseTheyHaveRoutesAtOnce(String area, boolean loopbacks) {
        net.router("ann", "49.0001", "").router("bob", area, "");
        if (!loopbacks) {
            net.routers().forEach(router -> router.deleteCircuit("lo"));
        }
        new Islands(net).tunnel("ann", "bob");
        net.advance(ofSeconds(2));

        var routes = net.router("ann").snapshot().routes().osi(Metric.DEFAULT);
        assertThat(routes.attached()
                        || routes.systems().containsKey(net.router("bob").id()))
                .isTrue();
        assertThat(osi.ping("ann", "bob").isReply()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"49.0001, 0, 11", "49.0002, 0, 11", "49.0001, 20, 2"})
    void endSystemsWaitOnlyWhileTheirLansAreNew(String area, int ageOfLans, int seconds) {
        net.router("ann", "49.0001", "")
                .router("bob", area, "")
                .lan("west", "ann")
                .lan("east", "bob");
        osi.host("here", "49.0001", "west");
        osi.host("there", area, "east");
        net.advance(ofSeconds(ageOfLans));
        var islands = new Islands(net);
        islands.tunnel("ann", "bob");
        net.advance(ofSeconds(seconds));

        assertThat(osi.ping("here", "there").isReply()).isTrue();
        assertThat(islands.warnings()).isEqualTo("[]");
    }
}
