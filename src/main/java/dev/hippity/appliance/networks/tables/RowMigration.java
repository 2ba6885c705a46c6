package dev.hippity.appliance.networks.tables;

import dev.hippity.appliance.blocks.Blocks;
import dev.hippity.appliance.blocks.Entry;
import dev.hippity.appliance.blocks.Packer;
import dev.hippity.appliance.blocks.Series;
import dev.hippity.appliance.store.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/**
 * Moves into blocks the history that earlier releases kept as a row for each thing, before anyone else gets into the
 * store. Rows keep their IDs and are copied in that order, so after a kill it goes on from the last ID in a block.
 */
@Component
final class RowMigration {
    private static final Logger LOG = LoggerFactory.getLogger(RowMigration.class);
    private static final int ROWS_AT_ONCE = 4_000;
    private static final Map<String, Series> NAMES =
            Map.of("printed", Series.PRINTED_NAMES, "circuit", Series.CIRCUIT_NAMES, "linkIds", Series.LINK_IDS);

    private final Store store;
    private final JdbcTemplate sql;
    private final Blocks blocks;
    private final NameTable names;
    private final ChangeCodec codec;

    RowMigration(Store store, JdbcTemplate sql, Blocks blocks, NameTable names, JsonMapper json) {
        this.store = store;
        this.sql = sql;
        this.blocks = blocks;
        this.names = names;
        this.codec = new ChangeCodec(json);
        store.whenReady(this::run);
    }

    private void run() {
        move("lsp_versions", table -> copy(table, Series.VERSIONS, (row, number) -> VersionTable.entry(row)));
        move("network_changes", table -> copy(table, Series.CHANGES, (row, number) -> codec.entry(row)));
        move("network_names", table -> store.run(this::copyNames));
    }

    /** No row is deleted: that is what makes H2's file grow. */
    private void move(String table, Consumer<String> copier) {
        List<String> found = store.call(() -> sql.query(
                "select table_name from information_schema.tables where table_schema = current_schema and lower(table_name) = ?",
                (row, number) -> row.getString(1),
                table));
        if (!found.isEmpty()) {
            copier.accept(table);
            store.run(() -> sql.execute("drop table " + table));
        }
    }

    private void copy(String table, Series series, RowMapper<Entry> reader) {
        long rows = 0;
        int copied;
        do {
            copied = store.call(() -> copyNext(table, series, reader));
            store.run(blocks::sweep);
            if (rows == 0 && copied == ROWS_AT_ONCE) {
                LOG.info("The table {} is being packed into blocks; routing goes on", table);
            }
            rows += copied;
        } while (copied == ROWS_AT_ONCE);
    }

    private int copyNext(String table, Series series, RowMapper<Entry> reader) {
        Long last = sql.queryForObject(
                "select coalesce(max(last_id), 0) from blocks where series = ?", Long.class, series.name());
        var byNetwork = new HashMap<String, List<Entry>>();
        sql.query(
                "select * from " + table + " where id > ? order by id limit ?",
                row -> {
                    byNetwork
                            .computeIfAbsent(row.getString("network"), key -> new ArrayList<>())
                            .add(reader.mapRow(row, 0));
                },
                last,
                ROWS_AT_ONCE);
        byNetwork.forEach((network, entries) -> {
            Packer.pack(packer -> entries.forEach(packer::add), block -> blocks.adopt(network, series, block));
            blocks.merge(network, series);
        });
        return byNetwork.values().stream().mapToInt(List::size).sum();
    }

    /** Names that are copied twice say the same. */
    private void copyNames() {
        for (String network :
                sql.query("select distinct network from network_names", (row, number) -> row.getString(1))) {
            NAMES.forEach((kind, series) -> {
                var found = new HashMap<String, String>();
                sql.query(
                        "select subject_id, name from network_names where network = ? and kind = ?",
                        row -> {
                            found.put(row.getString(1), row.getString(2));
                        },
                        network,
                        kind);
                names.put(network, series, found);
            });
        }
    }
}
