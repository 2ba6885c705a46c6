package dev.hippity.appliance.notifications;

import dev.hippity.analysis.incident.Incident.Severity;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import dev.hippity.engine.config.AlertSettings;
import dev.hippity.engine.isis.ChangeKind;
import java.time.Duration;
import java.util.List;

/** What a receiver asks for, and how it is written. */
record Subscription(
        boolean enabled,
        boolean incidents,
        boolean audit,
        List<ChangeKind> changes,
        List<String> events,
        AlertSettings.Threshold least,
        Duration interval,
        Format format) {

    boolean isGraveEnough(Entry entry) {
        return entry instanceof Entry.Audited || entry.severity().compareTo(Severity.valueOf(least.name())) <= 0;
    }

    boolean isOfAKindAskedFor(Entry entry) {
        if (entry instanceof Entry.Told told) {
            return incidents && (told.notice() != Notice.UPDATED || format.needsReminders());
        }
        if (entry instanceof Entry.Audited) {
            return audit;
        }
        if (entry instanceof Entry.Changed changed) {
            return changes.contains(changed.change().kind());
        }
        return entry instanceof Entry.Raised raised
                && events.contains(raised.event().type());
    }
}
