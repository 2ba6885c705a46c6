package dev.hippity.appliance.networks.planning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Lab files and our own GraphML, from the request to the answers. */
class PlanningFilesTest {
    private final Api api = TestAppliance.shared().admin();
    private final List<String> imported = new ArrayList<>();

    @AfterEach
    void deleteThem() {
        imported.forEach(network -> api.send("DELETE", network));
    }

    @Test
    void aLabFileAndThenItsGraphMlGiveTheSameNetwork() {
        String lab = importOf("""
                routers:
                  - {name: ann, site: Oslo, longitude: 10.75, latitude: 59.91, circuits: [{name: ann-bob, l2DefaultMetric: 7}]}
                  - {name: bob, routing: {overload: true}}
                  - {name: cat, routing: {type: level1}}
                  - {name: dan, area: 49.0002}
                links:
                  - {routers: [ann, bob], metric: 30, capacity: 9953280k, srlgs: [4], circuitId: X 1}
                  - {routers: [bob, ann], name: spare, capacity: 1G}
                  - {routers: [ann, bob, cat], name: office, capacity: 100M}
                  - {routers: [ann, dan]}
                """);
        String copy = importOf(api.send("GET", lab + "/topology?format=graphml").text());

        JsonNode map = withoutEnds(lab);
        assertThat(map.get("links").valueStream().map(link -> link.get("name").asString() + " " + link.get("capacity")))
                .containsExactlyInAnyOrder(
                        "ann-bob 9953280000",
                        "spare 1000000000",
                        "office 100000000",
                        "office 100000000",
                        "office 100000000",
                        "ann-dan null");
        JsonNode again = withoutEnds(copy);
        for (String part : List.of("links", "nodes", "areas")) {
            assertThat(again.get(part)).containsExactlyElementsOf(map.get(part));
        }
        assertThat(api.get(copy).get("warnings")).hasSize(2);
        assertThat(api.get(copy + "/paths?from=cat&to=10.0.0.4").findValues("cost"))
                .isNotEmpty()
                .isEqualTo(api.get(lab + "/paths?from=cat&to=10.0.0.4").findValues("cost"));
    }

    @Test
    void theSampleIsHealthyUntilADrainAndAFailureMeet() {
        String sample = importOf(api.send("GET", "/samples/backbone").text());
        assertThat(api.get(sample).get("warnings")).isEmpty();
        assertThat(api.get(sample + "/findings").get("items")).isEmpty();

        assertThat(utilisation(sample, "")).isBetween(0.4, 0.5);
        assertThat(utilisation(sample, ", overload: [vie1]")).isBetween(0.6, 0.7);
        assertThat(utilisation(sample, ", overload: [vie1], failLinks: [fra1-ber1]"))
                .isBetween(1.05, 1.15);
    }

    @Test
    void aFaultInALabFileHasItsLine() {
        assertThat(api.post(
                                "/networks",
                                "routers: [{name: ann}, {name: bob}]\ntraffic:\n  - {from: ann, to: bop, rate: 1G}")
                        .expect(400)
                        .get("detail")
                        .asString())
                .contains("line 3", "the nearest is bob");
    }

    @Test
    void aLabHasItsFactsAtOnceAndKeepsEditsUntilItsFileChanges(@TempDir Path folder) throws IOException {
        String text = """
                defaults: {circuit: {isisHelloTimer: 1}}
                routers: [{name: ann}, {name: bob}]
                links: [{routers: [ann, bob], capacity: 1G}]
                traffic: [{from: ann, to: bob, rate: 5M}]
                """;
        Path file = Files.writeString(folder.resolve("lab.yaml"), text);
        try (var first = TestAppliance.start(folder.resolve("data"), "--hippity.lab=" + file)) {
            assertThat(facts(first, "lab")).isEqualTo(facts(first, "live")).isEqualTo("[1000000000] [5000000.0]");
            first.admin()
                    .send("PUT", "/networks/lab/inventory", "link,capacity\n0000.0000.0001-0000.0000.0002,2G")
                    .expect(200);
        }
        Files.writeString(file, text.replace("5M", "6M"));
        try (var second = TestAppliance.start(folder.resolve("data"), "--hippity.lab=" + file)) {
            assertThat(facts(second, "lab")).isEqualTo("[2000000000] [6000000.0]");
        }
    }

    private static String facts(TestAppliance appliance, String network) {
        return appliance.admin().get("/networks/" + network + "/inventory").findValues("capacity") + " "
                + appliance
                        .admin()
                        .get("/networks/" + network + "/traffic-matrices")
                        .findValues("bitsPerSecond");
    }

    private double utilisation(String network, String scenario) {
        return api.post(network + "/what-if", "{trafficMatrix: lab traffic" + scenario + "}")
                .expect(200)
                .at("/traffic/maximumUtilisationAfter")
                .asDouble();
    }

    /** GraphML has no addresses of links, and its capacities and SRLGs come back as advertised ones too. */
    private JsonNode withoutEnds(String network) {
        JsonNode map = api.get(network + "/topology");
        map.get("links").forEach(link -> ((ObjectNode) link).remove(List.of("sourceEnd", "targetEnd")));
        return map;
    }

    private String importOf(String file) {
        imported.add(
                "/networks/" + api.post("/networks", file).expect(201).get("id").asString());
        return imported.get(imported.size() - 1);
    }
}
