package dev.hippity.appliance.notifications;

import static java.time.Duration.ofMinutes;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import dev.hippity.engine.idrp.session.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/**
 * Alerts for API v2. Labels are an alert's identity, and routes go by severity, so an incident whose severity
 * changes ends one alert and starts another.
 */
record AlertmanagerFormat(JsonMapper json, String webhook, Duration interval) implements Format {
    /** How long an open incident fires without a reminder: enough for a restart, or the longest pause between tries. */
    static final Duration OPEN_LIFE = ofMinutes(15);
    /** An alert that arrives resolved notifies nobody, so what is over fires for the default group_interval. */
    static final Duration BRIEF_LIFE = ofMinutes(5);

    private record Alert(
            Map<String, String> labels,
            Map<String, String> annotations,
            Instant startsAt,
            Instant endsAt,
            String generatorURL) {}

    @Override
    public Message compose(Origin origin, List<Entry> waiting, long dropped) {
        List<Entry> entries =
                waiting.stream().sorted(Entry.worstFirst()).limit(MOST_ENTRIES).toList();
        return new Message(
                entries,
                List.of(json.writeValueAsString(
                        entries.stream().flatMap(entry -> alerts(entry, origin)).toList())));
    }

    @Override
    public boolean needsReminders() {
        return true;
    }

    private Stream<Alert> alerts(Entry entry, Origin origin) {
        Alert alert = alert(entry, origin);
        if (!(entry instanceof Entry.Told told) || told.former() == null || told.former() == told.severity()) {
            return Stream.of(alert);
        }
        var labels = new TreeMap<>(alert.labels);
        labels.put("severity", told.former().toString());
        return Stream.of(alert, new Alert(labels, alert.annotations, alert.startsAt, origin.now(), alert.generatorURL));
    }

    private Alert alert(Entry entry, Origin origin) {
        Story story = Story.inert(entry, origin);
        String severity = entry.severity().toString();
        var labels = new TreeMap<>(Map.of("reporter", origin.systemId(), "webhook", webhook, "severity", severity));
        var annotations = new TreeMap<>(Map.of(
                "summary", story.headline(),
                "description", story.detailLines(),
                "router", Prose.inert(origin.router())));
        entry.otherNetwork().ifPresent(id -> labels.put("network", id));
        Instant start = origin.now();
        Instant end = origin.now().plus(BRIEF_LIFE);
        if (entry instanceof Entry.Told told) {
            Incident incident = told.incident();
            labels.putAll(Map.of("alertname", "IsisIncident", "incident", Long.toString(incident.id())));
            annotations.put("cause", incident.cause().kind().toString());
            // The wall clock may have stepped back, and Alertmanager refuses an end before the start.
            start = Collections.min(List.of(incident.start(), origin.now()));
            if (told.closes()) {
                Instant ended = Collections.min(
                        List.of(Objects.requireNonNullElse(incident.end(), origin.now()), origin.now()));
                end = Collections.max(List.of(start, ended));
            } else if (incident.state() == Incident.State.OPEN || told.notice() == Notice.UPDATED) {
                end = origin.now().plus(OPEN_LIFE).plus(interval);
            }
        } else {
            labels.putAll(subject(entry));
        }
        return new Alert(labels, annotations, start, end, story.link());
    }

    private static Map<String, String> subject(Entry entry) {
        if (entry instanceof Entry.Changed changed) {
            Change change = changed.change();
            var labels = new TreeMap<>(
                    Map.of("alertname", "IsisChange", "kind", change.kind().toString()));
            Optional.ofNullable(change.node()).ifPresent(node -> labels.put("node", node));
            Optional.ofNullable(change.link()).ifPresent(link -> labels.put("link", link));
            return labels;
        }
        if (entry instanceof Entry.Raised raised) {
            return Map.of(
                    "alertname",
                    "IsisEvent",
                    "type",
                    raised.event().type(),
                    "object",
                    raised.event().object());
        }
        return Map.of("alertname", "HippitySample");
    }
}
