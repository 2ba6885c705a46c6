package dev.hippity.appliance.notifications;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.incident.Incident.Severity;
import dev.hippity.appliance.audit.AuditEntry;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import dev.hippity.engine.attribute.Words;
import dev.hippity.engine.config.SyslogSettings;
import dev.hippity.engine.idrp.session.Message;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A message of RFC 5424 for each entry, in the order of their coming. */
record SyslogFormat(SyslogSettings.Facility facility, int mostOctets) implements Format {
    /** RFC 5426 §3.2: what crosses any IPv6 path whole. */
    static final int DATAGRAM = 1_180;
    /** RFC 5425 §4.3.1: what every collector must take. */
    static final int STREAM = 2_048;

    /** Hippity has no enterprise number; this is the one that RFC 5612 sets aside for examples. */
    private static final String SD_ID = "hippity@32473";

    private static final int LONGEST_PARAMETER = 64;
    private static final int NOTICE = 5;

    @Override
    public Message compose(Origin origin, List<Entry> waiting, long dropped) {
        List<Entry> entries = waiting.stream().limit(MOST_ENTRIES).toList();
        var lines = new ArrayList<String>();
        if (dropped > 0) {
            lines.add(head(origin, level(Severity.WARNING), origin.now(), "dropped", Map.of("count", dropped)) + dropped
                    + " messages could not be delivered");
        }
        entries.forEach(entry -> lines.add(line(entry, origin)));
        return new Message(entries, lines);
    }

    private String line(Entry entry, Origin origin) {
        var data = new LinkedHashMap<String, @Nullable Object>();
        data.put("severity", entry.severity());
        data.put("network", entry.otherNetwork().orElse(null));
        int level = level(entry.severity());
        Instant time = origin.now();
        String type = "test";
        if (entry instanceof Entry.Told told) {
            Incident incident = told.incident();
            type = "incident";
            if (told.notice() == Notice.OPENED) {
                time = incident.start();
            } else if (told.notice() == Notice.RESOLVED) {
                time = Objects.requireNonNullElse(incident.end(), time);
            }
            level = told.closes() ? NOTICE : level;
            data.put("incident", incident.id());
            data.put("notice", Words.of(told.notice()));
            data.put("cause", incident.cause().kind());
            data.put("node", incident.cause().node());
            data.put("link", incident.cause().link());
            data.put("lostPrefixCount", incident.lostPrefixCount());
            data.put("lostCount", incident.lostCount());
            data.put("movedCount", incident.movedCount());
        } else if (entry instanceof Entry.Changed changed) {
            type = "change";
            time = Objects.requireNonNullElse(changed.change().time(), time);
            data.put("kind", changed.change().kind());
            data.put("node", changed.change().node());
            data.put("link", changed.change().link());
        } else if (entry instanceof Entry.Raised raised) {
            type = "event";
            time = raised.event().time();
            data.put("type", raised.event().type());
            data.put("object", raised.event().object());
        } else if (entry instanceof Entry.Audited audited) {
            type = "audit";
            AuditEntry line = audited.entry();
            time = line.lastTime();
            data.put("caller", line.caller());
            data.put("via", line.via());
            data.put("address", line.address());
            data.put("action", line.action());
            data.put("object", line.object());
            data.put("router", line.router());
            data.put("outcome", line.outcome());
            data.put("status", line.status());
            data.put("count", line.count());
        }
        Story story = Story.plain(entry, origin);
        String head = head(origin, level, time, type, data);
        String tail = " " + story.link();
        return head + text(story, mostOctets - octets(head) - octets(tail)) + tail;
    }

    private String head(Origin origin, int level, Instant time, String type, Map<String, ?> data) {
        var head = new StringBuilder("<%d>1 %s %s hippity - %s [%s"
                .formatted(
                        facility.code() * 8 + level,
                        time.truncatedTo(ChronoUnit.MILLIS),
                        Prose.clipped(origin.router().replaceAll("[^!-~]", "_"), 255),
                        type,
                        SD_ID));
        data.forEach((name, value) -> {
            if (value != null) {
                // RFC 5424 §6.3.3.
                String escaped = Prose.clipped(Prose.oneLine(value.toString()), LONGEST_PARAMETER)
                        .replaceAll("[\"\\\\\\]]", "\\\\$0");
                head.append(' ').append(name).append("=\"").append(escaped).append('"');
            }
        });
        return head.append("] ").toString();
    }

    /** RFC 5424 §6.4: UTF-8 starts with a byte order mark. ASCII goes without, since collectors show it. */
    private static String text(Story story, int room) {
        String words = story.headline() + "; " + String.join("; ", story.details());
        String text = (octets(words) > words.length() ? "\ufeff" : "") + words;
        while (octets(text) > room && text.length() > 8) {
            text = Prose.clipped(text, Math.max(8, text.length() - Math.max(1, (octets(text) - room) / 3)));
        }
        return text;
    }

    private static int octets(String text) {
        return text.getBytes(UTF_8).length;
    }

    /** RFC 5424 table 2. */
    private static int level(Severity severity) {
        return switch (severity) {
            case CRITICAL -> 2;
            case WARNING -> 4;
            case INFO -> 6;
        };
    }
}
