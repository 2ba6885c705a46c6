package dev.hippity.appliance.notifications;

import static dev.hippity.appliance.notifications.Examples.JSON;
import static dev.hippity.appliance.notifications.Examples.ORIGIN;
import static dev.hippity.appliance.notifications.Examples.body;
import static dev.hippity.appliance.notifications.Examples.change;
import static dev.hippity.appliance.notifications.Examples.incident;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.incident.Incident.Severity;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import dev.hippity.engine.isis.ChangeKind;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class OutboxTest {
    private static final Duration INTERVAL = ofSeconds(1);

    private final Outbox outbox = new WebhookChannel(JSON).newOutbox();
    private Format format = new GenericFormat(JSON);
    private Instant now = Instant.parse("2030-01-01T00:00:00Z");

    @Test
    void asReleasedAStormIsBatchedAndTheOldestAreGivenUp() {
        format = new ReleasedFormat(JSON);
        outbox.add(change(ChangeKind.ROUTER_DOWN, "change 0"), format);
        IntStream.range(1, 1_500)
                .forEach(number -> outbox.add(change(ChangeKind.ROUTER_UP, "change " + number), format));

        JsonNode first = body(take().orElseThrow());
        assertThat(first.get("changes")).hasSize(200);
        assertThat(first.get("dropped").asInt()).isEqualTo(500);
        assertThat(first.get("text").asString())
                .startsWith("ann:\nchange 500\n")
                .endsWith("and 690 more");
        settle(Attempt.arrived(""));
        assertThat(take()).isEmpty();
        assertThat(next().get("dropped").asInt()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPostIsTriedTenTimesWithGrowingPauses(boolean released) {
        format = released ? new ReleasedFormat(JSON) : format;
        outbox.add(change(ChangeKind.ROUTER_UP, "one"), format);
        var tried = new ArrayList<Integer>();
        for (int second = 0; second < 3_600; second++, now = now.plusSeconds(1)) {
            if (take().isPresent()) {
                tried.add(second);
                settle(Attempt.failed("away"));
            }
        }

        assertThat(tried).containsExactly(0, 1, 3, 7, 15, 31, 63, 127, 255, 511);
        assertThat(outbox.status().dropped()).isEqualTo(1);
    }

    @Test
    void aPauseThatTheReceiverAsksForIsKept() {
        tell(1, Severity.WARNING, Notice.OPENED);
        take();
        settle(new Attempt(Attempt.Result.FAILED, "429", ofSeconds(40)));

        now = now.plusSeconds(39);
        assertThat(take()).isEmpty();
        assertThat(next().get("incidents")).hasSize(1);
    }

    @Test
    void aFullQueueGivesUpTheLeastGrave() {
        tell(1, Severity.WARNING, Notice.OPENED);
        outbox.add(change(ChangeKind.ROUTER_DOWN, "the first real failure"), format);
        IntStream.range(0, 1_500).forEach(number -> outbox.add(change(ChangeKind.LINK_DOWN, "link"), format));
        outbox.add(change(ChangeKind.LINK_UP, "minor"), format);

        JsonNode first = next();
        assertThat(first.get("text").asString()).startsWith("CRITICAL: the first real failure");
        assertThat(first.get("incidents")).hasSize(1);
        assertThat(first.get("dropped").asInt()).isEqualTo(503);
    }

    @Test
    void noticesOfOneIncidentThatWaitTogetherBecomeOne() {
        tell(1, Severity.WARNING, Notice.OPENED);
        tell(1, Severity.CRITICAL, Notice.WORSENED);
        tell(1, Severity.CRITICAL, Notice.UPDATED);
        assertThat(notices()).containsExactly("1 opened critical");

        tell(1, Severity.CRITICAL, Notice.WORSENED);
        tell(2, Severity.INFO, Notice.OPENED);
        tell(1, Severity.CRITICAL, Notice.RESOLVED);
        tell(1, Severity.CRITICAL, Notice.UPDATED);
        assertThat(notices()).containsExactly("1 resolved critical", "2 opened info");
    }

    @Test
    void aRetryTakesInWhatHasComeSince() {
        tell(1, Severity.WARNING, Notice.OPENED);
        take();
        tell(1, Severity.WARNING, Notice.RESOLVED);
        tell(2, Severity.CRITICAL, Notice.OPENED);
        settle(Attempt.failed("away"));

        assertThat(notices()).containsExactly("2 opened critical", "1 resolved warning");
        assertThat(outbox.status().waiting()).isZero();
    }

    @Test
    void aReminderDoesNotHoldUpNews() {
        format = new AlertmanagerFormat(JSON, "am", INTERVAL);
        tell(1, Severity.WARNING, Notice.UPDATED);
        take();
        settle(Attempt.arrived(""));
        tell(2, Severity.WARNING, Notice.OPENED);

        assertThat(take()).isPresent();
    }

    private void tell(long id, Severity severity, Notice notice) {
        outbox.add(new Entry.Told(incident(id, severity, "text"), notice), format);
    }

    private List<String> notices() {
        return next().get("incidents")
                .valueStream()
                .map(each -> each.get("id") + " " + each.get("notice").asString() + " "
                        + each.get("severity").asString().toLowerCase(Locale.ROOT))
                .toList();
    }

    private JsonNode next() {
        now = now.plus(INTERVAL);
        JsonNode body = body(take().orElseThrow());
        settle(Attempt.arrived(""));
        return body;
    }

    private Optional<Format.Message> take() {
        return outbox.take(format, () -> ORIGIN, now);
    }

    private void settle(Attempt attempt) {
        outbox.settle(attempt, format, INTERVAL, now, now);
    }
}
