package dev.hippity.appliance.networks.imports;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.history.Timeline;
import dev.hippity.analysis.importer.model.CapturePart;
import dev.hippity.analysis.importer.model.ImportResult;
import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.analysis.importer.model.ImportedNetwork;
import dev.hippity.analysis.model.LinkIds;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Models;
import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.Viewpoint;
import dev.hippity.appliance.networks.inventory.Inventories;
import dev.hippity.appliance.networks.jobs.WorkLimiter;
import dev.hippity.appliance.networks.planning.LabSeeds;
import dev.hippity.appliance.networks.planning.TrafficMatrices;
import dev.hippity.appliance.networks.sources.StoredNetworks;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.networks.tables.NameTable;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.store.Store;
import dev.hippity.platform.memory.Heap;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Reads files into stored networks. */
@Component
final class Imports {

    private static final int AT_ONCE = 2;

    private final Store store;
    private final StoredNetworks stored;
    private final VersionTable versions;
    private final ChangeTable changes;
    private final NameTable names;
    private final Inventories inventories;
    private final TrafficMatrices matrices;
    private final WorkMemory memory;
    private final WorkLimiter limiter = new WorkLimiter(AT_ONCE, WorkLimiter.PATIENCE, "imports");

    Imports(
            Store store,
            StoredNetworks stored,
            VersionTable versions,
            ChangeTable changes,
            NameTable names,
            WorkMemory memory,
            Inventories inventories,
            TrafficMatrices matrices) {
        this.matrices = matrices;
        this.inventories = inventories;
        this.memory = memory;
        this.store = store;
        this.stored = stored;
        this.versions = versions;
        this.changes = changes;
        this.names = names;
    }

    /** Stores all the networks of a file or none, and gives the first. */
    NetworkSummary add(@Nullable String name, InputStream file, CapturePart part, DryRun dryRun) {
        store.check();
        return limiter.run(() -> add(name, read(file, part), dryRun));
    }

    private NetworkSummary add(@Nullable String name, List<ImportedNetwork> networks, DryRun dryRun) {
        long model = networks.stream()
                .mapToLong(network -> Models.size(network.newest().stream().map(ImportedLsp::lsp)))
                .max()
                .orElse(0);
        // A network that no question could be asked about is not worth storing.
        memory.checkFits(WorkMemory.Use.FILE, model + AnswerCost.PATHS.memory(model));

        if (networks.stream().flatMap(network -> network.versions().stream()).anyMatch(each -> each.time() != null)) {
            memory.take(WorkMemory.Use.FILE, Heap.OURS.historyStep());
        }
        List<String> ids = networks.stream()
                .map(each -> dryRun.asked() ? "" : UUID.randomUUID().toString())
                .toList();
        var summaries = new ArrayList<NetworkSummary>();
        for (ImportedNetwork network : networks) {
            String id = ids.get(summaries.size());
            String base = Objects.requireNonNullElse(name, network.format());
            List<ImportedLsp> newest = network.newest();
            List<Instant> times = network.versions().stream()
                    .flatMap(each -> Stream.ofNullable(each.time()))
                    .toList();
            summaries.add(new NetworkSummary(
                    id,
                    networks.size() > 1 && !network.name().isEmpty() ? base + " (" + network.name() + ")" : base,
                    NetworkSummary.Origin.IMPORT,
                    network.format(),
                    Instant.now().truncatedTo(ChronoUnit.MILLIS),
                    times.isEmpty() ? null : times.get(0),
                    times.isEmpty() ? null : times.get(times.size() - 1),
                    newest.size(),
                    NetworkSummary.routers(newest.stream().map(ImportedLsp::lsp)),
                    network.warnings(),
                    ids.stream().filter(other -> !other.equals(id)).toList(),
                    null,
                    null));
        }
        stored.keep(summaries, dryRun, at -> {
            versions.insert(ids.get(at), networks.get(at).versions());
            names.putPrinted(ids.get(at), networks.get(at).names());
            storeChanges(ids.get(at), networks.get(at));
            storeExtras(summaries.get(at), networks.get(at).extras());
        });
        return summaries.get(0);
    }

    private List<ImportedNetwork> read(InputStream file, CapturePart part) {
        ImportResult result;
        try {
            result = FileNetwork.importer().read(file, octets -> memory.take(WorkMemory.Use.FILE, octets), part);
        } catch (IOException e) {
            throw Problem.badRequest("The body ended early");
        }
        if (result instanceof ImportResult.Refused refused) {
            throw refused.cause() == ImportResult.Cause.TOO_LARGE
                    ? Problem.tooLarge(refused.message())
                    : Problem.badRequest(refused.message());
        }
        return ((ImportResult.Imported) result).networks();
    }

    private void storeExtras(NetworkSummary summary, ImportedNetwork.Extras extras) {
        names.putViewpoint(summary.id(), new Viewpoint(Network.Context.none(), List.of(), extras.circuitNames()));
        names.putLinkIds(summary.id(), extras.linkIds());
        inventories.insert(summary.id(), extras.inventory(), summary.routerCount());
        if (extras.traffic() != null) {
            matrices.add(
                    stored.source(summary.id()), LabSeeds.MATRIX, LabSeeds.matrix(extras.traffic()), new DryRun(false));
        }
    }

    private void storeChanges(String id, ImportedNetwork network) {
        var context = new Network.Context(Set.of(), Set.of(), network.names(), new LinkIds());
        changes.insert(
                id,
                receiver -> new Timeline(List.of(), system -> false, context)
                        .advance(
                                network.versions().stream()
                                        .filter(version -> version.time() != null)
                                        .map(version ->
                                                new Timeline.Sighting(requireNonNull(version.time()), version.lsp()))
                                        .toList(),
                                Heap.OURS.historyStep(),
                                receiver));
        context.linkIds().save(entries -> names.putLinkIds(id, entries));
    }
}
