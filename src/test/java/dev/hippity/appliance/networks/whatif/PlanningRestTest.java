package dev.hippity.appliance.networks.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.appliance.exports.CsvTest;
import dev.hippity.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What-ifs and sweeps with traffic, on a square that carries 12 Gbit/s from ann to dan, by bob and by cat. */
class PlanningRestTest {
    private static final String SQUARE = """
            from,to,metric,capacity,srlgs
            ann,bob,10,10G,7
            ann,cat,10,20G,
            bob,dan,10,20G,
            cat,dan,10,8G,7
            """;
    private static final String TWIN = "{from: ann, to: bob, metric: 10, capacity: 5000000000, srlgs: [9]}";

    private final Api api = TestAppliance.shared().admin();
    private final List<String> made = new ArrayList<>();
    private String network;

    @BeforeEach
    void importTheSquare() {
        load(SQUARE, "from,to,rate\nann,dan,12G\n");
    }

    @AfterEach
    void removeWhatWasMade() {
        made.forEach(each -> api.send("DELETE", each));
    }

    /** The figures are those of REPETITA's own simulator. */
    @ParameterizedTest
    @CsvSource({"Abilene,1.2770", "Geant2012,2.1017", "rf1755_real_hard,1.7680", "rf1239_real_hard,2.0527"})
    void realBackbonesAreAsFullAsAnotherSimulatorSays(String name, double highest) throws IOException {
        load(
                Files.readString(Needs.shared("topologies/" + name + ".graph")),
                Files.readString(Needs.shared("topologies/" + name + ".0000.demands")));
        assertThat(whatIf("").at("/traffic/maximumUtilisationBefore").asDouble())
                .isCloseTo(highest, within(0.001));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                  | ann>bob 6, ann>cat 6, bob>dan 6, cat>dan 6
            growth: 1.5                                         | ann>bob 9, ann>cat 9, bob>dan 9, cat>dan 9
            overload: [bob]                                     | ann>cat 12, cat>dan 12
            failSrlgs: [7]                                      | ''
            addLinks: [TWIN]                                    | ann>bob 4, ann>bob 4, ann>cat 4, bob>dan 8, cat>dan 4
            addLinks: [TWIN, TWIN]                              | ann>bob 3, ann>bob 3, ann>bob 3, ann>cat 3, bob>dan 9, cat>dan 3
            addLinks: [TWIN], failSrlgs: [7]                    | ann>bob 12, bob>dan 12
            addLinks: [TWIN], failSrlgs: [9]                    | ann>bob 6, ann>cat 6, bob>dan 6, cat>dan 6
            addLinks: [{from: bob, to: ann, metric: 5}]         | ann>bob 12, bob>dan 12
            addLinks: [{from: ann, to: bob, metric: 11}]        | ann>bob 6, ann>cat 6, bob>dan 6, cat>dan 6
            BYPASS                                              | ann>eve 12, eve>dan 12
            BYPASS, failRouters: [eve]                          | ann>bob 6, ann>cat 6, bob>dan 6, cat>dan 6
            BYPASS, failLinks: [eve-dan]                        | ann>bob 6, ann>cat 6, bob>dan 6, cat>dan 6
            BYPASS, metrics: [{link: ann-eve, metric: 15}]      | ann>bob 4, ann>cat 4, ann>eve 4, bob>dan 4, cat>dan 4, eve>dan 4
            """)
    void trafficIsSplitHopByHopAndWhatIsAddedCarriedNoneBefore(String changes, String expected) {
        JsonNode traffic = whatIf(changes).get("traffic");
        assertThat(loads(traffic, "before")).isEqualTo("ann>bob 6, ann>cat 6, bob>dan 6, cat>dan 6");
        assertThat(loads(traffic, "after")).isEqualTo(expected);
        assertThat(traffic.get("maximumUtilisationBefore").asDouble()).isEqualTo(0.75);
        assertThat(traffic.get("unserved").asLong()).isEqualTo(expected.isEmpty() ? 12_000_000_000L : 0);
    }

    @Test
    void aNewLinkKeepsItsOwnCapacityAndLeavesItsTwinsAlsoOnASnapshot() {
        network = keep(api.post(network + "/snapshots", "{name: before}"));
        assertThat(whatIf("addLinks: [TWIN], failSrlgs: [7]")
                        .at("/traffic/links")
                        .valueStream())
                .filteredOn(row -> way(row).equals("ann>bob"))
                .extracting(row -> row.get("capacity") + " " + row.get("before") + " " + row.get("after"))
                .containsExactly("5000000000 0 12000000000", "10000000000 6000000000 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            what-if | grwoth: 2                                          | nearest is growth
            what-if | growth: 2, growth: 3                               | growth
            what-if | growth: 0                                          | above 0
            what-if | failSrlgs: [8]                                     | no link is in
            what-if | addLinks: [{from: ann, to: dan, metrc: 1}]         | nearest is metric
            what-if | addLinks: [{from: ann, to: dan}]                   | needs a metric
            what-if | addLinks: [{from: ann, to: ANN, metric: 1}]        | two different routers
            what-if | addLinks: [{from: ann, to: eve, metric: 1}]        | eve
            what-if | addLinks: [{from: ann, to: dan, metric: 1, srlgs: [-1]}] | SRLGs in 0..
            what-if | addRouters: [eve]                                  | does not join
            what-if | addRouters: [Bob]                                  | a router already
            what-if | depth: 2                                           | for a sweep
            sweeps  | depth: 3                                           | 1 or 2
            sweeps  | failures: [link]                                   | links, routers, srlgs
            sweeps  | demandsOn: ann-bob                                 | no place in a sweep
            """)
    void aFaultIsRefusedWithItsCause(String route, String changes, String cause) {
        assertThat(api.post(network + "/" + route, body(changes))
                        .expect(400)
                        .get("detail")
                        .asString())
                .contains(cause);
    }

    @Test
    void aWhatIfGivesTheDemandsOnALinkAsATableAndItsLoadsInAReport() {
        String body = body("growth: 2, demandsOn: cat-dan");
        assertThat(CsvTest.rows(api.post(network + "/what-if?format=csv&table=demands", body)))
                .extracting(row -> List.of(row.get("fromName"), row.get("toName"), row.get("before"), row.get("after")))
                .containsExactly(List.of("ann", "dan", "6000000000", "12000000000"));
        assertThat(CsvTest.rows(api.post(network + "/what-if?format=csv&table=traffic", body)))
                .hasSize(8);
        assertThat(api.post(network + "/what-if?format=html", body).text()).contains("Highest utilisation: 150");
    }

    @Test
    void aSweepAlsoFailsWhatIsAddedAndNamesEachLinksWorstFailure() {
        String path = sweep(body("addLinks: [TWIN], failures: [links, srlgs], depth: 2"));
        JsonNode sweep = api.get(path);
        assertThat(sweep.get("links")).hasSize(5);
        assertThat(sweep.get("routers")).isEmpty();
        assertThat(sweep.get("srlgs")
                        .valueStream()
                        .map(row -> row.get("maximumUtilisation").asDouble()))
                .containsExactly(2.4, 0.75);
        assertThat(sweep.at("/pairs/0/unserved").asLong()).isEqualTo(12_000_000_000L);
        assertThat(CsvTest.rows(api.send("GET", path + "?format=csv&table=worstCases")))
                .hasSize(10)
                .first()
                .extracting(row -> row.get("worstUtilisation") + " " + row.get("failureName"))
                .isEqualTo("2.4 SRLG 7");
        assertThat(api.send("GET", path + "?format=html").text()).contains("SRLG 7", "240", "SRLGs [9]");
    }

    @Test
    void aSweepsReportIsNotGreenWhileTrafficIsUnserved() {
        load(SQUARE, "from,to,rate\nann,dan,1G\nann,192.0.2.0/24,5G\n");
        assertThat(api.send("GET", sweep(body("failures: [links]")) + "?format=html")
                        .text())
                .contains("banner bad", "Unserved: up to 5");
    }

    @Test
    void whatWasNotAskedIsNotGivenAsAnEmptyTable() {
        String path = sweep("{failures: [links]}") + "?format=csv&table=";
        assertThat(CsvTest.rows(api.send("GET", path + "links"))).hasSize(4);
        List.of("routers", "srlgs", "pairs", "worstCases")
                .forEach(table -> api.send("GET", path + table).expect(400));
        api.post(network + "/what-if?format=csv&table=demands", body("")).expect(400);
    }

    @Test
    void aLinkThatIsAddedAndFailsMovesNothing() {
        String body = "{addLinks: [" + TWIN + "], failLinks: ['ann - bob #2']}";
        assertThat(api.post(network + "/what-if", body)
                        .expect(200)
                        .get("movedCount")
                        .asInt())
                .isZero();
    }

    @Test
    void aNewLinkIsAtTheLevelsThatItsRoutersShare() {
        load("""
                routers:
                  - {name: ann, area: 49.0001, routing: {type: level1}}
                  - {name: bob, area: 49.0001}
                  - {name: cat, area: 49.0002}
                links: [{routers: [ann, bob], metric: 10}, {routers: [bob, cat], metric: 10}]
                """, "from,to,rate\nann,cat,12G\n");
        assertThat(loads(
                        whatIf("addLinks: [TWIN, {from: bob, to: cat, metric: 10}]")
                                .get("traffic"),
                        "after"))
                .isEqualTo("ann>bob 6, ann>bob 6, bob>cat 6, bob>cat 6");
        assertThat(api.post(network + "/what-if", body("addLinks: [{from: ann, to: cat, metric: 1}]"))
                        .text())
                .contains("share no level or area");
    }

    /** Its path, once it is done. */
    private String sweep(String body) {
        String path = network + "/sweeps/"
                + api.post(network + "/sweeps", body).expect(202).get("id").asString();
        await().atMost(Api.PATIENCE)
                .until(() -> api.get(path).get("state").asString().equals("done"));
        return path;
    }

    private void load(String links, String traffic) {
        network = keep(api.post("/networks", links));
        api.post(network + "/traffic-matrices?name=busy", traffic).expect(201);
    }

    private String keep(Api.Reply reply) {
        String path = "/networks/" + reply.expect(201).get("id").asString();
        made.add(path);
        return path;
    }

    private JsonNode whatIf(String changes) {
        return api.post(network + "/what-if", body(changes)).expect(200);
    }

    private static String body(String changes) {
        return ("{trafficMatrix: busy, " + changes + "}")
                .replace("TWIN", TWIN)
                .replace(
                        "BYPASS",
                        "addRouters: [eve], addLinks: [{from: ann, to: eve, metric: 5}, {from: eve, to: dan, metric: 5}]");
    }

    /** In Gbit/s, of the links that carry any. */
    private static String loads(JsonNode traffic, String when) {
        return String.join(
                ", ",
                traffic.get("links")
                        .valueStream()
                        .filter(row -> row.get(when).asLong() > 0)
                        .map(row -> way(row) + " " + (row.get(when).asLong() / 1e9 + "").replace(".0", ""))
                        .sorted()
                        .toList());
    }

    private static String way(JsonNode row) {
        return row.get("fromName").asString() + ">" + row.get("toName").asString();
    }
}
