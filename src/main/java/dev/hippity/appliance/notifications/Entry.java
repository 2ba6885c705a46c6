package dev.hippity.appliance.notifications;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.incident.Incident.Severity;
import dev.hippity.appliance.audit.AuditEntry;
import dev.hippity.appliance.events.LoggedEvent;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One thing to tell. */
sealed interface Entry {
    String LIVE = "live";

    /** Which entries lead a message, and are the last to be given up. */
    enum Rank {
        CRITICAL,
        WARNING,
        RESOLVED,
        INFO,
        REMINDER
    }

    /** A stable sort by this leaves equals in the order of their coming. */
    static Comparator<Entry> worstFirst() {
        return Comparator.comparing(Entry::rank)
                .thenComparingLong(entry -> entry instanceof Told told
                        ? -Objects.requireNonNullElse(told.incident.lostPrefixCount(), 0L)
                        : 1);
    }

    Severity severity();

    default Rank rank() {
        return Rank.valueOf(severity().name());
    }

    /** Whether a message may merely count it. */
    default boolean isMinor() {
        return severity() == Severity.INFO;
    }

    /** The ID of the network that it is about. */
    default String network() {
        return LIVE;
    }

    /** The same, unless it is the router's own database, which no message names. */
    default Optional<String> otherNetwork() {
        return Optional.of(network()).filter(id -> !id.equals(LIVE));
    }

    /** Tells an incident from those of other networks. */
    record IncidentKey(String network, long id) {}

    record Changed(String network, Change change) implements Entry {
        Changed(Change change) {
            this(LIVE, change);
        }

        @Override
        public Severity severity() {
            return Severities.of(change);
        }
    }

    record Raised(LoggedEvent event) implements Entry {
        @Override
        public Severity severity() {
            return Severities.of(event);
        }
    }

    /** Only syslog takes these. */
    record Audited(AuditEntry entry) implements Entry {
        @Override
        public Severity severity() {
            return entry.outcome() == AuditEntry.Outcome.SUCCEEDED ? Severity.INFO : Severity.WARNING;
        }
    }

    /** What the test action sends. */
    record Sample(Instant time) implements Entry {
        @Override
        public Severity severity() {
            return Severity.INFO;
        }
    }

    /**
     * @param isNew the receiver has not had its opening
     * @param former the severity that the receiver has last had, if any
     */
    record Told(
            String network,
            Incident incident,
            Notice notice,
            boolean isNew,
            @Nullable Severity former) implements Entry {
        Told(Incident incident, Notice notice) {
            this(LIVE, incident, notice);
        }

        Told(String network, Incident incident, Notice notice) {
            this(network, incident, notice, notice == Notice.OPENED, null);
        }

        IncidentKey key() {
            return new IncidentKey(network, incident.id());
        }

        Told after(@Nullable Severity severity) {
            return new Told(network, incident, notice, isNew, severity);
        }

        /** One notice that stands for this and a later one of the same incident. */
        Told then(Told later) {
            boolean stays =
                    later.notice == Notice.UPDATED || (later.notice == Notice.WORSENED && notice == Notice.OPENED);
            return new Told(network, later.incident, stays ? notice : later.notice, isNew || later.isNew, former);
        }

        /** Whether it ends what the receiver has heard of. */
        boolean closes() {
            return notice == Notice.RESOLVED && !isNew;
        }

        @Override
        public Severity severity() {
            return incident.severity();
        }

        @Override
        public Rank rank() {
            if (notice == Notice.UPDATED) {
                return Rank.REMINDER;
            }
            return notice == Notice.RESOLVED ? Rank.RESOLVED : Entry.super.rank();
        }

        @Override
        public boolean isMinor() {
            return false;
        }
    }
}
