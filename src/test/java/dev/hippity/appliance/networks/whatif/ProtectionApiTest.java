package dev.hippity.appliance.networks.whatif;

import static dev.hippity.testbed.Testbed.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.LabRouterUnderTest;
import dev.hippity.appliance.exports.CsvTest;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

class ProtectionApiTest {
    @RegisterExtension
    final LabRouterUnderTest router = new LabRouterUnderTest();

    private final Api api = router.api();
    private String network;

    /** With no SR, and under names that no router of the lab has. */
    @BeforeEach
    void importARing() {
        List<String> names = List.of("s", "e", "d", "c", "b", "a");
        String printout = IntStream.range(0, 6)
                .mapToObj(at -> """
                        0000.0000.000%d.00-00  0x00000001  0x1234  1000  0/0/0
                          Area Address: 49.0001
                          NLPID: 0xCC
                          Hostname: %s
                          Metric: 1 IS-Extended 0000.0000.000%d.00
                          Metric: 1 IS-Extended 0000.0000.000%d.00
                          Metric: 0 IP 10.0.0.%d/32
                        """.formatted(at + 1, names.get(at), (at + 1) % 6 + 1, (at + 5) % 6 + 1, at))
                .collect(Collectors.joining(
                        "",
                        "IS-IS Level-2 Link State Database:\nLSPID  LSP Seq Num  LSP Checksum  LSP Holdtime  ATT/P/OL\n",
                        ""));
        network = "/networks/"
                + api.post("/networks", printout).expect(201).get("id").asString();
    }

    @AfterEach
    void delete() {
        api.send("DELETE", network);
    }

    @Test
    void routesComeInPagesAndSayWhyTheyHaveNoBackup() {
        JsonNode first = api.get(network + "/protection?method=lfa&limit=7");
        JsonNode rest = api.get(
                network + "/protection?method=lfa&after=" + first.get("next").asString());
        JsonNode all = api.get(network + "/protection?method=lfa");

        assertThat(Stream.concat(
                        first.get("items").valueStream(), rest.get("items").valueStream()))
                .hasSize(all.get("total").asInt())
                .containsExactlyElementsOf(all.get("items"));
        assertThat(all.get("notes").get(0).asString()).contains("what the topology allows");
        assertThat(all.get("staleSince").isNull()).isTrue();
        assertThat(api.get(network + "/protection?router=s&method=lfa&protection=none")
                        .findValuesAsString("reason"))
                .isNotEmpty()
                .containsOnly("noLoopFreeNeighbour");
        assertThat(api.get(network + "/protection?router=s&method=remoteLfa&protection=remoteLfa&paths=true")
                        .at("/items/0/backups/0/path"))
                .isNotEmpty();
        assertThat(CsvTest.rows(
                        api.with("Accept", "text/csv").send("GET", network + "/protection/summary?method=remoteLfa")))
                .hasSize(6)
                .allMatch(row -> row.get("coverage").equals("1.0"));
    }

    @Test
    void aScenarioChangesCoverageAndMicroLoops() {
        String cut = "{\"failLinks\": [\"b - c\"]}";

        assertThat(api.post(network + "/protection/summary?method=remoteLfa", cut)
                        .expect(200)
                        .get("network")
                        .get("coverage")
                        .asDouble())
                .isZero();
        assertThat(api.post(network + "/protection?router=s", cut)
                        .expect(200)
                        .get("items")
                        .findValuesAsString("reason"))
                .containsOnly("noPath");
        assertThat(api.get(network + "/protection/micro-loops").get("total").asInt())
                .isEqualTo(6);
        assertThat(api.post(network + "/protection/micro-loops", cut)
                        .expect(200)
                        .get("total")
                        .asInt())
                .isZero();
    }

    @Test
    void whatWouldBeIgnoredIsRefused() {
        Stream.of(
                        "router=nobody",
                        "method=rsvp",
                        "protect=card",
                        "prefix=203.0.113.0/24",
                        "prefix=ten",
                        "protection=some",
                        "after=x")
                .forEach(query -> assertThat(api.send("GET", network + "/protection?" + query)
                                .expect(400)
                                .get("attribute")
                                .asString())
                        .isEqualTo(query.split("=")[0]));
        Map.of("depth", "{\"depth\": 2}", "algorithm", "{\"algorithm\": 128}", "router", "{\"failRouters\": [\"s\"]}")
                .forEach((cause, body) -> assertThat(api.post(network + "/protection?router=s", body)
                                .expect(400)
                                .get("attribute")
                                .asString())
                        .isEqualTo(cause));
    }

    @Test
    void coverageIsAMetric() {
        double share = api.get(network + "/protection/summary?method=lfa")
                .at("/network/coverage")
                .asDouble();

        eventually(() -> assertThat(api.send("GET", network + "/metrics").text())
                .contains(
                        "isis_network_protection_current 1\n",
                        "isis_network_protection_coverage{method=\"lfa\"} " + share + "\n",
                        "isis_network_router_protection_coverage{hostname=\"s\""));
    }
}
