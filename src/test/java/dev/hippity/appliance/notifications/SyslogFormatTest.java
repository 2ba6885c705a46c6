package dev.hippity.appliance.notifications;

import static dev.hippity.appliance.notifications.Examples.ORIGIN;
import static dev.hippity.appliance.notifications.Examples.START;
import static dev.hippity.appliance.notifications.Examples.change;
import static dev.hippity.appliance.notifications.Examples.ended;
import static dev.hippity.appliance.notifications.Examples.event;
import static dev.hippity.appliance.notifications.Examples.incident;
import static dev.hippity.appliance.notifications.Examples.opened;
import static dev.hippity.appliance.notifications.Examples.withImpact;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.incident.Incident.Severity;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import dev.hippity.engine.config.SyslogSettings;
import dev.hippity.engine.isis.ChangeKind;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SyslogFormatTest {
    private final Format format = new SyslogFormat(SyslogSettings.Facility.LOCAL7, SyslogFormat.DATAGRAM);

    @Test
    void anIncidentIsOneLineOfRfc5424() {
        assertThat(line(opened(incident(7, Severity.CRITICAL, "Router b.example\ndown"))))
                .isEqualTo("<186>1 2020-01-01T12:00:00Z ann hippity - incident [hippity@32473 severity=\"critical\""
                        + " incident=\"7\" notice=\"opened\" cause=\"routerDown\" node=\"0000.0000.0002\"]"
                        + " CRITICAL: Router b.example down; At 2020-01-01 12:00:00 UTC; Impact: being worked out"
                        + " https://noc.example.net/hippity/incidents?incident=7&router=ann");
    }

    @Test
    void severitiesAreMapped() {
        assertThat(Stream.of(
                                change(ChangeKind.LINK_DOWN, "x"),
                                event("adjacencyStateChange", Map.of("newAdjacencyState", "down")),
                                event("adjacencyStateChange", Map.of("newAdjacencyState", "up")),
                                new Entry.Told(ended(1, Severity.CRITICAL, "x"), Notice.RESOLVED))
                        .map(entry -> line(entry).substring(0, 5)))
                .containsExactly("<188>", "<188>", "<190>", "<189>");
    }

    @Test
    void aLongMessageFitsADatagramAndKeepsItsLink() {
        for (String piece : List.of("x", "\u4e2d", "\ud83d\ude00")) {
            String line = line(opened(withImpact(7, piece.repeat(255))));

            assertThat(line.getBytes(UTF_8).length).isBetween(1_100, 1_180);
            assertThat(line).endsWith("... https://noc.example.net/hippity/incidents?incident=7&router=ann");
            assertThat(line.contains("] \ufeffCRITICAL")).isNotEqualTo(piece.equals("x"));
        }
    }

    @Test
    void whatWasGivenUpIsTold() {
        assertThat(format.compose(ORIGIN, List.of(new Entry.Sample(START)), 3)
                        .parts()
                        .get(0))
                .endsWith("dropped [hippity@32473 count=\"3\"] 3 messages could not be delivered");
    }

    private String line(Entry entry) {
        return format.compose(ORIGIN, List.of(entry), 0).parts().get(0);
    }
}
