package dev.hippity.appliance.networks.planning;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

class TrafficMatricesTest {
    /** ann - bob - cat */
    static final String CHAIN = "IS-IS Level-2 Link State Database:\n"
            + "LSPID                 LSP Seq Num  LSP Checksum  LSP Holdtime      ATT/P/OL\n"
            + lsp(1, "ann", 2) + lsp(2, "bob", 1, 3) + lsp(3, "cat", 2);

    private final TestAppliance appliance = TestAppliance.shared();
    private final Api api = appliance.admin();
    private String network = "";
    private String matrices = "";

    @BeforeEach
    void importOne() {
        network = "/networks/"
                + api.post("/networks", CHAIN).expect(201).get("id").asString();
        matrices = network + "/traffic-matrices";
    }

    @AfterEach
    void deleteIt() {
        api.send("DELETE", network);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,bitsPerSecond\nann,bob,1e9\ncat,ann,2.5G\n",
                "Busy hour;ann\n\nSource;Destination;Peak traffic (Mbit/s)\nANN;Bob;1.000\n192.0.2.3;0000.0000.0001;2.500,0\nTotal;;3.500\n",
                "Gbit/s,ann,bob,cat,Total\nann,-,1,0,1\nbob,0,,0,0\ncat,2.5,0,,2.5\nSum,2.5,1,0,3.5\n",
                "to\\from (Gbps)\tann\tcat\nann\t\t2,5\nbob\t1\t0\n",
                "from,ann,bob\n,Gbit/s,Mbit/s\nann,,1000\ncat,2.5,0\n",
                ",,ann,bob\n,ann,,1G\n,cat,2.5G,0\n",
                "DEMANDS 2\nlabel src dest bw\nd0 0 1 1000000\nd1 2 0 2500000\n"
            })
    void eachFormGivesTheSameDemands(String file) {
        JsonNode matrix = api.post(matrices + "?name=peak", file).expect(201);

        assertThat(matrix.get("bitsPerSecond").asDouble()).isEqualTo(3.5e9);
        assertThat(demands("peak")).containsExactlyInAnyOrder("ann bob 1000000000", "cat ann 2500000000");
    }

    @Test
    void whatIsNotKeptAsGivenIsToldWithItsLine() {
        JsonNode matrix = api.post(matrices + "?name=odd", """
                        from,to,rate,class
                        ann,bob,1
                        ann,bob,2
                        ann,ann,4
                        ann,192.0.2.3,8
                        ann,203.0.113.0/24,16
                        Grand total,,31
                        """).expect(201);

        assertThat(demands("odd")).containsExactly("ann bob 3", "ann 192.0.2.3/32 8", "ann 203.0.113.0/24 16");
        assertThat(matrix.get("warnings").valueStream().map(JsonNode::asString).collect(joining("\n")))
                .containsPattern("repeat.*line 3")
                .containsPattern("itself, 4 bit/s.*line 4")
                .containsPattern("no advertised prefix.*line 6")
                .containsPattern("Totals.*line 7")
                .contains("not read: \"class\"", "names no unit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    ''           | from,to,rate~ann,bob,1~ann,bobb,1 | Line 3: the destination "bobb" is no router of this network; the nearest is "bob"
                    ''           | from;to;rate~ann;bob;1,500        | Line 2: under "rate", "1,500" may be
                    ''           | from,to,rate~ann,bob,-1           | Line 2: under "rate", "-1" is negative
                    ''           | from,to,rate~ann,bob,             | Line 2: the demand has no rate
                    ''           | from,to,in_mbps,out_mbps~ann,bob,1,2 | may be the traffic
                    ''           | from,to,packet rate~ann,bob,1     | no column is the traffic
                    ''           | ,ann,zed~ann,,1                   | Line 1: the destination "zed"
                    ''           | ann,bob,1~bob,ann,2               | no traffic matrix
                    ''           | from,to,rate~ann,bob,0            | no traffic
                    ''           | DEMANDS 2~label src dest bw~d 0 1 5 | says DEMANDS 2 and has 1
                    ''           | DEMANDS 1~label src dest bw~d 0 3 5 | Line 3: "3" is no router
                    ''           | ''                                | The body is empty
                    unit=G       | from,to,Mbps~ann,bob,1            | and unit says
                    unit=pps     | from,to,rate~ann,bob,1            | is no unit
                    gravity=1G   | from,to,rate~ann,bob,1            | takes no body
                    gravity=0    | ''                                | at least
                    gravity=1,500 | ''                               | may be
                    """)
    void aFaultIsNamedAndNothingIsStored(String query, String file, String message) {
        assertThat(api.post(matrices + "?" + query, file.replace('~', '\n'))
                        .expect(400)
                        .get("detail")
                        .asString())
                .contains(message);
        assertThat(api.get(matrices).get("total").asInt()).isZero();
    }

    @Test
    void anEstimateSaysThatItIsOneAndSharesOutItsTotal() {
        JsonNode matrix = api.post(matrices + "?gravity=10G", "").expect(201);

        assertThat(matrix.get("estimated").asBoolean()).isTrue();
        assertThat(matrix.get("method").asString()).contains("gravity estimate", "numbers of links");
        assertThat(demands(matrix.get("id").asString()))
                .hasSize(6)
                .contains("ann bob 2000000000", "bob cat 2000000000", "cat ann 1000000000");
    }

    @Test
    void anEstimateGoesByCapacityWhereEveryLinkHasOne() {
        api.send("PUT", network + "/inventory", "from,to,capacity\nann,bob,30G\nbob,cat,10G")
                .expect(200);
        api.post(matrices + "?name=g&gravity=38G", "").expect(201);

        assertThat(demands("g")).contains("ann bob 12000000000", "cat bob 4000000000", "cat ann 3000000000");
    }

    @Test
    void itsOwnCsvIsReadBack() {
        api.post(matrices + "?name=first&unit=Mbit/s", "from,to,rate\nann,bob,1.5\nbob,192.0.2.3,7")
                .expect(201);
        String csv = api.with("Accept", "text/csv")
                .send("GET", matrices + "/first/demands")
                .text();

        assertThat(api.post(matrices + "?name=second", csv).expect(201).get("warnings"))
                .isEmpty();
        assertThat(demands("second")).containsExactly("ann bob 1500000", "bob 192.0.2.3/32 7000000");
    }

    @Test
    void itServesSnapshotsAndGoesWithItsNetwork() {
        String id = api.post(matrices + "?gravity=1G", "").expect(201).get("id").asString();
        String snapshot = "/networks/"
                + api.post(network + "/snapshots", "name: s")
                        .expect(201)
                        .get("id")
                        .asString();

        assertThat(api.get(snapshot + "/traffic-matrices").findValuesAsString("id"))
                .containsExactly(id);
        api.send("DELETE", snapshot + "/traffic-matrices/" + id).expect(409);
        api.send("GET", "/networks/live/traffic-matrices/" + id).expect(404);
        appliance.viewer().send("DELETE", matrices + "/" + id).expect(403);
        api.send("DELETE", snapshot).expect(204);
        api.send("DELETE", network).expect(204);

        assertThat(appliance
                        .bean(JdbcTemplate.class)
                        .queryForList("select place from traffic_matrix_pieces where matrix = ?", id))
                .isEmpty();
    }

    private List<String> demands(String matrix) {
        return api.get(matrices + "/" + matrix + "/demands")
                .get("items")
                .valueStream()
                .map(each -> Stream.of("fromName", "toName", "bitsPerSecond")
                        .map(field -> each.get(field).asString())
                        .collect(joining(" ")))
                .toList();
    }

    private static String lsp(int number, String name, Integer... neighbours) {
        return """
                0000.0000.000%d.00-00  0x00000001   0x1234        1000              0/0/0
                  Area Address: 49.0001
                  NLPID:        0xCC
                  Hostname: %s
                  IP Address:   192.0.2.%1$d
                  Metric: 0          IP 192.0.2.%1$d/32
                """.formatted(number, name)
                + Stream.of(neighbours)
                        .map("  Metric: 10         IS-Extended 0000.0000.000%d.00\n"::formatted)
                        .collect(joining());
    }
}
