package dev.hippity.appliance.networks.sources;

import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.appliance.networks.ChangeFeed;
import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.Viewpoint;
import java.lang.ref.SoftReference;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An import or a snapshot, which never changes. It is read from the store when it is needed. */
public final class ImportSource implements Source {
    private final NetworkSummary summary;
    private final Supplier<List<ImportedLsp>> newest;
    private final Supplier<Viewpoint> stored;

    /** It lasts as long as a model that uses it, so that all the import's models share one register. */
    private SoftReference<Viewpoint> viewpoint = new SoftReference<>(null);

    ImportSource(NetworkSummary summary, Supplier<List<ImportedLsp>> newest, Supplier<Viewpoint> stored) {
        this.summary = summary;
        this.newest = newest;
        this.stored = stored;
    }

    @Override
    public String id() {
        return summary.id();
    }

    @Override
    public String name() {
        return summary.name();
    }

    @Override
    public List<String> warnings() {
        return summary.warnings();
    }

    @Override
    public String key() {
        return summary.id();
    }

    @Override
    public NetworkSummary.Origin origin() {
        return summary.kind();
    }

    @Override
    public @Nullable Instant staleSince() {
        return summary.staleSince();
    }

    public NetworkSummary summary() {
        return summary;
    }

    @Override
    public Stream<Entry> snapshot() {
        return newest.get().stream().map(Entry::of);
    }

    @Override
    public synchronized Viewpoint viewpoint() {
        Viewpoint known = viewpoint.get();
        if (known == null) {
            known = stored.get();
            viewpoint = new SoftReference<>(known);
        }
        return known;
    }

    @Override
    public Optional<ChangeFeed> feed() {
        return Optional.empty();
    }
}
