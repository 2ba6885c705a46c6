package dev.hippity.appliance.notifications;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.impact.LostPrefix;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.incident.Incident.Severity;
import dev.hippity.appliance.events.LoggedEvent;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.ChangeKind;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Entries for tests. An incident is read from a tree, so that each test names only what it cares about. */
final class Examples {
    static final Instant START = Instant.parse("2020-01-01T12:00:00Z");
    static final Origin ORIGIN =
            new Origin("ann", "0000.0000.0001", "https://noc.example.net/hippity", "ann", START.plusSeconds(60));
    static final JsonMapper JSON = JsonMapper.shared();

    private Examples() {}

    /** Open, with its impact unknown, but for the fields given as name, value, name, value. */
    static Incident incident(long id, Severity severity, String text, Object... fields) {
        var open = new Incident(
                id,
                START,
                null,
                START,
                START,
                Incident.State.OPEN,
                severity,
                text,
                new Incident.Cause(ChangeKind.ROUTER_DOWN, "0000.0000.0002", null, null),
                1,
                List.of(),
                List.of(),
                List.of(),
                null,
                null,
                null,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                1,
                false,
                true,
                List.of(),
                null);
        ObjectNode tree = JSON.valueToTree(open);
        for (int at = 0; at < fields.length; at += 2) {
            tree.set((String) fields[at], JSON.valueToTree(fields[at + 1]));
        }
        return JSON.treeToValue(tree, Incident.class);
    }

    static Incident ended(long id, Severity severity, String text) {
        return incident(id, severity, text, "state", Incident.State.RESOLVED, "end", START.plusSeconds(30));
    }

    /** With the name wherever a neighbour's text can stand. */
    static Incident withImpact(long id, String name) {
        return incident(
                id,
                Severity.CRITICAL,
                "Router " + name + " down",
                "lostPrefixCount",
                7,
                "lostCount",
                12,
                "movedCount",
                40,
                "lostPrefixes",
                List.of(
                        new LostPrefix("203.0.113.0/24", List.of(name), 3),
                        new LostPrefix("2001:db8:ab::/48", List.of(name), 3)),
                "watchedPrefixes",
                List.of("customer-a"),
                "singleAdvertiserPrefixes",
                List.of("198.51.100.0/24"),
                "interfaces",
                Collections.nCopies(6, new Incident.Interface(name, "link", List.of("192.0.2.1"))),
                "notes",
                Collections.nCopies(4, "The LSP of " + name + " is missing"));
    }

    static Entry opened(Incident incident) {
        return new Entry.Told(incident, Notice.OPENED);
    }

    static Entry change(ChangeKind kind, String text) {
        return new Entry.Changed(Change.at(new SystemId(2).node(), kind, text).stamped(1L, START));
    }

    static Entry event(String type, Map<String, Object> arguments) {
        return new Entry.Raised(new LoggedEvent(1, START, "ann", "/routing", type, arguments));
    }

    static JsonNode body(Format.Message message) {
        return JSON.readTree(message.parts().get(0));
    }
}
