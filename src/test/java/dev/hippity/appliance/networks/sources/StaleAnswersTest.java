package dev.hippity.appliance.networks.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** A monitor in a lab loses its one link, gets it back, and is restarted. */
class StaleAnswersTest {
    private static final String LIVE = "/networks/live";
    private static final String LAB = """
            defaults:
              routing: {type: level2Only, minimumLspGenerationInterval: 1}
              circuit: {isisHelloTimer: 1}
            routers: [{name: eye, routing: {role: monitor}}, {name: ann}, {name: bob}, {name: cat}]
            links:
              - {routers: [eye, ann], cut: %s}
              - {routers: [ann, bob]}
              - {routers: [ann, cat]}
              - {routers: [bob, cat]}
            """;

    @TempDir
    private Path folder;

    @Test
    void everyAnswerSaysSinceWhenItIsStale() throws IOException {
        Instant current;
        Instant blind;
        String since;
        try (var appliance = start(false)) {
            Api api = appliance.admin();
            awaitCost(api, "eye", 20);
            current = Instant.now();
            assertThat(staleness(api, "")).containsOnlyNulls();
            assertThat(api.get("/actuator/health").get("status").asString()).isEqualTo("UP");

            api.post("/lab/links/eye-ann/actions/cut", "").expect(200);
            api.post("/lab/links/bob-cat/actions/cut", "").expect(200);
            awaitCost(api, "ann", 40);
            blind = Instant.now();
            since = api.get(LIVE).get("staleSince").asString();
            assertThat(Instant.parse(since)).isBetween(current.minusMillis(1), blind);
            assertThat(staleness(api, "")).containsOnly(since);
            assertThat(staleness(api, "at=" + current)).containsOnlyNulls();
            assertThat(api.get("/networks/lab").get("staleSince").isNull()).isTrue();
            for (String format : List.of("graphml", "dot", "lab")) {
                assertThat(api.send("GET", LIVE + "/topology?format=" + format).text())
                        .contains("staleSince: " + since);
            }
            JsonNode health = api.get("/actuator/health");
            assertThat(health.get("status").asString()).isEqualTo("DEGRADED");
            assertThat(health.at("/components/network/details/staleSince").asString())
                    .isEqualTo(since);
            assertThat(api.get("/actuator/health/liveness").get("status").asString())
                    .isEqualTo("UP");
            assertThat(api.metrics())
                    .contains(
                            "isis_network_stale{router=\"eye\"} 1.0",
                            "isis_network_stale{router=\"ann\"} 0.0",
                            "isis_monitor{router=\"eye\"} 1.0");

            api.post("/lab/links/eye-ann/actions/restore", "").expect(200);
            awaitCost(api, "eye", 40);
            assertThat(staleness(api, "")).containsOnlyNulls();
            assertThat(staleness(api, "at=" + blind)).containsOnly(since);
            assertThat(changesOfBobCat(api, current)).containsExactly("linkDown true");
            assertThat(api.get(LIVE + "/flaps?node=bob").findValuesAsString("circuit"))
                    .containsExactly("bob-cat");
        }

        Instant stopped = Instant.now();
        try (var appliance = start(true)) {
            Api api = appliance.admin();
            assertThat(staleness(api, "at=" + blind)).containsOnly(since);
            String restarted = api.get(LIVE).get("staleSince").asString();
            assertThat(Instant.parse(restarted)).as("since the last run ended").isBetween(blind, stopped);
            assertThat(staleness(api, "at=" + stopped)).containsOnly(restarted);

            awaitCost(api, "ann", 20);
            api.post("/lab/links/eye-ann/actions/restore", "").expect(200);
            awaitCost(api, "eye", 20);
            assertThat(changesOfBobCat(api, stopped)).containsExactly("linkUp true");
        }
    }

    private TestAppliance start(boolean cut) throws IOException {
        Path file = Files.writeString(folder.resolve("lab.yaml"), LAB.formatted(cut));
        return TestAppliance.start(folder.resolve("data"), "--hippity.lab=" + file);
    }

    private static List<String> changesOfBobCat(Api api, Instant since) {
        return api.items(LIVE + "/changes?link=cat-bob&since=" + since).stream()
                .map(change -> change.get("kind").asString() + " " + change.get("late"))
                .toList();
    }

    private static List<String> staleness(Api api, String query) {
        JsonNode sweep = api.post(LIVE + "/sweeps?" + query, "").expect(202);
        return Stream.concat(
                        Stream.of("topology?", "paths?from=bob&to=cat&", "findings?", "lsps?", "changes?", "flaps?")
                                .map(question -> api.get(LIVE + "/" + question + query)),
                        Stream.of(
                                api.post(LIVE + "/what-if?" + query, "{failRouters: [ann]}")
                                        .expect(200),
                                sweep,
                                api.get(LIVE + "/sweeps/" + sweep.get("id").asString())))
                .map(answer -> answer.get("staleSince").asString(null))
                .toList();
    }

    /** Until this router is current, both ends of each link have spoken, and the way from bob to cat has this cost. */
    private static void awaitCost(Api api, String router, int cost) {
        await().atMost(Api.PATIENCE).ignoreExceptions().untilAsserted(() -> {
            JsonNode paths = api.get(LIVE + "/paths?from=bob&to=cat&router=" + router);
            assertThat(paths.get("cost").asInt()).isEqualTo(cost);
            assertThat(paths.get("staleSince").isNull()).isTrue();
            assertThat(api.get(LIVE + "/topology?router=" + router).get("links").valueStream())
                    .filteredOn(link -> !link.get("id").asString().startsWith("0000.0000.0001"))
                    .hasSize(cost == 20 ? 3 : 2)
                    .allMatch(link -> link.get("state").asString().equals("up"));
        });
    }
}
