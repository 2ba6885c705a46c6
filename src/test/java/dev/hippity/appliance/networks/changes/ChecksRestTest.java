package dev.hippity.appliance.networks.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.appliance.exports.CsvTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.ClassPathResource;
import tools.jackson.databind.JsonNode;

/** Snapshots, checks and reports, in a small lab with two levels, a LAN, parallel links and a monitor. */
class ChecksRestTest {
    private static final String MARKUP = "<script>alert('x')</script>";
    private static final String BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";
    private static final String LAB = """
            defaults:
              routing: {minimumLspGenerationInterval: 1, completeSnpInterval: 1}
              circuit: {isisHelloTimer: 1}
            routers: [{name: ann}, {name: bob}, {name: cat}, {name: dan}, {name: eye, routing: {role: monitor}}]
            links:
              - {routers: [ann, bob], name: first}
              - {routers: [ann, bob], name: second}
              - {routers: [ann, bob, cat], name: office}
              - {routers: [cat, dan]}
              - {routers: [dan, ann]}
              - {routers: [eye, ann]}
            """;

    @TempDir
    static Path folder;

    private static TestAppliance appliance;
    private static Api api;
    private static String whole;

    @BeforeAll
    static void startAndTakeASnapshot() throws IOException {
        Files.writeString(folder.resolve("lab.yaml"), LAB);
        start();
        await().atMost(Api.PATIENCE).during(Duration.ofSeconds(2)).until(() -> {
            JsonNode links = api.get("/networks/live/topology").get("links");
            return links.size() == 8
                    && links.valueStream()
                            .allMatch(link -> link.get("state").asString().equals("up")
                                    && link.get("levels").size() == 2);
        });
        whole = snapshot("lab", "", MARKUP);
    }

    @AfterEach
    void allIsAsItWas() {
        List.of("first", "cat-dan", "eye-ann")
                .forEach(link ->
                        api.post("/lab/links/" + link + "/actions/restore", "").expect(200));
        awaitPass("{}");
    }

    @AfterAll
    static void stop() {
        appliance.close();
    }

    @Test
    void aSnapshotAnswersAsItsSourceDidAlsoAfterARestart() {
        api.post("/lab/links/first/actions/cut", "").expect(200);
        awaitPass("expected: [{link: first, kind: linkDown}]");
        var answers = new LinkedHashMap<String, JsonNode>();
        for (String source : List.of("live", "lab")) {
            await().atMost(Api.PATIENCE).untilAsserted(() -> {
                String id = snapshot(source, "", "cut");
                for (String question :
                        List.of("/topology", "/topology?level=1", "/findings", "/paths?from=bob&to=dan")) {
                    JsonNode answer = api.get("/networks/" + id + question);
                    assertThat(answer).isEqualTo(api.get("/networks/" + source + question));
                    answers.put("/networks/" + id + question, answer);
                }
            });
        }
        assertThat(answers.toString()).contains("\"name\":\"second\"", "\"name\":\"office\"", "\"monitor\":true");

        appliance.close();
        start();

        await().atMost(Api.PATIENCE)
                .untilAsserted(() -> answers.forEach(
                        (path, answer) -> assertThat(api.get(path)).isEqualTo(answer)));
    }

    @Test
    void aMaintenanceFailsUntilItsDifferencesAreDeclared() {
        String earlier = Instant.now().toString();
        api.post("/lab/links/cat-dan/actions/cut", "").expect(200);
        awaitPass("expected: [{link: dan-cat, kind: linkDown}]");

        Api viewer = appliance.viewer();
        String check = "/networks/lab/check?against=" + whole;
        assertThat(viewer.get(check).get("verdict").asString()).isEqualTo("fail");
        assertThat(viewer.get(check + "&expectLink=cat-dan").get("verdict").asString())
                .isEqualTo("pass");
        assertThat(viewer.get("/networks/lab/check?from=" + earlier).toString()).contains("Link cat - dan down");
        assertThat(viewer.get("/networks/" + snapshot("lab", "?at=" + earlier, "past") + "/check?against=" + whole)
                        .get("verdict")
                        .asString())
                .isEqualTo("pass");
        assertThat(CsvTest.rows(viewer.send("GET", check + "&format=csv")))
                .anyMatch(row ->
                        row.get("check").equals("links") && row.get("linkName").equals("cat - dan"));
        assertThat(report(viewer.with("Accept", "text/html").send("GET", check)))
                .contains("FAIL", "Link cat - dan down", "&lt;script&gt;", "<svg");
    }

    @Test
    void anIncidentComesAsAReportAndATable() throws IOException {
        byte[] capture = new ClassPathResource("dev/hippity/analysis/importer/frr-te.pcap.gz").getContentAsByteArray();
        String incidents = "/networks/"
                + api.send("POST", "/networks", capture).expect(201).get("id").asString() + "/incidents";
        String incident =
                incidents + "/" + api.items(incidents + "?kind=linkDown").get(0).get("id");

        assertThat(report(api.with("Accept", "text/html").send("GET", incident)))
                .contains("ash - birch", "10.2.0.1", "<svg");
        assertThat(CsvTest.rows(api.send("GET", incident + "?format=csv")))
                .anyMatch(row -> row.get("kind").equals("linkDown"));
    }

    @Test
    void aSnapshotOfAStaleSourceSaysSoAndNeverPasses() {
        api.post("/lab/links/eye-ann/actions/cut", "").expect(200);
        await().atMost(Api.PATIENCE)
                .until(() -> api.get("/networks/live?router=eye").hasNonNull("staleSince"));
        String stale = snapshot("live", "?router=eye", "blind");
        api.post("/lab/links/eye-ann/actions/restore", "").expect(200);

        String copy = snapshot(stale, "", "copy");
        for (String question : List.of("", "/topology", "/findings?at=2999-01-01T00:00:00Z")) {
            assertThat(api.get("/networks/" + copy + question).hasNonNull("staleSince"))
                    .isTrue();
        }
        assertThat(api.get("/networks/" + copy + "/check?against=" + stale)
                        .get("verdict")
                        .asString())
                .isEqualTo("fail");
        assertThat(report(api.post("/networks/" + stale + "/what-if?format=html", "failRouters: [cat]")))
                .contains("Stale: blind");
    }

    @Test
    void aSnapshotOutlivesItsImportAndIsListedAndDeleted() {
        String id = api.post("/networks?name=file", """
                        IS-IS Level-2 Link State Database:
                        LSPID  LSP Seq Num  LSP Checksum  LSP Holdtime  ATT/P/OL
                        ash.00-00  0x00000001  0x1234  1000  0/0/0
                          Area Address: 49.0001
                        """).expect(201).get("id").asString();
        String copy = snapshot(id, "", "copy");
        JsonNode lsps = api.get("/networks/" + id + "/lsps");
        api.send("DELETE", "/networks/" + id);

        assertThat(api.get("/networks/" + copy + "/lsps")).isEqualTo(lsps);
        assertThat(api.items("/networks"))
                .anyMatch(each -> each.get("id").asString().equals(copy)
                        && each.get("kind").asString().equals("snapshot"));
        assertThat(api.send("DELETE", "/networks/" + copy).status()).isEqualTo(204);
        api.send("GET", "/networks/" + copy).expect(404);
    }

    @Test
    void badQuestionsAreRefused() {
        appliance.viewer().post("/networks/lab/snapshots", "name: x").expect(403);
        api.post("/networks/lab/snapshots", "{}").expect(400);
        api.post("/networks/lab/snapshots?at=2001-01-01T00:00:00Z", "name: x").expect(400);
        api.send("GET", "/networks/lab/check?against=none").expect(404);
        for (String query : List.of(
                "", "?against=lab", "?against=" + whole + "&expectRouter=", "?against=" + whole + "&table=details")) {
            api.send("GET", "/networks/lab/check" + query).expect(400);
        }
        for (String body :
                List.of("expected: [{}]", "expected: [{router: nobody}]", "expected: [{ruoter: ann}]", "expect: []")) {
            api.with("Accept", "text/html")
                    .post("/networks/lab/check?against=" + whole, body)
                    .expect(400);
        }
    }

    @Test
    void whatIfsAndSweepsComeAsReportsAndTablesButBrowsersGetJson() {
        String whatIf = "/networks/" + whole + "/what-if";
        String question = "{failRouters: [dan], from: ann, to: cat}";
        assertThat(report(api.with("Accept", "text/html").post(whatIf, question)))
                .contains("Routers that fail", "10.0.0.4/32", "&lt;script&gt;", "<svg");
        assertThat(CsvTest.rows(api.post(whatIf + "?format=csv&table=lostPrefixes", question)))
                .anyMatch(row -> row.get("advertisers").equals("dan"));
        assertThat(api.with("Accept", BROWSER)
                        .post(whatIf, question)
                        .expect(200)
                        .has("lostCount"))
                .isTrue();

        String sweeps = "/networks/" + whole + "/sweeps";
        String sweep = sweeps + "/"
                + api.post(sweeps, "failLinks: [first]").expect(202).get("id").asString();
        await().atMost(Api.PATIENCE)
                .until(() -> api.with("Accept", BROWSER)
                        .get(sweep)
                        .get("state")
                        .asString()
                        .equals("done"));
        assertThat(report(api.send("GET", sweep + "?format=html"))).contains("Links that fail", "first", "cat - dan");
        assertThat(CsvTest.rows(api.with("Accept", "text/csv").send("GET", sweep + "?table=routers")))
                .hasSize(api.get(sweep).get("routers").size());
    }

    @Test
    void aWhatIfsTableIsWholePastTheLengthOfItsList() {
        String chain = IntStream.rangeClosed(1, 50)
                .mapToObj(router -> "0000.0000.%04d.00-00  0x00000001  0x1234  1000  0/0/0\n  Area Address: 49.0001\n"
                                .formatted(router)
                        + IntStream.of(router - 1, router + 1)
                                .filter(other -> other >= 1 && other <= 50)
                                .mapToObj("  Metric: 10 IS-Extended 0000.0000.%04d.00\n"::formatted)
                                .collect(Collectors.joining()))
                .collect(Collectors.joining(
                        "",
                        "IS-IS Level-2 Link State Database:\nLSPID  LSP Seq Num  LSP Checksum  LSP Holdtime  ATT/P/OL\n",
                        ""));
        String id = api.post("/networks", chain).expect(201).get("id").asString();

        assertThat(CsvTest.rows(api.post("/networks/" + id + "/what-if?format=csv", "failRouters: ['0000.0000.0025']")))
                .hasSize(2 * 24 * 25);
    }

    private static void start() {
        appliance = TestAppliance.start(folder.resolve("data"), "--hippity.lab=" + folder.resolve("lab.yaml"));
        api = appliance.admin();
    }

    private static String snapshot(String network, String query, String name) {
        Api.Reply reply = api.post("/networks/" + network + "/snapshots" + query, "{\"name\": \"" + name + "\"}");
        String id = reply.expect(201).get("id").asString();
        assertThat(reply.header("Location")).endsWith("/api/v1/networks/" + id);
        return id;
    }

    private static void awaitPass(String body) {
        await().atMost(Api.PATIENCE).untilAsserted(() -> {
            JsonNode answer = appliance
                    .viewer()
                    .post("/networks/lab/check?against=" + whole, body)
                    .expect(200);
            assertThat(answer.get("verdict").asString()).as(answer.toString()).isEqualTo("pass");
        });
    }

    private static String report(Api.Reply reply) {
        assertThat(reply.status()).as(reply.text()).isEqualTo(200);
        assertThat(reply.header("Content-Type")).isEqualTo("text/html;charset=UTF-8");
        assertThat(reply.header("Content-Disposition")).matches("attachment; filename=\"[-\\w]+\\.html\"");
        assertThat(reply.text())
                .startsWith("<!DOCTYPE html>")
                .doesNotContain("<script", "src=", "href=", "url(", "http://", "https://");
        return reply.text();
    }
}
