package dev.hippity.appliance.networks.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class PrefixesRestTest {
    private static final String PREFIXES = "/networks/lab/prefixes";
    private static final String EAST4 = "10.0.0.12/32";

    private final Api admin = TestAppliance.shared().converged().admin();
    private final Api viewer = admin.as(TestAppliance.VIEWER);

    @Test
    void aPrefixHasItsOwnerAndThoseThatLeakItAndPagesHoldThemAll() {
        await().atMost(Api.PATIENCE)
                .pollDelay(Duration.ZERO)
                .untilAsserted(() -> assertThat(viewer.get(PREFIXES + "?q=10.0.0.12")
                                .at("/items/0/advertisers")
                                .valueStream())
                        .map(each -> each.get("name").asString() + " " + each.get("level") + " "
                                + each.get("origin").asString())
                        .contains("east4 1 own", "east1 2 leaked", "east2 2 leaked")
                        .doesNotHaveDuplicates());
        assertThat(viewer.items(PREFIXES + "?q=10.0.0.0/24&limit=5"))
                .map(each -> each.get("prefix").asString())
                .hasSize(12)
                .doesNotHaveDuplicates()
                .endsWith(EAST4);
        assertThat(viewer.with("Accept", "text/csv").send("GET", PREFIXES).text())
                .contains(EAST4 + "\",\"east4");
    }

    @Test
    void onePrefixTellsSinceWhenAndWhatWouldCutItOff() {
        JsonNode one = viewer.get(PREFIXES + "/2001:db8::12/128");
        assertThat(one.at("/owners/0").asString()).isEqualTo("east4");
        assertThat(Instant.parse(one.at("/since/0/since").asString())).isBefore(Instant.now());
        assertThat(viewer.get(PREFIXES + "/" + EAST4 + "/cuts").get("failures").findValuesAsString("name"))
                .contains("east4", "east3", "east3 - east4", "east-lan")
                .doesNotContain("east1", "core1");
        assertThat(viewer.get(PREFIXES + "/10.1.13.0/24/cuts").get("notes").toString())
                .contains("subnet of the link east3 - east4");
    }

    @Test
    void whatIsNoPrefixIsRefused() {
        assertThat(viewer.send("GET", PREFIXES + "?q=east")
                        .expect(400)
                        .get("attribute")
                        .asString())
                .isEqualTo("q");
        viewer.send("GET", PREFIXES + "?after=7").expect(400);
        viewer.send("GET", PREFIXES + "/10.0.0.12/33").expect(400);
        viewer.send("GET", PREFIXES + "/10.0.0.12/24").expect(400);
        viewer.send("GET", PREFIXES + "/192.0.2.0/24").expect(404);
        viewer.send("GET", PREFIXES + "/192.0.2.0/24/cuts").expect(404);
    }

    @Test
    void aWatchedPrefixIsAnObjectWithAState() {
        String path = "/watched-prefixes/far";
        String body = "{name: %s, characteristics: {prefix: " + EAST4 + "}}";
        viewer.post("/watched-prefixes", body.formatted("far")).expect(403);
        admin.post("/watched-prefixes", body.formatted("far")).expect(201);
        try {
            assertThat(admin.post("/watched-prefixes", body.formatted("again"))
                            .expect(400)
                            .toString())
                    .contains("already watched as far");
            await().atMost(Api.PATIENCE)
                    .pollDelay(Duration.ZERO)
                    .until(() -> state(viewer.get(path)).equals("up"));
            assertThat(state(admin.patch(path, "{minimumAdvertisers: 3}").expect(200)))
                    .isEqualTo("belowMinimum");
            assertThat(state(admin.patch(path, "{prefix: 192.0.2.0/24}").expect(200)))
                    .isEqualTo("down");
            assertThat(viewer.get(PREFIXES + "?watched=true")
                            .at("/items/0/watched/name")
                            .asString())
                    .isEqualTo("far");
            assertThat(viewer.get(PREFIXES + "/192.0.2.0/24").get("advertisers"))
                    .isEmpty();
        } finally {
            admin.send("DELETE", path).expect(204);
        }
    }

    private static String state(JsonNode object) {
        return object.at("/status/state").asString();
    }
}
