package dev.hippity.appliance.networks.history;

import static java.time.Duration.ofMinutes;
import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.journal.JournalStore;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.networks.tables.StalenessTable;
import dev.hippity.appliance.networks.tables.StoreCursor;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.rest.EventStreams;
import dev.hippity.appliance.rest.LastEventId;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.store.Store;
import dev.hippity.engine.address.LspId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Reads what is stored of a network's past, once that is up to date. */
@Component
public final class History {
    /** How long two routers with one system ID are remembered after the last sign of them. */
    private static final Duration CONTEST = ofMinutes(15);

    private final Recorder recorder;
    private final Store store;
    private final VersionTable versions;
    private final ChangeTable changes;
    private final StalenessTable staleness;
    private final JournalStore journals;
    private final WorkMemory memory;

    History(
            Recorder recorder,
            Store store,
            VersionTable versions,
            ChangeTable changes,
            StalenessTable staleness,
            JournalStore journals,
            WorkMemory memory) {
        this.recorder = recorder;
        this.store = store;
        this.versions = versions;
        this.changes = changes;
        this.staleness = staleness;
        this.journals = journals;
        this.memory = memory;
    }

    /** Whether {@link #query} can be expected to answer. */
    public boolean isAvailable(Source source) {
        return store.isReady() && isKept(source);
    }

    /** Just after a start, link IDs and staleness are still being read. A store that is away is not waited for. */
    public void awaitResumed(Source source) {
        if (store.trouble().isEmpty()) {
            recorder.awaitResumed(source.key());
        }
    }

    /** The query gets the network's key. */
    public <T> T query(Source source, Function<String, T> query) {
        checkKept(source);
        if (source.feed().isPresent()) {
            recorder.catchUp();
        }
        return store.call(() -> query.apply(source.key()));
    }

    /** The changes after one; with none, those from the filter's time on, or else those to come. */
    public EventStreams.Feed follow(Source source, ChangeTable.Filter filter, LastEventId last) {
        long latest = query(source, changes::latest);
        return new StoreCursor(
                last.id() == null && filter.since() != null ? 0 : last.orLatest(latest), journals::writes, cursor -> {
                    ChangeTable.Batch batch = store.call(() -> changes.after(source.key(), filter, cursor));
                    return new StoreCursor.Batch(
                            batch.changes().stream()
                                    .map(change -> new EventStreams.Message(requireNonNull(change.id()), change))
                                    .toList(),
                            batch.upTo(),
                            batch.isLast());
                });
    }

    /** The newest copy of each LSP at a time, purges included. */
    public List<ImportedLsp> lsps(Source source, Instant at) {
        return query(source, key -> {
            Instant from = versions.span(key).from();
            if (from != null && at.isBefore(from)) {
                throw Problem.badRequest("The history of this network starts at " + from);
            }
            return versions.at(key, at, VersionTable.heldIn(memory));
        });
    }

    /** The stored versions of one LSP, the newest first. */
    public List<ImportedLsp> versions(Source source, LspId id, @Nullable Level only, PageRequest page) {
        int most = page.limit() > PageRequest.HIGHEST_LIMIT ? page.limit() + 1 : PageRequest.HIGHEST_LIMIT;
        return query(source, key -> versions.of(key, id, only, most, VersionTable.heldIn(memory)));
    }

    public @Nullable Instant staleSince(Source source, Instant at) {
        return source.feed().isEmpty()
                ? source.staleSince()
                : query(source, key -> Optional.ofNullable(staleness.at(key, at)))
                        .orElse(null);
    }

    /** The systems whose IDs have lately been used twice, or at any time in a capture. */
    public Set<SystemId> contested(Source source, @Nullable Instant at) {
        Instant since = source.feed().isEmpty()
                ? null
                : Objects.requireNonNullElseGet(at, Instant::now).minus(CONTEST);
        return store.isReady() ? store.call(() -> changes.contested(source.key(), since, at)) : Set.of();
    }

    public void checkKept(Source source) {
        if (!isKept(source)) {
            throw Problem.conflict(
                    "This router's own history is not kept; ask the network lab, or raise hippity.history.lab-routers");
        }
    }

    private boolean isKept(Source source) {
        return source.feed().isEmpty() || recorder.keeps(source.key());
    }
}
