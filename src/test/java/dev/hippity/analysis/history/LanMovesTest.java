package dev.hippity.analysis.history;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.Labs;
import dev.hippity.analysis.model.Network;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.clnp.OsiNetwork;
import dev.hippity.engine.isis.ChangeKind;
import dev.hippity.engine.isis.Level;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LanMovesTest {
    private final OsiNetwork osi = new OsiNetwork();
    private final Simulation net = osi.net;

    @Test
    void aLanWhoseTwoPseudonodesTurnOutToBeOneLosesNoLink() {
        net.router("ann", "49.0001", "").router("bob", "49.0001", "").router("cat", "49.0001", "type: level1");
        net.lan("office", "ann", "bob", "cat").runUntilConverged();
        var ann = net.router("ann");
        // Of level 2, only the LSPs of bob, its DIS, have come.
        Network forming = Network.of(Stream.concat(
                        ann.lsps(Level.L1).stream(),
                        ann.lsps(Level.L2).stream()
                                .filter(lsp -> !lsp.id().system().equals(ann.id())))
                .toList());
        Network formed = Labs.lookup(net).network();

        assertThat(forming.vertices()).hasSize(formed.vertices().size() + 1);
        assertThat(downs(forming, formed)).isEmpty();
    }

    @Test
    void norDoesARouterThatWasAloneOnItUntilItIsCutOff() {
        net.router("ann", "49.0001", "type: level1").router("bob", "49.0001", "type: level1");
        net.lan("office", "ann", "bob").router("bob").terminate();
        osi.host("desk", "49.0001", "office");
        net.advance(ofSeconds(60));
        Network alone = Labs.lookup(net).network();
        assertThat(alone.links()).hasSize(1);

        net.router("bob").boot();
        net.advance(ofSeconds(60));
        Network met = Labs.lookup(net).network();
        assertThat(met.link(alone.links().get(0).id())).isNegative();
        assertThat(downs(alone, met)).isEmpty();
        assertThat(downs(met, alone)).hasSize(2);
    }

    private static List<String> downs(Network before, Network after) {
        return Differences.between(before, after).stream()
                .filter(change -> change.kind() == ChangeKind.LINK_DOWN)
                .map(Change::text)
                .toList();
    }
}
