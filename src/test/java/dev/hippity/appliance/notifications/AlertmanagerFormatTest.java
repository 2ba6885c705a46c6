package dev.hippity.appliance.notifications;

import static dev.hippity.appliance.notifications.Examples.JSON;
import static dev.hippity.appliance.notifications.Examples.ORIGIN;
import static dev.hippity.appliance.notifications.Examples.START;
import static dev.hippity.appliance.notifications.Examples.body;
import static dev.hippity.appliance.notifications.Examples.change;
import static dev.hippity.appliance.notifications.Examples.ended;
import static dev.hippity.appliance.notifications.Examples.incident;
import static dev.hippity.appliance.notifications.Examples.opened;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.incident.Incident.Severity;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import dev.hippity.engine.attribute.AttributePath;
import dev.hippity.engine.config.WebhookSettings;
import dev.hippity.engine.isis.ChangeKind;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlertmanagerFormatTest {
    private final Format format = new AlertmanagerFormat(JSON, "am", ofSeconds(3_600));

    @Test
    void anOpenIncidentOutlastsTheLongestWaitForItsReminder() {
        assertThat(end(opened(incident(1, Severity.WARNING, "x"))))
                .isAfter(ORIGIN.now().plusSeconds(3_600).plus(Receiver.REMINDER_INTERVAL));
    }

    @Test
    void aResolutionEndsItThenAndWhatWasNeverAnnouncedFiresBriefly() {
        var resolved = new Entry.Told(ended(1, Severity.WARNING, "x"), Notice.RESOLVED);
        Instant briefly = ORIGIN.now().plus(AlertmanagerFormat.BRIEF_LIFE);

        assertThat(end(resolved)).isEqualTo(START.plusSeconds(30));
        assertThat(end(new Entry.Told(incident(1, Severity.WARNING, "x"), Notice.OPENED).then(resolved)))
                .isEqualTo(briefly);
        assertThat(end(opened(ended(2, Severity.INFO, "x")))).isEqualTo(briefly);
        assertThat(end(change(ChangeKind.LINK_DOWN, "x"))).isEqualTo(briefly);
    }

    @Test
    void incidentsOfTwoNetworksWithOneNumberAreTwoAlerts() {
        var live = new Entry.Told(incident(1, Severity.WARNING, "x"), Notice.OPENED);
        var other = new Entry.Told("bgp-ls", incident(1, Severity.WARNING, "x"), Notice.OPENED);
        var open = new OpenIncidents();
        open.follow(live);
        open.follow(other);
        open.follow(new Entry.Told(ended(1, Severity.WARNING, "x"), Notice.RESOLVED));
        assertThat(open.reminders()).extracting(Entry::network).containsExactly("bgp-ls");

        var format = new AlertmanagerFormat(JSON, "am", Duration.ZERO);
        assertThat(format.compose(ORIGIN, List.of(live), 0).toString()).doesNotContain("\"network\"");
        assertThat(format.compose(ORIGIN, List.of(other), 0).toString())
                .contains("\"network\":\"bgp-ls\"", "In bgp-ls: x", "incident=1&network=bgp-ls");
    }

    @Test
    void openIncidentsAreSentAgainEachMinuteUntilTheyAreResolved() {
        var open = new OpenIncidents();
        open.follow(new Entry.Told(incident(1, Severity.WARNING, "from before a restart"), Notice.UPDATED));
        open.follow(new Entry.Told(incident(2, Severity.WARNING, "x"), Notice.OPENED));
        open.follow(new Entry.Told(ended(2, Severity.WARNING, "x"), Notice.RESOLVED));
        open.follow(new Entry.Told(ended(2, Severity.WARNING, "acknowledged"), Notice.UPDATED));
        open.follow(new Entry.Told(ended(3, Severity.INFO, "over at once"), Notice.OPENED));
        assertThat(open.reminders())
                .extracting(entry -> ((Entry.Told) entry).incident().id())
                .containsExactly(1L);

        var now = new AtomicReference<>(START);
        var receiver = new Receiver(
                new WebhookChannel(JSON),
                WebhookSettings.SCHEMA.parse(
                        Map.of("name", "am", "url", "http://127.0.0.1:9", "format", "alertmanager"),
                        AttributePath.ROOT,
                        null),
                now::get);
        assertThat(IntStream.range(0, 150).filter(second -> {
                    now.set(START.plusSeconds(second));
                    return receiver.isDueForReminders();
                }))
                .containsExactly(0, 60, 120);
    }

    private Instant end(Entry entry) {
        return Instant.parse(
                body(format.compose(ORIGIN, List.of(entry), 0)).at("/0/endsAt").asString());
    }
}
