package dev.hippity.appliance.networks.incidents;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static java.util.Objects.requireNonNullElse;

import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.incident.Memo;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import dev.hippity.engine.isis.ChangeKind;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides when an incident is published, and when people are told: once as it opens, if it gets worse, and once it stays over. */
final class Notices {
    /** A new incident waits so long for its impact. */
    private static final Duration IMPACT = ofMillis(500);

    /** What may flap must stay mended for longer than what was configured. */
    private static final Duration HOLD = ofSeconds(30);

    private static final Duration SHORT_HOLD = ofSeconds(5);
    private static final Duration MEMORY = ofMinutes(10);

    interface Outlet {
        void publish(Incident incident, Memo memo, Notice notice);
    }

    private static final class Case {
        Incident incident;
        Memo memo;

        boolean unpublished = true;
        Instant since;

        /** As people last heard of it; null if they have yet to. */
        @Nullable
        Incident told;

        /** They have heard that it is over, and the hold has passed. */
        boolean closed;

        Case(Incident incident, Memo memo, Instant since) {
            this.incident = incident;
            this.memo = memo;
            this.since = since;
        }
    }

    private final Map<Long, Case> cases = new LinkedHashMap<>();
    private final Outlet outlet;

    Notices(Outlet outlet) {
        this.outlet = outlet;
    }

    /** One that people heard of in an earlier run. */
    void resume(Incident incident, Memo memo, Instant now) {
        var known = new Case(incident, memo, now);
        known.told = incident;
        cases.put(incident.id(), known);
    }

    void changed(Incident incident, Memo memo, Instant now) {
        Case each = cases.computeIfAbsent(incident.id(), id -> new Case(incident, memo, now));
        boolean returns = incident.count() > each.incident.count() || incident.state() != each.incident.state();
        if (each.closed && returns) {
            each.told = null;
            each.closed = false;
        }
        if (!each.unpublished) {
            each.since = now;
        }
        each.incident = incident;
        each.memo = memo;

        each.unpublished = true;
    }

    /** With {@code all}, nothing waits for its impact. */
    void flush(Instant now, boolean all) {
        for (Case each : cases.values()) {
            if (each.unpublished && (all || !each.incident.assessing() || hasPassed(IMPACT, each.since, now))) {
                each.unpublished = false;
                publish(
                        each,
                        each.told == null
                                ? Notice.OPENED
                                : isWorse(each.told, each.incident) ? Notice.WORSENED : Notice.UPDATED);
            }
            Instant end = each.incident.end();
            if (end != null
                    && each.told != null
                    && !each.closed
                    && !each.unpublished
                    && hasPassed(hold(each.incident), end, now)) {
                each.closed = true;
                if (each.told.end() == null || each.told.count() < each.incident.count()) {
                    publish(each, Notice.RESOLVED);
                }
            }
        }
        cases.values()
                .removeIf(each -> each.closed && !each.incident.assessing() && hasPassed(MEMORY, each.since, now));
    }

    private void publish(Case each, Notice notice) {
        if (notice != Notice.UPDATED) {
            each.told = each.incident;
        }
        outlet.publish(each.incident, each.memo, notice);
    }

    private static boolean isWorse(Incident told, Incident now) {
        return now.end() == null
                && (now.severity().compareTo(told.severity()) < 0
                        || (now.cause().kind() == ChangeKind.ROUTER_DOWN
                                && told.cause().kind() != ChangeKind.ROUTER_DOWN)
                        || requireNonNullElse(now.lostPrefixCount(), 0L)
                                > requireNonNullElse(told.lostPrefixCount(), 0L));
    }

    private static Duration hold(Incident incident) {
        return incident.count() > 1
                        || (!incident.links().isEmpty() && incident.cause().kind() != ChangeKind.METRIC_CHANGED)
                ? HOLD
                : SHORT_HOLD;
    }

    private static boolean hasPassed(Duration span, Instant then, Instant now) {
        return Duration.between(then, now).abs().compareTo(span) >= 0;
    }
}
