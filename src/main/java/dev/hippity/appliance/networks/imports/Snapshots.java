package dev.hippity.appliance.networks.imports;

import dev.hippity.analysis.describe.BlankedLsp;
import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.CircuitNames;
import dev.hippity.appliance.networks.LspKey;
import dev.hippity.appliance.networks.Model;
import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.Viewpoint;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.inventory.Inventories;
import dev.hippity.appliance.networks.questions.Dated;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.sources.ImportSource;
import dev.hippity.appliance.networks.sources.StoredNetworks;
import dev.hippity.appliance.networks.sources.Subjects;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.networks.tables.NameTable;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.ChangeKind;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.PduDecoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Stores a network as it is at one moment, with all that its source knows beside the LSPs. */
@Component
final class Snapshots {
    private record Taken(List<Source.Entry> lsps, Viewpoint viewpoint) {}

    private final Networks networks;
    private final History history;
    private final StoredNetworks storedNetworks;
    private final VersionTable versions;
    private final ChangeTable changes;
    private final NameTable names;
    private final Inventories inventories;

    Snapshots(
            Networks networks,
            History history,
            StoredNetworks storedNetworks,
            VersionTable versions,
            ChangeTable changes,
            NameTable names,
            Inventories inventories) {
        this.inventories = inventories;
        this.networks = networks;
        this.history = history;
        this.storedNetworks = storedNetworks;
        this.versions = versions;
        this.changes = changes;
        this.names = names;
    }

    NetworkSummary take(Source source, @Nullable Instant at, String name, DryRun dryRun) {
        Dated<Taken> taken = networks.ask(source, at, AnswerCost.SNAPSHOT, model -> read(source, at, model));
        Set<SystemId> contested = history.contested(source, at);
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        NetworkSummary stored = source instanceof ImportSource file ? file.summary() : null;
        Instant end = stored == null ? now : stored.historyTo();
        Instant moment = at != null && end != null && at.isBefore(end) ? at.truncatedTo(ChronoUnit.MILLIS) : end;
        List<Source.Entry> lsps = taken.answer().lsps;
        var summary = new NetworkSummary(
                dryRun.asked() ? "" : UUID.randomUUID().toString(),
                name,
                NetworkSummary.Origin.SNAPSHOT,
                null,
                now,
                moment,
                moment,
                lsps.size(),
                NetworkSummary.routers(lsps.stream().map(Source.Entry::lsp)),
                source.warnings(),
                List.of(),
                taken.staleSince(),
                new NetworkSummary.SnapshotOf(source.id(), Subjects.name(source), moment));
        Inventory inventory = inventories.of(source);
        storedNetworks.keep(List.of(summary), dryRun, first -> {
            versions.insert(
                    summary.id(),
                    lsps.stream().map(entry -> version(entry, moment)).toList());
            names.putViewpoint(summary.id(), taken.answer().viewpoint);
            inventories.insert(summary.id(), inventory, summary.routerCount());
            // The audit reads these from history.
            changes.insert(
                    summary.id(),
                    receiver -> receiver.accept(contested.stream()
                            .sorted()
                            .map(system -> Change.at(
                                            system.node(),
                                            ChangeKind.SYSTEM_ID_CONTESTED,
                                            "Two routers seem to use the system ID " + system)
                                    .stamped(null, Objects.requireNonNullElse(moment, now)))
                            .toList()));
        });
        return summary;
    }

    /** The source's model has brought its link IDs up to date, but may be behind again, so the names come from a new one. */
    private Taken read(Source source, @Nullable Instant at, Model current) {
        List<Source.Entry> entries = networks.lsps(source, at).toList();
        Viewpoint viewpoint =
                current.viewpoint().with(current.viewpoint().context().linkIds().copy());
        List<Lsp> lsps =
                entries.stream().map(Source.Entry::lsp).sorted(LspKey.ORDER).toList();
        var circuits = new HashMap<String, String>();
        addNames(Model.of(lsps, viewpoint), circuits);
        // A LAN has another ID in a map of level 1 alone.
        List<Lsp> level1 = lsps.stream().filter(lsp -> lsp.level() == Level.L1).toList();
        if (level1.size() < lsps.size()
                && level1.stream().anyMatch(lsp -> lsp.id().node().isPseudonode())) {
            addNames(Model.of(level1, viewpoint.readOnly()), circuits);
        }
        return new Taken(entries, new Viewpoint(viewpoint.context(), List.of(), circuits));
    }

    static void addNames(Model model, Map<String, String> circuits) {
        model.linkNames().forEach(circuits::putIfAbsent);
        CircuitNames.ofLans(model.network(), model.viewpoint())
                .forEach((lan, name) -> circuits.putIfAbsent(Network.label(lan), name));
    }

    /** Without its password, and with the lifetime that it had left. */
    private static ImportedLsp version(Source.Entry entry, @Nullable Instant moment) {
        Lsp safe = BlankedLsp.of(entry.lsp()).lsp();
        byte[] aged = safe.encode(safe.isPurge() ? 0 : Math.max(1, entry.remainingLifetime()));
        return new ImportedLsp(
                PduDecoder.decodeObserved(aged) instanceof Lsp lsp ? lsp : safe, entry.checksum(), moment);
    }
}
