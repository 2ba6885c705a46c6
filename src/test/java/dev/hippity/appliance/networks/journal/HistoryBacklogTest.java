package dev.hippity.appliance.networks.journal;

import static dev.hippity.engine.isis.ScriptedNeighbour.lsp;
import static dev.hippity.engine.isis.ScriptedNeighbour.lspId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.engine.isis.ChangeKind;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspFlags;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryBacklogTest {
    @Test
    void whileTheStoreIsAwayOnlyTheNewestWaits() {
        var backlog = new HistoryBacklog(10_000);
        backlog.add(new ImportedLsp(lsp(lspId(1), 1), 0, null));
        for (int round = 1; round <= 5_000; round++) {
            backlog.add(new ImportedLsp(lsp(lspId(2), round), 0, null));
            backlog.add(
                    new ImportedLsp(Lsp.of(Level.L2, lspId(10 + round), 1, 0, new LspFlags(3), List.of()), 0, null));
            backlog.add(Change.at(lspId(2).node(), ChangeKind.ROUTER_CHANGED, "change " + round));
            backlog.bound();
        }
        assertThatThrownBy(() -> backlog.save(batch -> {
                    throw Problem.unavailable("away");
                }))
                .hasMessage("away");

        var lsps = new ArrayList<Lsp>();
        var texts = new ArrayList<String>();
        for (int twice = 0; twice < 2; twice++) {
            backlog.save(batch -> {
                batch.versions().forEach(version -> lsps.add(version.lsp()));
                batch.changes().forEach(change -> texts.add(change.text()));
            });
        }
        assertThat(lsps).hasSizeLessThan(150).startsWith(lsp(lspId(1), 1)).containsOnlyOnce(lsp(lspId(2), 5_000));
        assertThat(texts).hasSizeBetween(10, 25).endsWith("change 4999", "change 5000");
    }
}
