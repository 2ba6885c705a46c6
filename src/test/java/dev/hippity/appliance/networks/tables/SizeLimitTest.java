package dev.hippity.appliance.networks.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.appliance.blocks.Blocks;
import dev.hippity.appliance.store.Store;
import dev.hippity.limits.Load;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SizeLimitTest {
    @Test
    void theOldestHistoryGoesUntilTheRestFits(@TempDir Path folder) {
        Load load = Load.ofRouters(5_000);
        Instant start = Instant.now().minusSeconds(3_600).truncatedTo(ChronoUnit.SECONDS);
        try (var appliance = TestAppliance.start(folder, "--hippity.history.maximum-size=1MB")) {
            Store store = appliance.bean(Store.class);
            Blocks blocks = appliance.bean(Blocks.class);
            VersionTable table = appliance.bean(VersionTable.class);
            store.run(() -> {
                for (int version = 1; version <= 20; version++) {
                    Instant time = start.plusSeconds(version);
                    table.insert(
                            "live:gone",
                            load.lsps(version).stream()
                                    .map(lsp -> new ImportedLsp(lsp, 0, time))
                                    .toList());
                }
                assertThat(SizeLimit.room(blocks.all())).isGreaterThan(3 << 19);
            });

            await().atMost(Api.PATIENCE).until(() -> SizeLimit.room(store.call(blocks::all)) <= 1 << 20);

            Instant horizon = store.call(() -> table.span("live:gone")).from();
            assertThat(horizon).isStrictlyBetween(start.plusSeconds(2), start.plusSeconds(19));
            assertThat(store.call(() -> table.at("live:gone", horizon)))
                    .hasSize(load.routers())
                    .allMatch(each -> each.lsp().sequenceNumber()
                            == Duration.between(start, horizon).toSeconds());
        }
    }
}
