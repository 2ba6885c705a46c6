package dev.hippity.appliance.notifications;

import dev.hippity.analysis.incident.Incident;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A router's incidents that have opened and are not resolved, for receivers that need reminders. */
final class OpenIncidents {
    static final int MOST = Outbox.MOST_WAITING;

    private final Map<Entry.IncidentKey, Entry.Told> byId = new LinkedHashMap<>();

    /** Gives whether it is open now. One that has ended stays so until it is told as resolved, since it may come back. */
    boolean follow(Entry.Told told) {
        if (told.notice() == Notice.RESOLVED) {
            byId.remove(told.key());
        } else if (told.incident().state() == Incident.State.OPEN || byId.containsKey(told.key())) {
            byId.put(told.key(), told);
        }
        if (byId.size() > MOST) {
            byId.remove(Collections.max(byId.values(), Comparator.comparing(Entry::severity))
                    .key());
        }
        return byId.containsKey(told.key());
    }

    List<Entry> reminders() {
        return byId.values().stream()
                .<Entry>map(told -> new Entry.Told(told.network(), told.incident(), Notice.UPDATED))
                .toList();
    }
}
