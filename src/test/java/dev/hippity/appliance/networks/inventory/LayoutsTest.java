package dev.hippity.appliance.networks.inventory;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;

class LayoutsTest {
    private final TestAppliance appliance = TestAppliance.shared();
    private final Api api = appliance.admin();
    private String network = "";

    @BeforeEach
    void importOne() {
        network =
                "/networks/" + api.post("/networks", """
                IS-IS Level-2 Link State Database:
                LSPID                 LSP Seq Num  LSP Checksum  LSP Holdtime      ATT/P/OL
                ash.00-00             0x00000001   0x1234        1000              0/0/0
                  Area Address: 49.0001
                """).expect(201).get("id").asString();
        edit("places: [{node: a, x: 1, y: -2}, {node: b, x: 3, y: 4}]").expect(200);
    }

    @AfterEach
    void deleteIt() {
        api.send("DELETE", network);
    }

    @Test
    void anEditTouchesOnlyTheNodesThatItNames() {
        edit("places: [{node: b, x: 5, y: 6}]").expect(200);
        edit("ifUnplaced: [{node: a, x: 9, y: 9}, {node: c, x: 7, y: 8}]").expect(200);
        assertThat(places()).containsExactly("a 1 -2", "b 5 6", "c 7 8");

        edit("forget: [b]").expect(200);
        assertThat(places()).containsExactly("a 1 -2", "c 7 8");
    }

    @Test
    void editsAtOnceAllCount() {
        IntStream.range(0, 12)
                .parallel()
                .forEach(each -> edit("{places: [{node: n%d, x: 0, y: 0}, {node: shared, x: %1$d, y: 0}]}"
                                .formatted(each))
                        .expect(200));

        assertThat(places()).hasSize(2 + 12 + 1);
    }

    @Test
    void neitherAViewerNorADryRunChangesIt() {
        appliance.viewer().send("PATCH", network + "/layout", "forget: [a]").expect(403);
        assertThat(api.send("PATCH", network + "/layout?dryRun", "forget: [a]")
                        .expect(200)
                        .findValuesAsString("node"))
                .containsExactly("b");

        assertThat(places()).containsExactly("a 1 -2", "b 3 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {forget: [a], places: [{node: c, x: 1}]}          | places[0].y
            places: [{node: c, x: 1.5, y: 0}]                 | places[0].x
            places: [{node: c, x: 100000001, y: 0}]           | places[0].x
            ifUnplaced: [{x: 1, y: 1}]                        | ifUnplaced[0].node
            places: [null]                                    | places[0]
            forget: [null]                                    | forget[0]
            {forget: [a], places: [{node: a, x: 1, y: 1}]}    | places[0].node
            place: []                                         | place
            """)
    void aBadEditNamesItsFaultAndChangesNothing(String body, String attribute) {
        assertThat(edit(body).expect(400).get("attribute").asString()).isEqualTo(attribute);
        assertThat(places()).containsExactly("a 1 -2", "b 3 4");
    }

    @Test
    void itHasALimit() {
        String many = IntStream.range(1, Layouts.MOST_PLACES)
                .mapToObj("{\"node\": \"n%d\", \"x\": 0, \"y\": 0}"::formatted)
                .collect(joining(",", "{\"places\": [", "]}"));

        assertThat(edit(many).expect(409).get("detail").asString()).contains("at most 30000");
        assertThat(places()).hasSize(2);
    }

    @Test
    void itGoesWithItsImportAndNoOtherDoes() {
        api.send("PATCH", "/networks/live/layout", "places: [{node: kept, x: 0, y: 0}]")
                .expect(200);
        assertThat(api.send("DELETE", network).status()).isEqualTo(204);

        assertThat(appliance.bean(JdbcTemplate.class).queryForList("select node from layout_places", String.class))
                .contains("kept")
                .doesNotContain("a", "b");
        edit("forget: [a]").expect(404);
        api.send("PATCH", "/networks/live/layout", "forget: [kept]").expect(200);
    }

    private Api.Reply edit(String body) {
        return api.send("PATCH", network + "/layout", body);
    }

    private List<String> places() {
        return appliance
                .viewer()
                .get(network + "/layout")
                .get("places")
                .valueStream()
                .map(place -> place.get("node").asString() + " " + place.get("x") + " " + place.get("y"))
                .toList();
    }
}
