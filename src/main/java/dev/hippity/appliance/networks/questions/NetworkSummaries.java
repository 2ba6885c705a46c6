package dev.hippity.appliance.networks.questions;

import dev.hippity.appliance.exports.NetworkTitles;
import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.networks.sources.StoredNetworks;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.store.Store;
import dev.hippity.engine.isis.pdu.Lsp;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Describes networks. The live ones are described also while the store is away. */
@Component
public final class NetworkSummaries implements NetworkTitles {
    private final Sources sources;
    private final StoredNetworks storedNetworks;
    private final History history;
    private final Store store;
    private final VersionTable versions;

    NetworkSummaries(
            Sources sources, StoredNetworks storedNetworks, History history, Store store, VersionTable versions) {
        this.sources = sources;
        this.storedNetworks = storedNetworks;
        this.history = history;
        this.store = store;
        this.versions = versions;
    }

    public List<NetworkSummary> all(RunningRouter router) {
        return Stream.concat(sources.running(router).stream().map(this::of), stored())
                .toList();
    }

    @Override
    public String title(String id) {
        return stored().filter(each -> each.id().equals(id))
                .map(NetworkSummary::name)
                .findFirst()
                .orElse(id);
    }

    public NetworkSummary of(Source source) {
        if (source.feed().isEmpty()) {
            return storedNetworks.all().stream()
                    .filter(each -> each.id().equals(source.id()))
                    .findFirst()
                    .orElseThrow(() -> Problem.noSuch("network", source.id()));
        }
        history.awaitResumed(source);
        List<Lsp> lsps = source.snapshot().map(Source.Entry::lsp).toList();
        VersionTable.Span span =
                store.isReady() ? store.call(() -> versions.span(source.key())) : new VersionTable.Span(null, null);
        List<String> warnings =
                store
                        .trouble()
                        .map(trouble -> "The database " + trouble + ", so history and imports are missing.")
                        .stream()
                        .toList();
        return new NetworkSummary(
                source.id(),
                source.name(),
                source.origin(),
                null,
                null,
                span.from(),
                span.to(),
                lsps.size(),
                NetworkSummary.routers(lsps.stream()),
                Stream.concat(warnings.stream(), source.warnings().stream()).toList(),
                List.of(),
                source.staleSince(),
                null);
    }

    private Stream<NetworkSummary> stored() {
        return store.trouble().isPresent() ? Stream.empty() : storedNetworks.all().stream();
    }
}
