package dev.hippity.appliance.networks.sources;

import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.reports.ReportSubject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says which network a report or a check is about. */
public final class Subjects {
    private Subjects() {}

    /** Such as {@code live at core1}. */
    public static String name(Source source) {
        return source.name()
                + source.watcher().map(router -> " at " + router.name()).orElse("");
    }

    public static ReportSubject of(Source source, @Nullable Instant at, @Nullable Instant staleSince) {
        if (!(source instanceof ImportSource stored)) {
            Instant time = Objects.requireNonNullElseGet(at, Instant::now).truncatedTo(ChronoUnit.MILLIS);
            return new ReportSubject(name(source), "", time, staleSince, source.warnings());
        }
        NetworkSummary summary = stored.summary();
        NetworkSummary.SnapshotOf of = summary.snapshotOf();
        return new ReportSubject(
                summary.name(),
                (of == null ? "import" : "snapshot of " + of.name()) + ", " + summary.id(),
                of != null || at == null ? summary.historyTo() : at,
                staleSince,
                summary.warnings());
    }
}
