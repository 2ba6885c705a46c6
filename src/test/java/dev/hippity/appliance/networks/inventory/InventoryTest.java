package dev.hippity.appliance.networks.inventory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

class InventoryTest {
    private static final String FILE = """
            Circuits, as audited;;;;;;;;;
            Link;From;To;Capacity (Gbit/s);SRLGs;Circuit ID;Router;Site;Longitude;Latitude
            ;BOB;ann;2,5;7 8;=A1;;;;
            bob - cat #2;;;400 Mbit/s;;;;;;
            ;;;;;;ann;Zürich;8,54;47,37
            ;;;;;;bob;Dublin;-6,26;53,35
            """;

    private final TestAppliance appliance = TestAppliance.shared();
    private final Api api = appliance.admin();
    private String network = "";

    @BeforeEach
    void importOne() {
        network = "/networks/"
                + api.post("/networks", "from,to,capacity\nann,bob,\nbob,cat,1G\nbob,cat,\ncat,dan,")
                        .expect(201)
                        .get("id")
                        .asString();
        put(FILE).expect(200);
    }

    @AfterEach
    void deleteIt() {
        api.send("DELETE", network);
    }

    @Test
    void theTopologyShowsTheFactsAndWhereACapacityComesFrom() {
        JsonNode map = api.get(network + "/topology");

        assertThat(map.get("links")
                        .valueStream()
                        .map(link -> Stream.of("capacity", "capacitySource", "srlgs", "circuitId")
                                .map(key -> link.path(key).toString())
                                .collect(Collectors.joining(" "))))
                .containsExactly(
                        "2500000000 \"inventory\" [7,8] \"=A1\"",
                        "1000000000 \"advertised\" [] null",
                        "400000000 \"inventory\" [] null",
                        "null \"none\" [] null");
        assertThat(map.at("/nodes/0/site").asString()).isEqualTo("Zürich");
        assertThat(map.at("/nodes/1/longitude").asDouble()).isEqualTo(-6.26);
    }

    @Test
    void itsCsvCanBePutBack() {
        JsonNode before = api.get(network + "/inventory");
        String csv = api.send("GET", network + "/inventory?format=csv").text();
        api.send("DELETE", network + "/inventory").expect(204);
        assertThat(api.get(network + "/inventory").get("links")).isEmpty();

        assertThat(put(csv).expect(200)).isEqualTo(before);
        assertThat(api.get(network + "/inventory")).isEqualTo(before);
    }

    @Test
    void onlyNewCoordinatesPlaceTheMap() {
        JsonNode places = api.get(network + "/layout").get("places");
        assertThat(places.at("/1/x").asInt()).isLessThan(places.at("/0/x").asInt());
        assertThat(places.at("/1/y").asInt()).isGreaterThan(places.at("/0/y").asInt());

        JsonNode moved = api.send("PATCH", network + "/layout", "places: [{node: 0000.0000.0001, x: 1, y: 2}]")
                .expect(200);
        put(FILE.replace("2,5", "10")).expect(200);
        assertThat(api.get(network + "/layout")).isEqualTo(moved);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ,bob,cat,1G,,,,           | any of 2 links; under link, give one of "bob - cat #1", "bob - cat #2"
            bob-cat,,,1G,,,,          | any of 2 links
            ,ann,cat,1G,,,,           | no link joins "ann" and "cat"
            ,anne,bob,1G,,,,          | the nearest is "ann"
            ann-bob,cat,dan,1G,,,,    | does not join "cat" and "dan"
            ,dan,cat,2G,,,,           | cat - dan has another capacity above
            ann-bob,,,"1,500",,,,     | may be 1500 or 1.5
            ann-bob,,,0,,,,           | leave it out where it is not known
            ann-bob,,,,duct,,,        | an SRLG is a number
            ,,,,,ann,8,               | go together
            ,,,,,ann,8,147            | a latitude from -90 to 90
            ,,,1G,,ann,,              | name the link
            """)
    void aFaultIsNamedWithItsLineAndChangesNothing(String row, String cause) {
        JsonNode before = api.get(network + "/inventory");

        assertThat(put("link,from,to,capacity,srlgs,router,longitude,latitude\ncat-dan,,,1G,,,,\n" + row)
                        .expect(400)
                        .get("detail")
                        .asString())
                .startsWith("Line 3: ")
                .contains(cause);
        assertThat(api.get(network + "/inventory")).isEqualTo(before);
    }

    @Test
    void aSnapshotHasItsOwnCopyAndEachGoesWithItsNetwork() {
        JsonNode before = api.get(network + "/inventory");
        String id = api.post(network + "/snapshots", "name: then")
                .expect(201)
                .get("id")
                .asString();
        appliance.viewer().send("DELETE", network + "/inventory").expect(403);
        api.send("DELETE", network).expect(204);
        assertThat(api.get("/networks/" + id + "/inventory")).isEqualTo(before);

        api.send("DELETE", "/networks/" + id).expect(204);
        assertThat(appliance.bean(JdbcTemplate.class).queryForList("select network from inventories", String.class))
                .doesNotContain(id, network.substring("/networks/".length()));
    }

    private Api.Reply put(String csv) {
        return api.send("PUT", network + "/inventory", csv);
    }
}
