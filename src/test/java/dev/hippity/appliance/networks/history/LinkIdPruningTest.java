package dev.hippity.appliance.networks.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.appliance.blocks.Blocks;
import dev.hippity.appliance.blocks.Entry;
import dev.hippity.appliance.blocks.Series;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class LinkIdPruningTest {
    private static final String FIRST = "0000.0000.0001-0000.0000.0002";
    private static final String LAB = """
            defaults: {routing: {type: level2Only, minimumLspGenerationInterval: 1}, circuit: {isisHelloTimer: 1}}
            routers: [{name: ann}, {name: bob}]
            links:
              - {routers: [ann, bob], name: old}
              - {routers: [ann, bob], name: kept, cut: true}
              - {routers: [ann, bob], name: early, cut: true}
              - {routers: [ann, bob], name: later, cut: true}
            """;

    @Test
    void aGoneLinksIdIsFreeOnlyOnceHistoryHasForgottenIt(@TempDir Path folder) throws IOException {
        Path lab = Files.writeString(folder.resolve("lab.yaml"), LAB);
        // With so small a count, history is pruned whenever a dozen rows have been written.
        try (var appliance = TestAppliance.start(
                folder.resolve("data"), "--hippity.lab=" + lab, "--hippity.history.maximum-count=40")) {
            Api api = appliance.admin();
            awaitLinks(api, FIRST);
            act(api, "kept", "restore", FIRST, FIRST + "-2");
            act(api, "old", "cut", FIRST + "-2");
            act(api, "early", "restore", FIRST + "-2", FIRST + "-3");

            appliance
                    .bean(Store.class)
                    .run(() -> appliance.bean(ChangeTable.class).prune("live:ann", Instant.EPOCH, 0));
            var metric = new AtomicInteger(30);
            await().atMost(Api.PATIENCE).until(() -> {
                api.patch("/routing/circuits/kept", "{l2DefaultMetric: " + metric.incrementAndGet() + "}")
                        .expect(200);
                return storedMembers(appliance) == 2;
            });
            act(api, "later", "restore", FIRST, FIRST + "-2", FIRST + "-3");
        }
    }

    private static int storedMembers(TestAppliance appliance) {
        Blocks blocks = appliance.bean(Blocks.class);
        List<byte[]> newest = appliance
                .bean(Store.class)
                .call(() -> blocks.read("live:ann", Series.LINK_IDS).first(1, true, entry -> true, Entry::body));
        return new String(newest.get(0), UTF_8).split(";", -1).length - 1;
    }

    private static void act(Api api, String link, String action, String... thenUp) {
        api.post("/lab/links/" + link + "/actions/" + action, "").expect(200);
        awaitLinks(api, thenUp);
    }

    /** Asking for the changes has them written. */
    private static void awaitLinks(Api api, String... ids) {
        await().atMost(Api.PATIENCE).untilAsserted(() -> {
            JsonNode links = api.get("/networks/live/topology").get("links");
            assertThat(links.findValuesAsString("id")).containsExactlyInAnyOrder(ids);
            assertThat(links.findValuesAsString("state")).containsOnly("up");
        });
        api.get("/networks/live/changes");
    }
}
