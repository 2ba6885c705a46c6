package dev.hippity.cli;

import static dev.hippity.testbed.Testbed.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.Processes;
import dev.hippity.appliance.TestAppliance;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The command line against an appliance: a triangle, and dan on a link of its own. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ApplianceTest {
    private static Path folder;
    private static String lab;
    private static TestAppliance appliance;

    @BeforeAll
    static void start(@TempDir Path temporary) throws IOException {
        folder = temporary;
        lab = "--hippity.lab=" + Files.writeString(folder.resolve("lab.yaml"), """
        defaults:
          routing: {type: level2Only, minimumLspGenerationInterval: 1}
          circuit: {isisHelloTimer: 1}
        routers: [{name: ann}, {name: bob}, {name: cat}, {name: dan}]
        links:
          - {routers: [ann, bob], capacity: 1G}
          - {routers: [bob, cat], capacity: 1G}
          - {routers: [ann, cat], capacity: 1G}
          - {routers: [cat, dan], capacity: 1G}
        """);
        appliance = TestAppliance.start(folder.resolve("data"), lab).converged();
    }

    @AfterAll
    static void stop() {
        appliance.close();
    }

    private static Map<String, String> environment() {
        return Map.of("HIPPITY_URL", appliance.base(), "HIPPITY_TOKEN", TestAppliance.ADMIN);
    }

    private static Run run(String line) {
        return Run.of(environment(), "", line.split(" "));
    }

    private static void eventually(Runnable check) {
        await().atMost(Api.PATIENCE).untilAsserted(check::run);
    }

    private static boolean isDrained() {
        return appliance.admin().get("/routing").at("/characteristics/overload").asBoolean();
    }

    @Test
    @Order(1)
    void showsTakeAbbreviationsAndEitherSpelling() {
        assertThat(List.of("show isis neighbors", "show isis neighbours", "sh is nei"))
                .allSatisfy(line -> assertThat(run(line).expect(0))
                        .contains("System Id Interface Type State", "bob ann-bob L2 Up"));
        assertThat(run("sh isis nei -r dan --json")
                        .json()
                        .at("/items/0/status/hostname")
                        .asString())
                .isEqualTo("cat");
        assertThat(run("sh isis int --csv").expect(0))
                .contains("ann-bob,point to point,Up", "L2 metric")
                .doesNotContain("L1 metric");
        assertThat(run("sh is nei det").expect(0)).contains("0000.0000.0002 49.0001");
        assertThat(run("config get 999").expect(2)).contains("There is no revision 999");
        assertThat(run("show bfd -r hpt_" + "5a".repeat(32)).expect(2))
                .contains("no router")
                .doesNotContain("5a5a");
        assertThat(run("sh isis data").expect(0))
                .contains("Level-2 Link State Database", "dan.00-00 0x0000000", "4 LSPs");
        assertThat(run("sh isis data det dan").expect(0))
                .contains("Hostname: dan", "Extended IS reachability: cat.00, metric")
                .doesNotContain("bob");
        assertThat(run("show isis route 10.0.0.4").expect(0)).contains("10.0.0.4/32", "ann-cat");
        assertThat(run("show isis hostname").expect(0)).contains("0000.0000.0004 dan");
        assertThat(run("show isis summary").expect(0)).contains("Hostname ann");
        assertThat(run("show bfd").expect(0) + run("show bgp-ls").expect(0))
                .contains("no BFD session", "no BGP-LS peer");
        assertThat(run("s").expect(2)).contains("show", "sweep");
        assertThat(run("show isis nei -r nobody").expect(2)).contains("nobody");
        assertThat(Run.of(Map.of("HIPPITY_URL", appliance.base(), "HIPPITY_TOKEN", "hunter22"), "", "ping", "bob")
                        .expect(2))
                .contains("token is wrong")
                .doesNotContain("hunter22");
    }

    @Test
    @Order(1)
    void questions() throws IOException {
        assertThat(run("path bob dan").expect(0)).contains("bob > cat > dan");
        assertThat(run("what-if --fail-link cat-dan").expect(1)).contains("6 lost", "10.0.0.4/32");
        assertThat(run("sweep --failures links").expect(1)).contains("Tried 4 failures; 1 of", "cat");
        assertThat(run("sweep --failures links --depth 2 --top 1").expect(1))
                .as("the count is not of the rows that are shown")
                .contains("Tried 10 failures; 7 of them");
        appliance
                .admin()
                .post("/networks/lab/traffic-matrices?name=peak", "from,to,bitsPerSecond\nann,bob,1.5G")
                .expect(201);
        assertThat(run("sweep --failures links --matrix peak").expect(1)).contains("150.0% ann-bob");
        assertThat(run("what-if --fail-link cat-dan --from cat --to 10.0.0.4").expect(1))
                .contains("Dropped at cat: no route");
        assertThat(run("optimize --matrix peak --seconds 1 --lines junos").expect(0))
                .contains("150.0% before, 75.0% after", "set protocols isis");
        eventually(() -> assertThat(run("ping dan -c 1").expect(0)).contains("1 sent, 1 received"));
        Path file = Files.writeString(folder.resolve("links.csv"), "from,to\nash,birch\n");
        assertThat(run("import " + file + " --name trees").expect(0)).contains("trees import 2");
        assertThat(run("path ash birch -n trees").expect(0)).contains("delivered");
    }

    @Test
    @Order(2)
    void aMaintenanceFromSnapshotToVerdict() throws InterruptedException {
        var followed = new StringWriter();
        String token = run("token create follower --role viewer").out().strip();
        var following = CompletableFuture.supplyAsync(
                () -> Commands.run(
                        new Terminal(followed, followed, new StringReader(""), false),
                        Map.of("HIPPITY_URL", appliance.base(), "HIPPITY_TOKEN", token),
                        "changes",
                        "--follow",
                        "--since=-1m"),
                work -> new Thread(work).start());
        run("snapshot before").expect(0);

        assertThat(run("drain").expect(2)).contains("routing.overload", "With this router drained", "Give --yes");
        Run.of(environment(), "no\n", "drain").expect(2);
        assertThat(isDrained()).isFalse();
        assertThat(Run.of(environment(), "y\n", "drain").expect(0)).contains("Revision 2 is running");
        eventually(() -> assertThat(run("check before").expect(1)).contains("FAIL", "overload"));
        eventually(() -> assertThat(run("incidents --state open").expect(0)).contains("ann"));
        eventually(() -> assertThat(followed.toString()).contains("ann: overload set"));

        run("config rollback --yes").expect(0);
        assertThat(isDrained()).isFalse();
        eventually(() -> assertThat(run("check before --report " + folder.resolve("ticket.html"))
                        .expect(0))
                .contains("PASS"));
        assertThat(folder.resolve("ticket.html")).content().contains("<html");
        assertThat(run("drain ann-bob --dry-run").expect(0)).contains("circuits[ann-bob].maintenance", "0 lost");

        run("token revoke follower -y").expect(0);
        assertThat(following).succeedsWithin(Api.PATIENCE).isEqualTo(2);
    }

    @Test
    @Order(3)
    void aChangeStaysOnlyIfItIsConfirmed() throws IOException {
        Path file =
                Files.writeString(folder.resolve("ann.yaml"), run("config get").out());
        run("config diff " + file).expect(0);
        Files.writeString(file, Files.readString(file).replace("hostname: ann", "hostname: anne"));
        assertThat(run("config diff " + file).expect(1)).contains("routing.hostname ann anne");

        assertThat(run("config apply " + file + " -y --confirm-within 1h").expect(0))
                .contains("hippity config confirm");
        assertThat(run("drain -y").expect(2)).contains("awaits confirmation");
        run("config confirm").expect(0);
        run("config confirm").expect(2);

        run("drain -y --confirm-within 1h").expect(0);
        run("config rollback -y").expect(0);
        assertThat(isDrained()).isFalse();

        run("drain -y --confirm-within 1h").expect(0);
        run("drain ann-bob -y --confirm-within 1s").expect(0);
        eventually(() -> assertThat(run("config history").expect(0)).contains("hippity revision"));
        assertThat(run("config get").out()).contains("hostname: anne").doesNotContain("overload", "maintenance");
        assertThat(appliance.admin().items("/audit?caller=hippity"))
                .singleElement()
                .satisfies(entry -> assertThat(entry.get("action").asString()).isEqualTo("revert"));
        for (String query : List.of("confirmWithin=", "confirm=5m")) {
            appliance.admin().patch("/routing?" + query, "{overload: true}").expect(400);
        }
    }

    @Test
    @Order(4)
    void anInterfaceShowsTheMetricThatIsAdvertised() {
        assertThat(run("sh isis int cat-dan -r dan --csv").expect(0)).contains("Up,20,");
        appliance
                .admin()
                .patch("/routing/circuits/cat-dan?router=dan", "{\"maintenance\": true}")
                .expect(200);
        eventually(() ->
                assertThat(run("sh isis int cat-dan -r dan --csv").expect(0)).contains(",16777214,"));
    }

    @Test
    @Order(5)
    void theDeadlineHoldsOverARestartAndTlsIsVerified() throws Exception {
        run("drain -y --confirm-within 1h").expect(0);
        run("drain -y --confirm-within 1h -r bob").expect(0);
        appliance.close();
        // The time passes for ann while the appliance is down.
        Path stored = folder.resolve("data/lab/configurations/ann.json");
        Files.writeString(stored, Files.readString(stored).replaceFirst("(\"deadline\" *: *\")\\d{4}", "$12001"));

        Path keys = folder.resolve("keys.p12");
        Path certificate = folder.resolve("certificate.pem");
        try (var processes = new Processes(folder)) {
            String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool") + " -keystore " + keys
                    + " -storepass secret -alias one ";
            for (String task : List.of(
                    "-genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1",
                    "-exportcert -rfc -file " + certificate)) {
                assertThat(processes.start((keytool + task).split(" ")).awaitEnd())
                        .isZero();
            }
        }
        appliance = TestAppliance.start(
                folder.resolve("data"),
                lab,
                "--server.ssl.key-store=" + keys,
                "--server.ssl.key-store-password=secret");
        String url = " --url " + appliance.base().replace("http:", "https:");
        String trusted = url + " --ca-file " + certificate;
        assertThat(run("config get" + url).expect(2)).contains("TLS", "--ca-file");
        assertThat(run("config get" + trusted.replace("127.0.0.1", "localhost")).expect(2))
                .contains("TLS");
        assertThat(run("config get" + trusted).expect(0)).doesNotContain("overload");
        assertThat(run("config history" + trusted).expect(0))
                .contains("was not confirmed in time")
                .doesNotContain("is undone at");
        assertThat(run("config history -r bob" + trusted).expect(0)).contains("Revision 2 is undone at");
    }
}
