package dev.hippity.appliance.networks.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.analysis.Sketch;
import dev.hippity.analysis.importer.capture.Captures;
import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Sweeps on top of a scenario, in a ring of four. */
class SweepsTest {
    private static final Api API = TestAppliance.shared().admin();
    private static String network;

    @BeforeAll
    static void importTheRing() {
        byte[] capture = Captures.pcap(new Sketch()
                        .link("ams1", "fra1", 10)
                        .link("fra1", "mad1", 10)
                        .link("mad1", "par1", 10)
                        .link("par1", "ams1", 10)
                        .lsps()
                        .stream()
                        .map(lsp -> Captures.seen(1, lsp))
                        .toArray(Captures.Seen[]::new));
        network = "/networks/"
                + API.send("POST", "/networks", capture).expect(201).get("id").asString();
    }

    @AfterAll
    static void deleteIt() {
        API.send("DELETE", network);
    }

    @Test
    void aDrainedRouterMakesTheOneOppositeASinglePointOfFailure() {
        for (String none : List.of("", "{}")) {
            JsonNode plain = sweep(none);
            assertThat(plain.get("scenario").isNull()).isTrue();
            assertThat(plain.findValuesAsString("lostCount")).hasSize(8).containsOnly("0");
        }

        JsonNode drained = sweep("{\"overload\": [\"fra1\"]}");
        assertThat(drained.at("/scenario/overload/0").asString()).isEqualTo("fra1");
        assertThat(drained.get("scenarioLostCount").asInt(-1)).isZero();
        assertThat(drained.at("/routers/0/name").asString()).isEqualTo("par1");
        assertThat(drained.at("/routers/0/lostCount").asInt())
                .as("between ams1 and mad1")
                .isEqualTo(2);
    }

    @Test
    void whatTheScenarioLosesByItselfIsToldApart() {
        JsonNode split = sweep("failLinks: [ams1-fra1, par1-mad1]");
        assertThat(split.get("scenarioLostCount").asInt()).isEqualTo(8);
        assertThat(split.get("links").findValuesAsString("lostCount")).containsExactly("2", "2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {overloaded: [fra1]}             | overloaded | is not a known key
            {overload: [fra2]}               | overload   | the nearest is "fra1"
            {overload: [fra1], from: ams1}   | from       | covers all pairs
            {to: mad1}                       | to         | covers all pairs
            {overload: {fra1: true}}         | overload   | must be a list
            """)
    void aBodyThatWouldBeIgnoredIsRefused(String body, String attribute, String cause) {
        int before = API.items(network + "/sweeps").size();
        JsonNode problem = API.post(network + "/sweeps", body).expect(400);
        assertThat(problem.get("attribute").asString()).isEqualTo(attribute);
        assertThat(problem.get("detail").asString()).contains(cause);
        assertThat(API.items(network + "/sweeps")).hasSize(before);
    }

    @Test
    void eachOfALabsRoutersHasItsOwnSweeps() {
        JsonNode id =
                API.post("/networks/live/sweeps?router=west3", "").expect(202).get("id");
        assertThat(API.get("/networks/live/sweeps?router=west3").findValues("id"))
                .contains(id);
        assertThat(API.get("/networks/live/sweeps?router=east4").findValues("id"))
                .doesNotContain(id);
    }

    private static JsonNode sweep(String body) {
        String sweep = network + "/sweeps/"
                + API.post(network + "/sweeps", body).expect(202).get("id").asString();
        return await().atMost(Api.PATIENCE)
                .until(
                        () -> API.get(sweep),
                        reply -> reply.get("state").asString().equals("done"));
    }
}
