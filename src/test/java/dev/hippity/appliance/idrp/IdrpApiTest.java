package dev.hippity.appliance.idrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.EventStream;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.engine.attribute.Secret;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class IdrpApiTest {
    private static final String LAB = """
            routers:
              - name: middle
                area: 47.0002
                idrp:
                  rdi: 47.0002
                  ribAtts: [[], [transitDelay], [security]]
                  security: {registrationId: 2b1b, level: 1}
                  transitDelay: 20
                  peers: [{name: origin, net: 47.0001.0000.0000.0002.00, rdi: 47.0001, circuit: west, furcation: true}]
              - name: origin
                area: 47.0001
                idrp:
                  rdi: 47.0001
                  peers: [{name: middle, net: 47.0002.0000.0000.0001.00, rdi: 47.0002, circuit: west, furcation: true}]
              - {name: late, area: 47.0003}
            links:
              - {name: west, routers: [origin, middle], circuit: {externalDomain: true}}
              - {name: east, routers: [middle, late], circuit: {externalDomain: true}}
            """;

    private static TestAppliance appliance;
    private static Api api;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        appliance = TestAppliance.start(
                folder.resolve("data"), "--hippity.lab=" + Files.writeString(folder.resolve("lab.yaml"), LAB));
        api = appliance.admin();
    }

    @AfterAll
    static void stop() {
        appliance.close();
    }

    @BeforeEach
    void converged() {
        eventually(() -> assertThat(api.items("/idrp/routes")).hasSize(6));
    }

    @Test
    void aDerivedRouteFollowsItsBaseAndNamesItsBits() {
        List<JsonNode> routes = api.items("/idrp/routes?prefix=47.0001");

        assertThat(routes)
                .extracting(route -> route.get("ribAtt") + " " + route.get("derived"))
                .containsExactly("[] false", "[\"transitDelay\"] true", "[\"security\"] true");
        assertThat(routes.get(1)).isEqualTo(JsonMapper.shared().readTree("""
                {"prefix": "47.0001", "ribAtt": ["transitDelay"], "derived": true, "partial": true,
                 "appendable": ["transitDelay", "sourceSpecificSecurity", "destinationSpecificSecurity"],
                 "source": "external", "peer": "origin", "nextHop": "47.0001.0000.0000.0002.00", "circuit": "west",
                 "rdPath": [{"type": "rdSeq", "rdis": ["47.0001", "47.0002"]}], "hopCount": 1, "preference": 100,
                 "capacity": 1, "transitDelay": 0, "residualError": null, "expense": null, "locallyDefinedQos": null,
                 "securityLevel": null, "priority": null, "extInfo": false, "multiExitDiscriminator": null,
                 "onlyTo": null, "neverTo": []}
                """));
    }

    @Test
    void routesArePagedAndFiltered() {
        assertThat(api.items("/idrp/routes?limit=1")).isEqualTo(api.items("/idrp/routes"));
        assertThat(api.get("/idrp/routes?derived=true&limit=1").get("total").asInt())
                .isEqualTo(2);
        assertThat(api.items("/idrp/routes?peer=origin&derived=false")).hasSize(1);
        Stream.of("prefix=4x", "derived=perhaps", "after=47,speed")
                .forEach(query -> api.send("GET", "/idrp/routes?" + query).expect(400));
    }

    @Test
    void aRouterBecomesABorderRouterOverRestAlone() {
        api.send("GET", "/idrp?router=late").expect(404);
        assertThat(api.items("/idrp/peers?router=late")).isEmpty();

        api.patch("/idrp?router=late", "{rdi: 47.0003, ribAtts: [[transitDelay]]}")
                .expect(200);
        api.post("/idrp/peers?router=late", peer("middle", "47.0002.0000.0000.0001.00"))
                .expect(201);
        JsonNode created = api.post("/idrp/peers", peer("late", "47.0003.0000.0000.0003.00"))
                .expect(201);

        assertThat(created.at("/characteristics/password").asString()).isEqualTo(Secret.MASK);
        eventually(() -> assertThat(api.items("/idrp/routes?router=late&prefix=47.0001"))
                .extracting(
                        route -> route.get("transitDelay") + " " + route.get("derived") + " " + route.get("partial"))
                .containsExactly("null false false", "20 false true"));
        assertThat(api.send("DELETE", "/routing/circuits/east")
                        .expect(409)
                        .get("detail")
                        .asString())
                .contains("idrp.peers[1].circuit");

        assertThat(api.send("DELETE", "/idrp?router=late").status()).isEqualTo(204);
        eventually(() -> assertThat(api.get("/idrp/peers/late")
                        .at("/status/lastCloseReason")
                        .asString())
                .isEqualTo("ceaseReceived"));
        assertThat(api.send("DELETE", "/idrp/peers/late").status()).isEqualTo(204);
        api.send("GET", "/idrp/peers/late").expect(404);
    }

    @Test
    void disablingAPeerShowsInItsStatusEventsAndMetrics() throws IOException {
        assertThat(api.metrics())
                .contains(
                        "idrp_peer_up{peer=\"origin\",router=\"middle\"} 1.0",
                        "idrp_derived_routes{router=\"middle\"} 2.0",
                        "idrp_routes{rib_att=\"transitDelay\",router=\"middle\"} 2.0");
        assertThat(api.post("/idrp/peers/origin/actions/refresh", "")
                        .expect(200)
                        .at("/status/state")
                        .asString())
                .isEqualTo("established");

        assertThat(api.post("/idrp/peers/origin/actions/disable", "")
                        .expect(200)
                        .at("/status/state")
                        .asString())
                .isEqualTo("closed");

        api.post("/idrp/peers/origin/actions/refresh", "").expect(409);
        api.post("/idrp/peers/origin/actions/restart", "").expect(409);
        assertThat(api.items("/idrp/peers/origin/events?type=peerStateChange"))
                .last()
                .satisfies(event ->
                        assertThat(event.at("/arguments/reason").asString()).isEqualTo("stopped"));
        assertThat(api.metrics())
                .contains(
                        "idrp_peer_up{peer=\"origin\",router=\"middle\"} 0.0",
                        "idrp_derived_routes{router=\"middle\"} 0.0");
        try (EventStream all = api.stream("/idrp/events");
                EventStream own = api.stream("/idrp/peers/origin/events")) {
            api.post("/idrp/peers/origin/actions/enable", "").expect(200);
            JsonNode change =
                    own.awaitEvent(event -> event.get("type").asString().equals("peerStateChange"));
            all.awaitEvent(change::equals);
        }
        api.post("/idrp/peers/origin/actions/restart", "").expect(200);
    }

    @Test
    void aBadChangeNamesItsAttributeAndAViewerMakesNone() {
        assertThat(api.patch("/idrp", "{ribAtts: [[delay, expense]]}")
                        .expect(400)
                        .get("attribute")
                        .asString())
                .isEqualTo("ribAtts[0]");
        assertThat(api.patch("/idrp/peers/origin", "{circuit: eth9}")
                        .expect(400)
                        .get("attribute")
                        .asString())
                .isEqualTo("circuit");
        appliance.viewer().post("/idrp/peers/origin/actions/restart", "").expect(403);
        assertThat(api.get("/idrp").at("/status/establishedPeers").asInt()).isEqualTo(1);
    }

    private static String peer(String name, String net) {
        return "{name: %s, characteristics: {net: %s, rdi: %s, circuit: east, furcation: true, password: sesame}}"
                .formatted(name, net, net.substring(0, 7));
    }

    private static void eventually(ThrowingRunnable assertions) {
        await().atMost(Api.PATIENCE).pollDelay(Duration.ZERO).untilAsserted(assertions);
    }
}
