package dev.hippity.appliance.networks.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.analysis.Sketch;
import dev.hippity.analysis.importer.capture.Captures;
import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Optimisations over REST, in a grid of five by five with a gravity estimate. */
class OptimisationsTest {
    private static final Api API = TestAppliance.shared().admin();
    private static String network;
    private static String matrix;

    @BeforeAll
    static void importTheGrid() {
        int[] metric = {0};
        Sketch grid = Sketch.grid(5, 5, () -> 10 + metric[0]++ % 7);
        byte[] capture = Captures.pcap(
                grid.lsps().stream().map(lsp -> Captures.seen(1, lsp)).toArray(Captures.Seen[]::new));
        network = "/networks/" + id(API.send("POST", "/networks", capture).expect(201));
        matrix = id(API.post(network + "/traffic-matrices?name=guess&gravity=10G", "")
                .expect(201));
        assertThat(API.post(network + "/optimisations", "trafficMatrix: " + matrix)
                        .expect(400)
                        .get("detail")
                        .asString())
                .contains("none has a capacity");
        String inventory = grid.lookup().network().links().stream()
                .map(link -> link.id() + ",1G\n")
                .collect(Collectors.joining("", "link,capacity\n", ""));
        API.send("PUT", network + "/inventory", inventory).expect(200);
    }

    @AfterAll
    static void deleteIt() {
        API.send("DELETE", network);
    }

    @Test
    void itsMetricsInAWhatIfGiveWhatItPromised() {
        String scenario = """
                "trafficMatrix": "%s", "growth": 1.2, "overload": ["r12"], "failRouters": ["r4"],
                "addLinks": [{"from": "r0", "to": "r24", "metric": 5, "capacity": 500000000}]""".formatted(matrix);
        JsonNode done = until(
                start("{%s, metrics: [{link: r0-r1, metric: 40}], steps: 2000, maximumChanges: 5, seed: 4}"
                        .formatted(scenario)),
                job -> job.get("state").asString().equals("done"));

        assertThat(done.get("steps").asLong()).isEqualTo(2_000);
        assertThat(done.get("progress").asDouble()).isEqualTo(1);
        assertThat(done.at("/metrics/0/link").asString()).isEqualTo("r0-r1");
        assertThat(done.get("metrics").size()).isBetween(2, 6);
        assertThat(done.get("maximumUtilisationAfter").asDouble())
                .isLessThan(done.get("maximumUtilisationBefore").asDouble())
                .isEqualTo(whatIf(scenario, done));
        assertThat(done.at("/configuration/0/junos/1").asString())
                .startsWith("set protocols isis interface <INTERFACE to r");
        assertThat(done.get("notes").toString()).contains("gravity estimate");
        assertThat(API.get(network + "/optimisations").findValues("id")).contains(done.get("id"));
    }

    @Test
    void stoppedItKeepsItsBestAndOneThatWaitsIsCancelled() {
        String scenario = "\"trafficMatrix\": \"" + matrix + "\"";
        String running = start("{" + scenario + ", seconds: 3600, surviveFailures: true}");
        JsonNode soFar = until(running, job -> !job.get("metrics").isEmpty());
        assertThat(soFar.get("state").asString()).isEqualTo("running");
        assertThat(soFar.get("configuration")).isEmpty();

        JsonNode waiting = API.send("DELETE", start("{" + scenario + "}")).expect(200);
        assertThat(waiting.get("state").asString()).isEqualTo("cancelled");
        assertThat(waiting.get("metrics")).isEmpty();

        TestAppliance.shared().viewer().send("DELETE", running).expect(403);
        API.send("DELETE", running).expect(200);
        JsonNode stopped = until(running, job -> job.get("state").asString().equals("cancelled"));
        assertThat(stopped.get("checked").asBoolean()).isTrue();
        assertThat(stopped.get("worstUtilisationAfter").asDouble())
                .isLessThanOrEqualTo(soFar.get("worstUtilisationAfter").asDouble());
        assertThat(stopped.get("maximumUtilisationAfter").asDouble()).isEqualTo(whatIf(scenario, stopped));
    }

    /** The bundled lab has both levels and LANs, and its routers know their circuits. */
    @Test
    void inALabTheLinesNameEachRoutersOwnCircuit() {
        TestAppliance.shared().converged();
        String live = "/networks/live";
        String inventory = API.get(live + "/topology")
                .get("links")
                .valueStream()
                .map(link -> id(link) + ",1G\n")
                .collect(Collectors.joining("", "link,capacity\n", ""));
        API.send("PUT", live + "/inventory", inventory).expect(200);
        String guess = id(API.post(live + "/traffic-matrices?name=optimised", "from,to,bitsPerSecond\nwest1,east1,1G")
                .expect(201));
        try {
            JsonNode job = API.post(live + "/optimisations", "{steps: 300, trafficMatrix: " + guess + "}")
                    .expect(202);
            JsonNode done = until(
                    live + "/optimisations/" + id(job),
                    each -> each.get("checked").asBoolean());

            assertThat(done.get("changes")).isNotEmpty().allSatisfy(change -> {
                String circuit = change.get("circuit").asString();
                API.get("/routing/circuits/" + circuit + "?router="
                        + change.get("fromName").asString());
                assertThat(done.get("configuration").toString()).contains("\"interface " + circuit + "\"");
            });
        } finally {
            API.send("DELETE", live + "/traffic-matrices/" + guess).expect(204);
            API.send("DELETE", live + "/inventory").expect(204);
        }
    }

    @Test
    void itEndsWhenItsTimeIsUp() {
        JsonNode ended = until(
                start("{trafficMatrix: " + matrix + ", seconds: 1}"),
                job -> !job.get("state").asString().equals("running"));
        assertThat(ended.get("state").asString()).isEqualTo("done");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seconds: 0               | seconds         | 1..3600
            seconds: 3601            | seconds         | 1..3600
            steps: 0                 | steps           | at least 1
            maximumChanges: 0        | maximumChanges  | 1..1000
            surviveFailures: perhaps | surviveFailures | true or false
            seed: x                  | seed            | a whole number
            symetric: true           | symetric        | the nearest is symmetric
            overlod: [r1]            | overlod         | the nearest is overload
            from: r1                 | from            | no place in an optimisation
            depth: 2                 | depth           | no place in an optimisation
            trafficMatrix: null      | trafficMatrix   | is missing
            """)
    void aBodyThatWouldBeIgnoredIsRefused(String entry, String attribute, String cause) {
        int before = API.items(network + "/optimisations").size();
        String body = entry.startsWith("trafficMatrix") ? entry : entry + "\ntrafficMatrix: " + matrix;
        JsonNode problem = API.post(network + "/optimisations", body).expect(400);
        assertThat(problem.get("attribute").asString()).isEqualTo(attribute);
        assertThat(problem.get("detail").asString()).contains(cause);
        assertThat(API.items(network + "/optimisations")).hasSize(before);
    }

    private static double whatIf(String scenario, JsonNode job) {
        return API.post(network + "/what-if", "{" + scenario + ", \"metrics\": " + job.get("metrics") + "}")
                .expect(200)
                .at("/traffic/maximumUtilisationAfter")
                .asDouble();
    }

    private static String start(String body) {
        return network + "/optimisations/"
                + id(API.post(network + "/optimisations", body).expect(202));
    }

    private static JsonNode until(String job, Predicate<JsonNode> test) {
        return await().atMost(Api.PATIENCE).until(() -> API.get(job), test);
    }

    private static String id(JsonNode reply) {
        return reply.get("id").asString();
    }
}
