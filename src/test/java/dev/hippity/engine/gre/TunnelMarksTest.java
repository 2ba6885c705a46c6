package dev.hippity.engine.gre;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.audit.Audit;
import dev.hippity.analysis.history.Differences;
import dev.hippity.analysis.history.Timeline;
import dev.hippity.analysis.incident.CaptureIncidents;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.bgp.ls.Routes;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.tlv.TunnelMark;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A database means the same to the analysis and to BGP-LS without the marks of its tunnels. */
class TunnelMarksTest {
    @ParameterizedTest
    @CsvSource({"wide, false, 2", "narrow, false, 2", "wide, true, 3"})
    void marksAreNoLinksAndNoTopologies(String style, boolean advertised, int links) {
        Simulation net = Simulation.seeded(1)
                .defaults("metricStyle: " + style, "")
                .link("ann", "cat")
                .link("bob", "dan");
        var islands = new Islands(net);
        islands.tunnel("ann", "bob");
        if (advertised) {
            islands.acceptIpLoss();
        }
        islands.settle();
        List<Lsp> marked = Stream.of(Level.values())
                .flatMap(level -> net.router("cat").lsps(level).stream())
                .toList();
        List<Lsp> bare = marked.stream().map(TunnelMarksTest::withoutMarks).toList();
        assertThat(marked.stream()
                        .flatMap(lsp -> lsp.tlvs().stream())
                        .map(TunnelMark::in)
                        .flatMap(List::stream))
                .hasSize(4);

        Network network = Network.of(marked);
        assertThat(network.links()).hasSize(links);
        assertThat(Audit.of(network, Set.of())).isEqualTo(Audit.of(Network.of(bare), Set.of()));
        assertThat(Differences.between(Network.of(bare), network)).isEmpty();
        assertThat(Routes.of(marked).keySet()).isEqualTo(Routes.of(bare).keySet());
        assertThat(Routes.standard(Routes.of(marked))).isEqualTo(Routes.standard(Routes.of(bare)));
        assertThat(Network.of(Routes.lsps(Routes.of(marked))).links()).hasSize(links);

        var sightings = Stream.concat(
                        marked.stream().map(lsp -> new Timeline.Sighting(Instant.EPOCH, lsp)),
                        bare.stream().map(lsp -> new Timeline.Sighting(Instant.EPOCH.plusSeconds(600), lsp)))
                .toList();
        var timeline = new Timeline(List.of(), system -> false);
        assertThat(CaptureIncidents.of(
                        timeline, sightings, Long.MAX_VALUE, Network::of, List.of(), Inventory.NONE, () -> true, 100))
                .isEmpty();
    }

    private static Lsp withoutMarks(Lsp lsp) {
        return Lsp.of(
                lsp.level(),
                lsp.id(),
                lsp.sequenceNumber() + 1,
                lsp.remainingLifetime(),
                lsp.flags(),
                lsp.tlvs().stream().filter(tlv -> TunnelMark.in(tlv).isEmpty()).toList());
    }
}
