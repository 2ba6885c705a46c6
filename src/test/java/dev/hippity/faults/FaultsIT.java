package dev.hippity.faults;

import static dev.hippity.testbed.Testbed.eventually;
import static java.time.Duration.ofDays;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.hippity.appliance.RunOfChanges;
import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspFlags;
import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.Feeder;
import dev.hippity.testbed.Frr;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One router beside FRR meets each fault in turn, since starts are slow. Routing must go on through all of them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FaultsIT {
    private static final String CONFIGURATION = """
            routing: {net: 49.0001.0000.0000.0001.00, type: level2Only, minimumLspGenerationInterval: 1}
            circuits:
              - {name: wire, type: pointToPoint, isisHelloTimer: 1, holdingMultiplier: 600}
              - {name: fed, type: pointToPoint}
              - {name: lo, type: passive}
              - name: lan
                isisHelloTimer: 1
                holdingMultiplier: 600
                helloAuthentication: {keys: [{id: 1, algorithm: hmacMd5, secret: example, acceptUntil: %s}]}
            x25: {address: "31101", xot: {listen: "127.0.0.1:1998"}}
            webhooks: [{name: chat, url: "http://127.0.0.1:8081/", minimumInterval: 1, events: [configurationChanged]}]
            """;
    private static final int MOST_EVENTS = 1_000;
    private static final String LOOPBACK = "192.0.2.1";

    /** A method, under {@code dev.hippity}, and the start of the name of the thread that reports it, if that is fixed. */
    private record Bug(String type, String method, String thread) {
        String className() {
            return "dev.hippity." + type;
        }

        String name() {
            return className() + "." + method;
        }
    }

    private static final List<Bug> BUGS = List.of(
            new Bug("engine.isis.circuit.PointToPoint", "tick", ""),
            new Bug("engine.isis.decision.RouteCalculator", "calculate", ""),
            new Bug("platform.linux.LinuxLink", "arrived", ""),
            new Bug("platform.linux.InterfaceMonitor", "catchUp", "interfaces"),
            new Bug("platform.linux.RouteWriter", "writeBatch", "routes"),
            new Bug("platform.xot.XotNetwork", "tick", "xot"),
            new Bug("appliance.store.Store", "look", "store"),
            new Bug("appliance.networks.history.Recorder", "round", "history"));

    private final AtomicInteger posts = new AtomicInteger();
    private Testbed bed;
    private Host router;
    private Host peer;
    private Frr frr;
    private FakeClock clock;
    private SmallDisk disk;
    private Appliance hippity;
    private int addresses;
    private int changes;

    @BeforeAll
    void start() throws IOException {
        bed = new Testbed();
        router = bed.host("router");
        peer = bed.host("peer");
        int subnet = 0;
        for (String cable : List.of("wire", "lan", "fed")) {
            bed.cable(router, cable, peer, cable);
            router.address(cable, "10.0." + ++subnet + ".1/24");
            peer.address(cable, "10.0." + subnet + ".2/24");
        }
        router.address("lo", LOOPBACK + "/32");
        clock = new FakeClock(router.folder());
        disk = bed.own(new SmallDisk(router.folder().resolve("data")));
        receiveWebhooks();
        hippity = new Appliance(
                router,
                CONFIGURATION.formatted(Instant.now().plus(ofDays(100))),
                "--hippity.events.maximum-count=" + MOST_EVENTS);
        String agent = PlantedBugs.javaOption(
                router.folder(), BUGS.stream().map(Bug::className).toList());
        hippity.launch(clock.wrapper(), List.of(agent));
        String patient = "isis hello-multiplier 100";
        frr = peer.frr(
                Frr.router("49.0001.0000.0000.0002.00", "is-type level-2-only"),
                Frr.loopback(),
                Frr.pointToPoint("wire", patient),
                Frr.circuit("lan", patient, "isis priority 100", "isis password md5 example"));
        hippity.awaitReady();
        awaitFrrRoutesThroughBoth();
    }

    @AfterAll
    void dismantle() {
        if (bed != null) {
            bed.close();
        }
    }

    @Test
    @Order(1)
    void aStepOfTheWallClockMovesNoTimer() throws IOException {
        List<JsonNode> history = hippity.items("/routing/events?type=adjacencyStateChange");
        String code = hippity.process().log().replaceAll("(?s).*#code=(\\w+).*", "$1");

        step(400);
        eventually(() -> assertThat(hippity.items("/routing/events?type=authenticationFailure"))
                .as("a key's lifetime is a date, and does follow the clock")
                .anyMatch(event -> event.toString().contains("not accepted at this time")));
        assertThat(hippity.request(code, "POST", "/api/v1/session", "application/json", "")
                        .statusCode())
                .isEqualTo(200);
        provokePruning();
        step(-400);
        assertRoutes();
        step(0);

        assertThat(hippity.items("/routing/circuits/wire/events?type=adjacencyStateChange"))
                .as("nothing more has happened, and nothing was pruned")
                .isNotEmpty()
                .isSubsetOf(history);
        assertThat(hippity.items("/routing/events?type=configurationChanged"))
                .extracting(event -> event.at("/arguments/revision").asInt())
                .as("events keep their order")
                .hasSize(changes)
                .isSorted();
        assertThat(hippity.items("/routing/lsps"))
                .allMatch(lsp -> lsp.required("remainingLifetime").asInt() <= 1_200);
        assertThat(health().required("status").asString()).isEqualTo("UP");
    }

    @Test
    @Order(2)
    void aBugOnAnyThreadIsLoggedAndCountedAndItsWorkGoesOn() throws IOException {
        growTheDatabase();
        for (Bug bug : BUGS) {
            Files.createFile(router.folder().resolve(bug.name()));
        }
        router.address("lo", "192.0.2.99/32");
        assertRoutes();

        for (Bug bug : BUGS) {
            eventually(() -> assertThat(hippity.process().log().split("ERROR A bug on the thread hippity-"))
                    .as(bug.name())
                    .anyMatch(entry -> entry.startsWith(bug.thread()) && entry.contains("planted in " + bug.name())));
        }
        assertThat(metric("hippity_loop_faults_total")).isEqualTo(BUGS.size());
        assertThat(health().required("status").asString()).isEqualTo("DEGRADED");
        assertThat(health().at("/components/faults/details/reason").asString()).contains("A bug has thrown");
        awaitHellos();
        eventually(() -> assertThat(peer.routesTo("192.0.2.99")).isNotEmpty());
        assertRoutes();
    }

    /** Which write meets the full disk is chance, so {@code -Dfills=N} fills it more often. */
    @Test
    @Order(3)
    void aFullDiskRefusesChangesUntilThereIsRoom() throws Exception {
        for (int fill = 0; fill < Integer.getInteger("fills", 1); fill++) {
            try (RunOfChanges run = runOfChanges()) {
                run.awaitAcknowledged(6);
                disk.fill();
                run.awaitRefusals();
                assertRoutesButRefusesChanges();

                freeTheDisk();
                run.assertHonoured(hippity::items);
            }
            hippity.items("/networks")
                    .forEach(network -> hippity.request(
                            "DELETE",
                            "/api/v1/networks/" + network.required("id").asString(),
                            "text/plain",
                            ""));
        }
    }

    @Test
    @Order(4)
    void aCrashLosesNoChangeAndAFullDiskStopsNoBoot() throws Exception {
        RunOfChanges run = runOfChanges();
        try (run) {
            run.awaitAcknowledged(6);
            hippity.process().kill();
        }
        disk.fill();
        Instant boot = Instant.now();
        hippity.start();
        assertRoutesButRefusesChanges();

        freeTheDisk();
        run.assertHonoured(hippity::items);
        assertThat(hippity.items("/routing/events?type=adjacencyStateChange&since=" + boot))
                .as("what happened while the disk was full")
                .isNotEmpty();
        eventually(() -> assertThat(reservedEventId()).isGreaterThan(latestEventId()));
    }

    /** FRR would otherwise wait ten minutes for the next hello. */
    @Test
    @Order(5)
    void aCleanStopTellsTheNeighbours() {
        awaitFrrRoutesThroughBoth();

        hippity.process().stop();

        assertThat(router.routes("proto isis")).isEmpty();
        eventually(() -> assertThat(frr.interfacesWithNeighbours()).isEmpty());
        eventually(() -> assertThat(peer.routesTo(LOOPBACK)).isEmpty());
    }

    private void awaitFrrRoutesThroughBoth() {
        eventually(() -> assertThat(frr.interfacesWithNeighbours()).containsExactlyInAnyOrder("wire", "lan"));
        eventually(() -> assertThat(peer.routesTo(LOOPBACK)).isNotEmpty());
    }

    /** Steps the clock, and sees the timers of hellos and of webhooks run on. */
    private void step(int daysAhead) throws IOException {
        clock.setDaysAhead(daysAhead);
        Instant expected = Instant.now().plus(ofDays(daysAhead));
        eventually(() -> assertThat(Instant.parse(
                        hippity.post("/actions/backup", "").required("time").asString()))
                .isBetween(expected.minus(ofDays(1)), expected.plus(ofDays(1))));
        int before = posts.get();
        assertThat(change().statusCode()).isEqualTo(200);
        awaitHellos();
        eventually(() -> assertThat(posts.get()).isGreaterThan(before));
    }

    /** Events are pruned whenever a tenth of their limit has come. */
    private void provokePruning() {
        long before = latestEventId();
        for (int count = 0; count < MOST_EVENTS && latestEventId() < before + MOST_EVENTS / 10 + 5; count++) {
            assertThat(change().statusCode()).isEqualTo(200);
        }
    }

    private long latestEventId() {
        return hippity.get("/routing/events?order=desc&limit=1")
                .at("/items/0/id")
                .asLong();
    }

    private void awaitHellos() {
        String[] hellos = {"isis_pdus_total", "circuit=\"wire\"", "direction=\"sent\"", "Hello"};
        double before = metric(hellos);
        eventually(() -> assertThat(metric(hellos)).isGreaterThanOrEqualTo(before + 2));
    }

    /** A prefix that is new at FRR reaches our kernel. */
    private void assertRoutes() {
        String address = "198.51.100." + ++addresses;
        peer.address("lo", address + "/32");
        eventually(() -> assertThat(router.routesTo(address)).isNotEmpty());
    }

    private void assertRoutesButRefusesChanges() {
        eventually(() -> assertThat(
                        health().at("/components/database/details/reason").asString(""))
                .contains("no room left"));
        assertThat(health().required("status").asString()).isEqualTo("DEGRADED");
        assertThat(metric("hippity_database_up")).isZero();
        HttpResponse<String> refusal = change();
        assertThat(refusal.statusCode()).isEqualTo(503);
        assertThat(refusal.body()).contains("no room left");
        assertRoutes();
    }

    private void freeTheDisk() throws IOException {
        disk.free();
        eventually(() -> assertThat(change().statusCode()).isEqualTo(200));
        assertThat(health().at("/components/database/status").asString()).isEqualTo("UP");
    }

    /** Until routes are calculated on a thread of their own. */
    private void growTheDatabase() {
        MacAddress mac = peer.mac("fed");
        Feeder feeder = bed.own(peer.call(() -> new Feeder("fed", mac, new SystemId(3), "10.0.3.2")));
        eventually(() -> assertThat(feeder.isUp()).isTrue());
        LspFlags flags = LspFlags.of(Levels.LEVEL2_ONLY);
        feeder.feed(IntStream.range(1_000, 1_510)
                .mapToObj(id -> Lsp.of(Level.L2, new SystemId(id).node().fragment(0), 1, 1_200, flags, List.of()))
                .toList());
        eventually(() -> assertThat(metric("isis_lsps")).isGreaterThan(510));
    }

    private void receiveWebhooks() {
        HttpServer receiver = router.call(() -> HttpServer.create(new InetSocketAddress("127.0.0.1", 8081), 0));
        receiver.createContext("/", exchange -> {
            posts.incrementAndGet();
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
        bed.own(() -> receiver.stop(0));
    }

    private RunOfChanges runOfChanges() {
        return new RunOfChanges((path, body) -> hippity.request("POST", "/api/v1" + path, "application/json", body)
                .statusCode());
    }

    private HttpResponse<String> change() {
        String body = "{characteristics: {waitingTime: " + (100 + ++changes) + "}}";
        return hippity.request("PATCH", "/api/v1/routing", "application/json", body);
    }

    private long reservedEventId() throws IOException {
        Path file = router.folder().resolve("data/router/event-id");
        return Long.parseLong(Files.readString(file).strip());
    }

    private JsonNode health() {
        HttpResponse<String> reply = hippity.request("GET", "/actuator/health", "application/json", "");
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return JsonMapper.shared().readTree(reply.body());
    }

    /** The sum of the samples that have all these words. */
    private double metric(String... words) {
        return hippity.metrics()
                .lines()
                .filter(line ->
                        line.matches(words[0] + "[{ ].*") && Stream.of(words).allMatch(line::contains))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }
}
