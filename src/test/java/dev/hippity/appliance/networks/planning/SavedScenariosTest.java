package dev.hippity.appliance.networks.planning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

class SavedScenariosTest {
    private final TestAppliance appliance = TestAppliance.shared();
    private final Api api = appliance.admin();
    private String id = "";
    private String network = "";

    @BeforeEach
    void saveOne() {
        id = api.post("/networks", TrafficMatricesTest.CHAIN)
                .expect(201)
                .get("id")
                .asString();
        network = "/networks/" + id;
        api.send("PUT", network + "/scenarios/drain", "overload: [bob]").expect(201);
    }

    @AfterEach
    void deleteIt() {
        api.send("DELETE", network);
    }

    @Test
    void whatWasSavedLastCanBeAskedAsItIs() {
        api.post(network + "/traffic-matrices?name=peak", "from,to,rate\nann,cat,1G")
                .expect(201);
        api.send("PUT", network + "/scenarios/drain", "{failRouters: [BOB], trafficMatrix: peak, growth: 1.5}")
                .expect(200);

        JsonNode saved = api.get(network + "/scenarios").get("items");
        assertThat(saved).hasSize(1);
        JsonNode answer =
                api.post(network + "/what-if", saved.at("/0/whatIf").toString()).expect(200);
        assertThat(answer.at("/traffic/unserved").asLong()).isEqualTo(1_500_000_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "failRouters: [zed]",
                "trafficMatrix: none",
                "failLinks: []",
                "{overload: [ann], from: ann, to: zed}",
                "{overload: [ann], depth: 2}"
            })
    void whatCouldNotBeAskedReplacesNothing(String body) {
        api.send("PUT", network + "/scenarios/drain", body).expect(400);

        assertThat(api.get(network + "/scenarios/drain")
                        .at("/whatIf/overload/0")
                        .asString())
                .isEqualTo("bob");
    }

    @Test
    void itServesSnapshotsAndGoesWithItsNetwork() {
        String snapshot = "/networks/"
                + api.post(network + "/snapshots", "name: s")
                        .expect(201)
                        .get("id")
                        .asString();
        assertThat(api.get(snapshot + "/scenarios/drain").get("network").asString())
                .isEqualTo(id);
        api.send("DELETE", snapshot + "/scenarios/drain").expect(409);
        api.send("DELETE", snapshot).expect(204);

        api.send("PUT", network + "/scenarios/other", "overload: [ann]").expect(201);
        appliance.viewer().send("DELETE", network + "/scenarios/drain").expect(403);
        api.send("DELETE", network + "/scenarios/drain").expect(204);
        assertThat(api.get(network + "/scenarios").findValuesAsString("name")).containsExactly("other");

        api.send("DELETE", network).expect(204);
        assertThat(appliance.bean(JdbcTemplate.class).queryForList("select name from scenarios where network = ?", id))
                .isEmpty();
    }
}
