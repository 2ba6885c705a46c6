package dev.hippity.appliance.networks.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.EventStream;
import dev.hippity.appliance.TestAppliance;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** In the import, ash has 10.0.0.30; it gains 25,000 prefixes, and loses them. */
class ChangesRestTest {
    private static final int MANY = 25_000;
    private static final Api API = TestAppliance.shared().converged().admin();
    private static String network;

    @BeforeAll
    static void importTheDumps() {
        network = "/networks/"
                + API.post("/networks?name=dumps", dump(1, 0) + dump(2, MANY) + dump(3, 0))
                        .expect(201)
                        .get("id")
                        .asString();
    }

    @AfterAll
    static void deleteThem() {
        assertThat(API.send("DELETE", network).status()).isEqualTo(204);
    }

    @Test
    void aPrefixIsFoundWhereverItStandsAmongMany() {
        assertThat(kinds("prefix=172.16.97.100")).containsExactly("prefixAdded", "prefixWithdrawn");
        assertThat(kinds("prefix=172.16.97.100/30&kind=prefixAdded")).containsExactly("prefixAdded");
        assertThat(API.get(network + "/changes?prefix=172.16.0.0/12&limit=1")
                        .get("total")
                        .asInt())
                .isEqualTo(2 * MANY / 100);
        assertThat(kinds("prefix=172.17.0.1")).isEmpty();
        assertThat(kinds("prefix=10.0.0.3")).isEmpty();
        assertThat(kinds("prefix=10.0.0.30")).containsExactly("routerUp");
        assertThat(kinds("prefix=172.16.97.100&from=2026-03-01T10:02:30Z")).containsExactly("prefixWithdrawn");
    }

    @Test
    void aStreamReplaysFromATimeOrAnIdWithNoGapOrRepeat() {
        List<JsonNode> all = API.items(network + "/changes?node=ash");
        JsonNode last = all.get(all.size() - 1);
        try (EventStream replay = API.stream(network + "/changes?node=ash&since=2026-01-01T00:00:00Z");
                EventStream resumed =
                        API.with("Last-Event-ID", all.get(7).get("id").asString()).stream(
                                network + "/changes?node=ash")) {
            replay.awaitEvent(last::equals);
            resumed.awaitEvent(last::equals);
            assertThat(replay.events()).isEqualTo(all);
            assertThat(resumed.events()).isEqualTo(all.subList(8, all.size()));
        }
    }

    @Test
    void aStreamTellsWhatHappensNextThroughItsFilter() {
        try (EventStream stream = API.stream("/networks/lab/changes?node=east4&kind=overloadSet,overloadCleared")) {
            try {
                API.patch("/routing?router=east4", "{\"overload\": true}").expect(200);
                stream.awaitEvent(change -> change.get("kind").asString().equals("overloadSet"));
            } finally {
                API.patch("/routing?router=east4", "{\"overload\": null}").expect(200);
            }
            stream.awaitEvent(change -> change.get("kind").asString().equals("overloadCleared"));
            assertThat(stream.events()).hasSize(2);
            assertThat(API.items("/networks/lab/changes?since=-15m")).containsAll(stream.events());
            assertThat(API.items("/networks/lab/changes?until=-1d")).isEmpty();
        }
    }

    @Test
    void whatWouldBeIgnoredIsRefused() {
        Api streams = API.with("Accept", "text/event-stream");
        assertThat(refused(streams, "against=live")).isEqualTo("against");
        assertThat(refused(streams, "node=nobody")).isEqualTo("node");
        assertThat(refused(API, "against=live&since=-1h")).isEqualTo("since");
        assertThat(refused(API, "prefix=10.0.0")).isEqualTo("prefix");
    }

    @Test
    void exportsHaveTheNameThatTheNetworkIsGiven() {
        API.send("PATCH", network, "{\"name\": \"../core \\\"A\\\"\"}").expect(200);
        assertThat(API.get(network).get("name").asString()).isEqualTo("../core \"A\"");
        assertThat(API.send("GET", network + "/topology?format=dot&at=2026-03-01T10:01:00Z")
                        .header("Content-Disposition"))
                .isEqualTo("attachment; filename=\"core-A-20260301T100100Z.dot\"");
        assertThat(API.with("Accept", "text/csv")
                        .send("GET", network + "/flaps")
                        .header("Content-Disposition"))
                .isEqualTo("attachment; filename=\"core-A-flaps.csv\"");
        API.send("PATCH", network, "{\"name\": \"Zürich\"}").expect(200);
        assertThat(API.send("GET", network + "/topology?format=lab").header("Content-Disposition"))
                .endsWith("filename*=UTF-8''Z%C3%BCrich.lab.yaml");
        API.send("PATCH", network, "{\"name\": \" \"}").expect(400);
        API.send("PATCH", network, "{}").expect(400);
        API.send("PATCH", "/networks/live", "{\"name\": \"mine\"}").expect(409);
    }

    private static String refused(Api api, String query) {
        return api.send("GET", network + "/changes?" + query)
                .expect(400)
                .get("attribute")
                .asString();
    }

    private static List<String> kinds(String query) {
        return API.items(network + "/changes?" + query).stream()
                .map(change -> change.get("kind").asString())
                .toList();
    }

    private static String dump(int minute, int prefixes) {
        String heading = """
                ash.00-%02x             0x0000000%d   0x1234        1000              0/0/0
                """;
        return """
                2026-03-01 10:0%d:00 UTC
                IS-IS Level-2 Link State Database:
                LSPID                 LSP Seq Num  LSP Checksum  LSP Holdtime      ATT/P/OL
                birch.00-00           0x00000001   0x1234        1000              0/0/0
                  Area Address: 49.0001
                  Hostname: birch
                  Metric: 10         IS-Extended ash.00
                %s  Area Address: 49.0001
                  NLPID:        0xCC
                  Hostname: ash
                  Metric: 10         IS-Extended birch.00
                  Metric: 10         IP-Extended 10.0.0.30/32
                """.formatted(minute, heading.formatted(0, minute))
                + IntStream.range(0, prefixes)
                        .mapToObj(at -> (at % 100 == 0 ? heading.formatted(1 + at / 100, minute) : "")
                                + "  Metric: 10         IP-Extended 172.16.%d.%d/32\n".formatted(at / 256, at % 256))
                        .collect(Collectors.joining());
    }
}
