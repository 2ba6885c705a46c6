package dev.hippity.appliance.networks.sources;

import static java.util.Objects.requireNonNull;

import dev.hippity.appliance.blocks.Blocks;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.tables.HistorySettings;
import dev.hippity.appliance.networks.tables.NameTable;
import dev.hippity.appliance.networks.tables.SizeLimit;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.store.Store;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** The stored networks: those that came from files, and snapshots. */
@Component
public final class StoredNetworks {
    private static final int MOST = 200;

    private final Store store;
    private final JdbcTemplate sql;
    private final JsonMapper json;
    private final VersionTable versions;
    private final NameTable names;
    private final Blocks blocks;
    private final SizeLimit sizeLimit;
    private final WorkMemory memory;

    StoredNetworks(
            Store store,
            JdbcTemplate sql,
            JsonMapper json,
            VersionTable versions,
            NameTable names,
            Blocks blocks,
            HistorySettings settings,
            WorkMemory memory) {
        this.store = store;
        this.sql = sql;
        this.json = json;
        this.versions = versions;
        this.names = names;
        this.blocks = blocks;
        this.sizeLimit = settings.sizeLimit();
        this.memory = memory;
    }

    /** Stores networks within the limits, all or none. {@code contents} writes the rest of each, in the same transaction. */
    public void keep(List<NetworkSummary> summaries, DryRun dryRun, IntConsumer contents) {
        store.run(() -> {
            if (requireNonNull(sql.queryForObject("select count(*) from imports", Integer.class)) + summaries.size()
                    > MOST) {
                throw Problem.conflict(
                        "At most " + MOST + " imported networks and snapshots are kept; delete one first");
            }
            if (dryRun.asked()) {
                throw ImportDryRun.finished(summaries);
            }
            for (int at = 0; at < summaries.size(); at++) {
                sql.update(
                        "insert into imports (network, summary) values (?, ?)",
                        summaries.get(at).id(),
                        json.writeValueAsString(summaries.get(at)));
                contents.accept(at);
            }
            sizeLimit.checkImports(blocks.all());
        });
    }

    /** The oldest first. */
    public List<NetworkSummary> all() {
        List<NetworkSummary> all = store.call(() -> sql.query(
                "select summary from imports order by id",
                (row, number) -> json.readValue(row.getString(1), NetworkSummary.class)));
        Set<String> ids = all.stream().map(NetworkSummary::id).collect(Collectors.toSet());
        return all.stream()
                .map(each -> each.withSiblings(
                        each.siblings().stream().filter(ids::contains).toList()))
                .toList();
    }

    /** Throws a 404. */
    public Source source(String id) {
        List<String> found =
                store.call(() -> sql.queryForList("select summary from imports where network = ?", String.class, id));
        if (found.isEmpty()) {
            throw Problem.noSuch("network", id);
        }
        return new ImportSource(
                json.readValue(found.get(0), NetworkSummary.class),
                () -> store.call(() -> versions.at(id, null, VersionTable.heldIn(memory))),
                () -> store.call(() -> names.viewpoint(id)));
    }

    /** Throws a 404 if the network has just been deleted. */
    public void replace(NetworkSummary summary) {
        String text = json.writeValueAsString(summary);
        if (store.call(() -> sql.update("update imports set summary = ? where network = ?", text, summary.id())) == 0) {
            throw Problem.noSuch("network", summary.id());
        }
    }

    public void delete(String id) {
        store.run(() -> {
            sql.update("delete from imports where network = ?", id);
            blocks.delete(id);
        });
    }
}
