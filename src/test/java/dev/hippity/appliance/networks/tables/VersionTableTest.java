package dev.hippity.appliance.networks.tables;

import static dev.hippity.engine.isis.ScriptedNeighbour.lspId;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.appliance.blocks.BareStore;
import dev.hippity.appliance.blocks.Blocks;
import dev.hippity.appliance.blocks.Series;
import dev.hippity.appliance.store.Postgres;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspFlags;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pruning, on so many LSPs that they take several blocks. */
class VersionTableTest {
    private static final int ROUTERS = 20_000;
    private static final Instant FIRST = Instant.parse("2026-01-01T00:00:00Z");
    private static final Instant SECOND = FIRST.plusSeconds(10);
    private static final Instant HORIZON = FIRST.plusSeconds(20);
    private static final Instant THIRD = FIRST.plusSeconds(30);

    @Test
    void h2FoldsOldVersionsIntoOneState(@TempDir Path folder) {
        foldsOldVersionsIntoOneState("jdbc:h2:" + folder.resolve("versions"));
    }

    @Test
    void postgresFoldsOldVersionsIntoOneState() throws IOException {
        try (var postgres = new Postgres()) {
            postgres.start();
            foldsOldVersionsIntoOneState(postgres.url());
        }
    }

    private static void foldsOldVersionsIntoOneState(String url) {
        try (var store = new BareStore(url)) {
            store.run(() -> foldsOldVersionsIntoOneState(store.blocks()));
        }
    }

    private static void foldsOldVersionsIntoOneState(Blocks blocks) {
        var table = new VersionTable(blocks);
        table.insert("other", all(1, FIRST).subList(0, 2));
        table.insert("live", List.of(version(Level.L1, 1, 1, 1200, FIRST)));
        table.insert("live", all(1, FIRST));
        table.insert("live", all(2, SECOND));
        table.insert("live", List.of(version(Level.L2, 1, 3, 0, SECOND), version(Level.L2, 2, 3, 1200, THIRD)));

        table.prune("live", HORIZON, Integer.MAX_VALUE);

        var expected = new HashSet<>(all(2, HORIZON));
        expected.remove(version(Level.L2, 1, 2, 1200, HORIZON));
        expected.add(version(Level.L1, 1, 1, 1200, HORIZON));
        assertThat(table.at("live", HORIZON))
                .as("the newest of each at the horizon, without the purged one")
                .hasSize(ROUTERS)
                .allMatch(expected::contains);
        assertThat(rows(blocks, "live")).as("those, and the one since").isEqualTo(ROUTERS + 1);
        assertThat(table.span("live")).isEqualTo(new VersionTable.Span(HORIZON, THIRD));
        assertThat(table.at("other", FIRST)).hasSize(2);

        table.prune("live", FIRST, 0);

        assertThat(rows(blocks, "live")).as("pruned by count").isEqualTo(ROUTERS);
        assertThat(table.of("live", lspId(2), null, 10, lsp -> {}))
                .containsExactly(version(Level.L2, 2, 3, 1200, THIRD));
    }

    private static long rows(Blocks blocks, String network) {
        return blocks.read(network, Series.VERSIONS).count();
    }

    private static List<ImportedLsp> all(int sequenceNumber, Instant time) {
        return IntStream.rangeClosed(1, ROUTERS)
                .mapToObj(router -> version(Level.L2, router, sequenceNumber, 1200, time))
                .toList();
    }

    private static ImportedLsp version(Level level, int router, int sequenceNumber, int lifetime, Instant time) {
        return new ImportedLsp(
                Lsp.of(level, lspId(router), sequenceNumber, lifetime, new LspFlags(3), List.of()), 0, time);
    }
}
