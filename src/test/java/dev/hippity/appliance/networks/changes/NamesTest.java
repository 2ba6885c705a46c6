package dev.hippity.appliance.networks.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.Sketch;
import dev.hippity.analysis.importer.capture.Captures;
import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.engine.isis.pdu.Lsp;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Names in place of IDs. In the capture two parallel links fail one by one; then mad1 leaves, and fra-1 is renamed. */
class NamesTest {
    private static final String FIRST = "0000.0000.0001-0000.0000.0002";
    private static final Api API = TestAppliance.shared().converged().admin();
    private static String network;

    @BeforeAll
    static void importTheCapture() {
        var frames = new ArrayList<Captures.Seen>();
        List<Sketch> times = List.of(
                ring().link("ams-1", "fra-1", 10).link("ams-1", "fra-1", 20),
                ring().link("ams-1", "fra-1", 20),
                ring(),
                ring().hostname("fra-1", "frankfurt"));
        for (int step = 0; step < times.size(); step++) {
            for (Lsp lsp : times.get(step).lsps()) {
                boolean purged = step == 3 && "mad1".equals(lsp.hostname());
                frames.add(Captures.seen(
                        100 + 10 * step,
                        Lsp.of(
                                lsp.level(),
                                lsp.id(),
                                step + 1,
                                purged ? 0 : 1_200,
                                lsp.flags(),
                                purged ? List.of() : lsp.tlvs())));
            }
        }
        network = "/networks/"
                + API.send("POST", "/networks", Captures.pcap(frames.toArray(Captures.Seen[]::new)))
                        .expect(201)
                        .get("id")
                        .asString();
    }

    @AfterAll
    static void deleteIt() {
        API.send("DELETE", network);
    }

    /** Routers 1 to 4, with no link yet between the first two. */
    private static Sketch ring() {
        return new Sketch()
                .hostname("ams-1", "ams-1")
                .link("fra-1", "lon", 10)
                .link("lon", "ams-1", 10)
                .link("lon", "mad1", 10);
    }

    @ParameterizedTest
    @CsvSource({
        "node=mad1, node=0000.0000.0004",
        "node=MAD1, node=0000.0000.0004",
        "node=frankfurt, node=0000.0000.0002",
        "node=fra-1, node=0000.0000.0002",
        "node=0000.0000.0002.00, node=0000.0000.0002",
        "link=mad1-lon, link=0000.0000.0003-0000.0000.0004",
        "link=Lon%20-%20MAD1, link=0000.0000.0003-0000.0000.0004",
        "link=0000.0000.0004-lon, link=0000.0000.0003-0000.0000.0004",
        "link=0000.0000.0002-0000.0000.0001, link=" + FIRST,
        "link=0000.0000.0002-0000.0000.0001-2, link=" + FIRST + "-2",
        "link=frankfurt-ams-1-2, link=" + FIRST + "-2",
        "link=ams-1%20-%20frankfurt%20%232, link=" + FIRST + "-2"
    })
    void aNameFindsWhatItsIdDoes(String byName, String byId) {
        for (String question : List.of("/changes?", "/changes?from=1970-01-01T00:01:41Z&", "/flaps?")) {
            assertThat(API.items(network + question + byName))
                    .isNotEmpty()
                    .isEqualTo(API.items(network + question + byId));
        }
    }

    @Test
    void aPairMeansAllItsLinksAndFlapsTellThemApart() {
        assertThat(API.items(network + "/changes?kind=linkDown&link=fra-1-ams-1"))
                .extracting(change -> change.get("link").asString())
                .containsExactly(FIRST, FIRST + "-2");
        assertThat(API.items(network + "/flaps"))
                .extracting(flap -> flap.get("name").asString())
                .containsExactly("lon - mad1", "ams-1 - frankfurt #2", "ams-1 - frankfurt");
    }

    @Test
    void theCapturesMapsAgreeWithItsChanges() {
        assertThat(API.get(network + "/topology?at=1970-01-01T00:01:41Z").findValuesAsString("id"))
                .contains(FIRST, FIRST + "-2");
        assertThat(API.get(network + "/topology?at=1970-01-01T00:01:51Z&level=2")
                        .findValuesAsString("id"))
                .contains(FIRST + "-2")
                .doesNotContain(FIRST);
    }

    @Test
    void lspsGoByHostname() {
        assertThat(API.items(network + "/lsps?systemId=AMS-1"))
                .hasSize(1)
                .isEqualTo(API.items(network + "/lsps?systemId=0000.0000.0001"));
        assertThat(API.items(network + "/lsps/mad1.00-00/versions"))
                .hasSizeGreaterThan(1)
                .isEqualTo(API.items(network + "/lsps/0000.0000.0004.00-00/versions"));

        String west = API.get("/routing/lsps/West1.00-00").get("lspId").asString();
        assertThat(API.items("/routing/lsps?systemId=west1"))
                .extracting(lsp -> lsp.get("lspId").asString())
                .contains(west)
                .allMatch(id -> id.startsWith(west.substring(0, 14)));
        assertThat(API.get("/routing/destination-systems/core2").get("name").asString())
                .contains("0000.0000.0002");
        assertThat(API.get("/routing?router=WEST1")
                        .at("/characteristics/hostname")
                        .asString())
                .isEqualTo("west1");
        assertThat(API.get("/routing?router=" + west.substring(0, 14))
                        .at("/characteristics/hostname")
                        .asString())
                .isEqualTo("west1");
    }

    @ParameterizedTest
    @CsvSource({
        "/changes?node=madl, node, mad1",
        "/changes?link=lon-ams1, link, lon-ams-1",
        "/flaps?node=frankfort, node, frankfurt",
        "/lsps?systemId=lom, systemId, lon"
    })
    void anUnknownNameIsRefusedWithTheNearest(String question, String parameter, String nearest) {
        JsonNode problem = API.send("GET", network + question).expect(400);
        assertThat(problem.get("attribute").asString()).isEqualTo(parameter);
        assertThat(problem.get("detail").asString()).endsWith("the nearest is \"" + nearest + "\"");
    }

    @Test
    void anUnknownIdIsOnlyAnEmptyList() {
        for (String question : List.of(
                "/changes?node=0000.0000.0099",
                "/changes?link=0000.0000.0098-0000.0000.0099-3",
                "/lsps?systemId=0000.0000.0099")) {
            assertThat(API.items(network + question)).isEmpty();
        }
    }
}
