package dev.hippity.appliance.networks.questions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.Asked;
import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SegmentsRestTest {
    private static final String PAIR = "/paths?from=PE31-J2-171&to=Ribbon-32";

    private final Api api = TestAppliance.shared().admin();
    private String network = "";

    @BeforeEach
    void importOne() {
        String text = new String(Asked.read("field/real/arista-eos-traffic-engineering.txt"), UTF_8);
        network =
                "/networks/" + api.post("/networks", text).expect(201).get("id").asString();
    }

    @AfterEach
    void deleteIt() {
        if (!network.isEmpty()) {
            api.send("DELETE", network);
        }
    }

    @Test
    void segmentsAreSearchedAndPathsGoByMetricOrAlgorithm() {
        for (String search : List.of(
                "q=21032",
                "q=1032",
                "label=21032",
                "index=1032",
                "address=10.0.0.32&algorithm=128",
                "advertiser=Ribbon-32&kind=prefix&algorithm=128")) {
            assertThat(api.get(network + "/segments?" + search)
                            .get("items")
                            .valueStream()
                            .map(each -> each.get("label").asInt()))
                    .as(search)
                    .containsExactly(21_032);
        }
        assertThat(Stream.of("metric=te", "metric=linkDelay", "algorithm=128", "algorithm=0")
                        .map(by ->
                                api.get(network + PAIR + "&" + by).get("cost").asInt()))
                .containsExactly(24, 13, 13, 20);
        assertThat(api.get(network + "/algorithms/131").get("routers")).hasSize(8);
    }

    @Test
    void anAlgorithmIsKeptOrRefusedButNeverIgnored() {
        String body = "{\"algorithm\": 131, \"failLinks\": [\"PE31-J2-171 - h55-8201-24H8FH\"]}";
        api.send("PUT", network + "/scenarios/plane", body).expect(201);

        assertThat(api.post(
                                network + "/what-if",
                                api.get(network + "/scenarios/plane")
                                        .get("whatIf")
                                        .toString())
                        .expect(200)
                        .get("lostCount")
                        .asInt())
                .isEqualTo(14);
        assertThat(api.post(network + "/optimisations", body).expect(400).toString())
                .contains("algorithm has no place");
        assertThat(api.send("GET", network + PAIR + "&algorithm=128&metric=te")
                        .expect(400)
                        .toString())
                .contains("cannot go with an algorithm");
        assertThat(api.send("GET", network + PAIR + "&algorithm=200")
                        .expect(400)
                        .toString())
                .contains("they have 0, 1, 128");
    }
}
