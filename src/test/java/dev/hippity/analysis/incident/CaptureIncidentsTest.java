package dev.hippity.analysis.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hippity.analysis.Sketch;
import dev.hippity.analysis.history.Timeline;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.traffic.Inventory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaptureIncidentsTest {
    private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    private final List<Timeline.Sighting> sightings = new ArrayList<>();

    /** A ring of six with two chords, but for some links. Two links that share no router run in one duct. */
    private void see(int second, String... without) {
        var sketch = new Sketch();
        Stream.of("a", "b", "c", "d", "e", "f").forEach(name -> sketch.hostname(name, name));
        for (String link : List.of("ab", "bc", "cd", "de", "ef", "fa", "ad", "be")) {
            if (!List.of(without).contains(link)) {
                sketch.link(link.substring(0, 1), link.substring(1), 10);
                if (link.equals("ab") || link.equals("de")) {
                    sketch.srlg(link.substring(0, 1), link.substring(1), 7);
                }
            }
        }
        sketch.lsps().forEach(lsp -> sightings.add(new Timeline.Sighting(START.plusSeconds(second), lsp)));
    }

    private List<Incident> incidents(boolean hasTime) {
        Network.Context context = Network.Context.none();
        return CaptureIncidents.of(
                new Timeline(List.of(), system -> false, context),
                sightings,
                Long.MAX_VALUE,
                lsps -> Network.of(lsps, context.readOnly()),
                List.of(),
                Inventory.NONE,
                () -> hasTime,
                100);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5})
    void theLinksOfASharedRiskGroupAreOneIncident(int apart) {
        see(0);
        if (apart > 0) {
            see(100, "ab");
        }
        see(100 + apart, "ab", "de");
        see(200);
        assertThat(incidents(true)).singleElement().satisfies(incident -> {
            assertThat(incident.cause().srlg()).isEqualTo(7);
            assertThat(incident.text()).isEqualTo("Shared-risk group 7: 2 links down (a - b, d - e)");
            assertThat(List.of(incident.start(), incident.end()))
                    .containsExactly(START.plusSeconds(100), START.plusSeconds(200));
        });
    }

    @Test
    void unrelatedLinksAreTwoAndWhatTheyLoseTogetherCountsToTheSecond() {
        see(0, "ad", "be");
        see(100, "ad", "be", "bc", "ef");
        assertThat(incidents(true))
                .extracting(Incident::text, Incident::lostCount)
                .containsExactly(tuple("Link b - c down", 0L), tuple("Link e - f down", 18L));
    }

    @Test
    void anImpactThatWasNotWorkedOutIsNullAndSaysWhy() {
        see(0);
        see(100, "bc");
        assertThat(incidents(false)).singleElement().satisfies(incident -> {
            assertThat(incident.lostPrefixCount()).isNull();
            assertThat(incident.notes()).anyMatch(note -> note.contains("were not counted"));
        });
    }
}
