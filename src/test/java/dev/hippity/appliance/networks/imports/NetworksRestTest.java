package dev.hippity.appliance.networks.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.analysis.importer.Imports;
import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.lab.LabPlan;
import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class NetworksRestTest {
    private final Api admin = TestAppliance.shared().converged().admin();
    private final Api viewer = TestAppliance.shared().viewer();

    @Test
    void aPathCrossesTheLabsAreasAndComesBack() {
        await().atMost(Api.PATIENCE).untilAsserted(() -> {
            JsonNode paths = viewer.get("/networks/lab/paths?from=west3&to=east4");
            assertThat(paths.get("outcome").asString()).isEqualTo("delivered");
            assertThat(strings(paths.at("/paths/0")))
                    .startsWith("west3", "west1")
                    .endsWith("east3", "east4");
            assertThat(paths.at("/route/destination").asString()).isEqualTo("0.0.0.0/0");
            assertThat(strings(paths.at("/back/paths/0"))).startsWith("east4").endsWith("west3");
        });
    }

    @Test
    void theLabsLinksHaveTheirNamesAndEachLanIsOneNode() {
        await().atMost(Api.PATIENCE).untilAsserted(() -> {
            JsonNode map = viewer.get("/networks/lab/topology");
            assertThat(map.get("links")
                            .valueStream()
                            .map(link -> link.get("name").asString()))
                    .contains("core1-west1", "core-lan");
            assertThat(map.get("nodes")
                            .valueStream()
                            .map(node -> node.get("name").asString()))
                    .containsOnlyOnce("core-lan", "east-lan");
        });
    }

    @Test
    void aViewerMayAskWhatIfAndSweep() {
        await().atMost(Api.PATIENCE).untilAsserted(() -> {
            JsonNode answer = viewer.post(
                            "/networks/lab/what-if",
                            "{\"failLinks\": [\"east3-east4\"], \"from\": \"core1\", \"to\": \"east4\"}")
                    .expect(200);
            assertThat(answer.get("lostCount").asInt())
                    .as("to and from the other eleven, and to the three routers of other domains")
                    .isEqualTo(2 * 11 + 3);
            assertThat(answer.at("/after/outcome").asString()).isEqualTo("dropped");
        });
        Api likeCurl = viewer.with("Content-Type", "application/x-www-form-urlencoded");
        assertThat(likeCurl.post(
                                "/networks/lab/what-if",
                                "{failRouters: [core-lan], metrics: [{link: core1-west1, metric: 63}]}")
                        .expect(200)
                        .get("lostCount")
                        .asInt())
                .isPositive();
        String sweep = "/networks/lab/sweeps/"
                + viewer.post("/networks/lab/sweeps", "").expect(202).get("id").asString();
        await().atMost(Api.PATIENCE)
                .until(() -> viewer.get(sweep).get("state").asString().equals("done"));
        assertThat(viewer.get(sweep).at("/routers/0/lostCount").asInt()).isGreaterThanOrEqualTo(20);
    }

    @Test
    void badQuestionsNameTheirCause() {
        assertThat(viewer.send("GET", "/networks/live/paths?from=croe1&to=core2")
                        .expect(400)
                        .get("detail")
                        .asString())
                .contains("nearest is \"core1\"");
        assertThat(viewer.send("GET", "/networks/live/paths?from=core1&to=core2&metric=speed")
                        .expect(400)
                        .get("attribute")
                        .asString())
                .isEqualTo("metric");
        viewer.send("GET", "/networks/live/paths?from=core1").expect(400);
        viewer.send("GET", "/networks/live/topology?at=yesterday").expect(400);
        viewer.send("GET", "/networks/none/topology").expect(404);
        for (String body : List.of(
                "{}",
                "{\"failLinks\": [\"no\"]}",
                "{\"failLinks\": [null]}",
                "{\"metrics\": [{\"link\": \"core1-west1\"}]}",
                "{\"fail\": 1}")) {
            viewer.post("/networks/live/what-if", body).expect(400);
        }
        assertThat(admin.post("/networks", "hello").expect(400).get("detail").asString())
                .contains("IS-IS");
        admin.send("DELETE", "/networks/live").expect(409);
        viewer.post("/networks", "hello").expect(403);
    }

    @Test
    void aCaptureIsStoredWithItsHistoryAndEqualsThePrintout() throws Exception {
        JsonNode network = admin.send("POST", "/networks?name=night", Imports.fixture("frr.pcapng"))
                .expect(201);
        String capture = "/networks/" + network.get("id").asString();
        String text = admin.send("POST", "/networks", Imports.fixture("frr.txt"))
                .expect(201)
                .get("id")
                .asString();
        assertThat(viewer.items("/networks"))
                .extracting(each -> each.get("name").asString())
                .contains("live", "lab", "night");
        assertThat(viewer.get(capture + "/topology")).isEqualTo(viewer.get("/networks/" + text + "/topology"));
        assertThat(viewer.items(capture + "/lsps"))
                .hasSize(network.get("lspCount").asInt());
        assertThat(viewer.items(capture + "/changes?against=" + text
                        + "&kind=linkUp,linkDown,metricChanged,prefixAdded,prefixWithdrawn"))
                .isEmpty();

        JsonNode change = viewer.items(capture + "/changes?kind=metricChanged&order=newestFirst")
                .get(0);
        assertThat(change.get("text").asString()).endsWith("metric 40 to 50");
        Instant before = Instant.parse(change.get("time").asString()).minusMillis(1_500);
        assertThat(viewer.items(capture + "/changes?kind=metricChanged&from=" + before))
                .extracting(each -> each.get("after").asString())
                .contains("50");
        assertThat(viewer.get(capture + "/topology?at=" + before).get("links"))
                .isNotEqualTo(viewer.get(capture + "/topology").get("links"));
        assertThat(viewer.items(capture + "/lsps/" + change.get("node").asString() + ".00-00/versions"))
                .hasSizeGreaterThan(1);
        viewer.send("GET", capture + "/topology?at=2001-01-01T00:00:00Z").expect(400);

        var xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(viewer.send("GET", capture + "/topology?format=graphml")
                        .text()
                        .getBytes(UTF_8)));
        assertThat(xml.getElementsByTagName("edge").getLength())
                .isEqualTo(viewer.get(capture + "/topology").get("links").size());
        assertThat(viewer.send("GET", capture + "/topology?format=dot").text())
                .startsWith("graph network {")
                .contains(" -- ");
        assertThat(LabPlan.parse(Document.read(viewer.send("GET", capture + "/topology?format=lab")
                                        .text()
                                        .getBytes(UTF_8))
                                .tree())
                        .routers())
                .hasSize(4);

        Stream.of(capture, "/networks/" + text)
                .forEach(path -> assertThat(admin.send("DELETE", path).status()).isEqualTo(204));
        viewer.send("GET", capture + "/lsps").expect(404);
    }

    @Test
    void theAuditIsAlsoAGauge() {
        await().atMost(Api.PATIENCE).untilAsserted(() -> {
            List<JsonNode> findings = viewer.items("/networks/live/findings?router=east3&kind=singlePointOfFailure");
            assertThat(findings)
                    .extracting(each -> each.get("text").asString())
                    .contains("A failure of east3 cuts east4 off from the network, and loses 2 pairs of routers.");
            assertThat(viewer.metrics())
                    .contains("isis_audit_findings{kind=\"singlePointOfFailure\",router=\"east3\"} " + findings.size()
                            + ".0");
        });
    }

    private static List<String> strings(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }
}
