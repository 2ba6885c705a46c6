package dev.hippity.appliance.networks.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.EventStream;
import dev.hippity.appliance.TestAppliance;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class IncidentsRestTest {
    private static final String LAB = """
            defaults:
              routing: {type: level2Only, minimumLspGenerationInterval: 1}
              circuit: {isisHelloTimer: 1}
            routers: [{name: ann}, {name: bob}, {name: cat}]
            links:
              - {routers: [ann, bob]}
              - {routers: [bob, cat]}
              - {routers: [ann, cat]}
            """;
    private static final String LIST = "/networks/live/incidents";

    @Test
    void anIncidentIsStreamedAcknowledgedKeptOverARestartAndEnded(@TempDir Path folder) throws Exception {
        String lab = "--hippity.lab=" + Files.writeString(folder.resolve("lab.yaml"), LAB);
        Path data = folder.resolve("data");
        try (var appliance = TestAppliance.start(data, lab)) {
            Api api = appliance.admin();
            awaitLinks(api, 3);
            assertThat(api.get(LIST).get("total").asInt()).isZero();
            EventStream stream = api.stream(LIST);
            api.patch("/routing?router=bob", "{overload: true}").expect(200);
            await().atMost(Api.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    api.get(LIST + "?state=open").get("total").asInt())
                            .isOne());
            JsonNode incident = api.get(LIST + "/1");
            assertThat(incident.at("/cause/kind").asString()).isEqualTo("overloadSet");
            assertThat(overloaded(api, incident.get("before"))).isZero();
            assertThat(overloaded(api, incident.get("after"))).isOne();
            JsonNode time =
                    api.items("/networks/live/changes?kind=overloadSet").get(0).get("time");
            assertThat(overloaded(api, time)).isOne();
            String changesAt = "/networks/live/changes?kind=overloadSet&at=";
            assertThat(api.items(changesAt + time.asString()))
                    .as("a change that is on the map of its time")
                    .hasSize(1);
            assertThat(api.items(changesAt + incident.get("before").asString())).isEmpty();

            appliance.viewer().post(LIST + "/1/acknowledgement", "note: mine").expect(403);
            api.post(LIST + "/1/acknowledgement", "notes: typo").expect(400);
            api.post(LIST + "/9/acknowledgement", "note: none").expect(404);
            api.post(LIST + "/1/acknowledgement", "note: ticket 7").expect(200);
            stream.awaitEvent(
                    told -> told.at("/acknowledgement/note").asString("").equals("ticket 7"));
            stream.close();
            assertThat(api.get(LIST + "?severity=critical").get("total").asInt())
                    .isZero();
        }
        try (var appliance = TestAppliance.start(data, lab)) {
            Api api = appliance.admin();
            awaitLinks(api, 3);
            assertThat(api.get(LIST + "/1").at("/acknowledgement/note").asString())
                    .isEqualTo("ticket 7");
            api.patch("/routing?router=bob", "{overload: false}").expect(200);
            await().atMost(Api.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(api.get(LIST + "/1").get("state").asString())
                                    .isEqualTo("resolved"));
            api.post(LIST + "/1/actions/close", "").expect(409);
            for (String network : List.of("live", "lab")) {
                assertThat(api.items("/networks/" + network + "/incidents"))
                        .as("the restart itself is none")
                        .hasSize(1);
            }
            api.post("/lab/links/bob-cat/actions/cut", "").expect(200);
            await().atMost(Api.PATIENCE)
                    .untilAsserted(() -> assertThat(api.items("/networks/lab/incidents?state=open"))
                            .singleElement()
                            .satisfies(
                                    cut -> assertThat(cut.get("lostPrefixCount").isNumber())
                                            .isTrue()));
        }
    }

    @Test
    void aRestartForgetsNoAdvertiserOfAWatchedPrefix(@TempDir Path folder) throws Exception {
        String lab = "--hippity.lab="
                + Files.writeString(
                        folder.resolve("lab.yaml"),
                        LAB.replace(
                                "{name: ann}, {name: bob}",
                                "{name: ann, routing: {externalRoutes: [{prefix: 203.0.113.0/24}]}, watchedPrefixes: [{prefix: 203.0.113.0/24, name: customer}]},"
                                        + " {name: bob, routing: {externalRoutes: [{prefix: 203.0.113.0/24}]}}"));
        try (var appliance = TestAppliance.start(folder.resolve("data"), lab)) {
            Api api = appliance.admin();
            awaitLinks(api, 3);
            await().atMost(Api.PATIENCE)
                    .until(() -> api.items("/networks/live/changes?prefix=203.0.113.0/24")
                            .toString()
                            .contains("bob"));
            api.patch("/routing?router=bob", "{externalRoutes: []}").expect(200);
            await().atMost(Api.PATIENCE)
                    .until(() -> !api.items(LIST + "?kind=prefixWithdrawn").isEmpty());
            api.post(LIST + "/1/actions/close", "").expect(200);
        }
        try (var appliance = TestAppliance.start(folder.resolve("data"), lab)) {
            Api api = appliance.admin();
            awaitLinks(api, 3);
            for (String router : List.of("bob", "cat")) {
                api.patch("/routing?router=" + router, "{externalRoutes: [{prefix: 203.0.113.0/24}]}")
                        .expect(200);
            }
            await().atMost(Api.PATIENCE)
                    .until(() ->
                            api.items(LIST + "?kind=prefixAdded").toString().contains("new router, cat"));
            assertThat(api.items(LIST + "?kind=prefixAdded")).hasSize(1);
        }
    }

    private static void awaitLinks(Api api, int count) {
        await().atMost(Api.PATIENCE)
                .untilAsserted(() -> assertThat(
                                api.get("/networks/live/topology").get("links").findValuesAsString("state"))
                        .containsOnly("up")
                        .hasSize(count));
    }

    private static long overloaded(Api api, JsonNode time) {
        return api.get("/networks/live/topology?at=" + time.asString()).findValuesAsString("overloaded").stream()
                .filter("true"::equals)
                .count();
    }
}
