package dev.hippity.faults;

import static dev.hippity.testbed.Testbed.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.Frr;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Writes a release's archive for {@link UpgradeIT}: a router's file, its data folder, and what it answered. */
public final class DataFolderFixture {
    static final Path ARCHIVES = Path.of("src/test/resources/data-folders");
    static final String FILE = "hippity.yaml";
    static final String REPLIES = "replies.json";
    static final String PEER_LOOPBACK = "192.0.2.2";
    static final String[] KEEP_EVERYTHING = {
        "--hippity.events.maximum-age=36500d",
        "--hippity.history.maximum-age=36500d",
        "--hippity.audit.maximum-age=36500d"
    };

    private static final String CONFIGURATION = """
            routing:
              net: 49.0001.0000.0000.0001.00
              hostname: edge1
              minimumLspGenerationInterval: 1
              l1Authentication: {keys: [{id: 1, algorithm: hmacSha256, secret: example, sendFrom: 2020-01-01T00:00:00Z}]}
              summaries: [{prefix: 10.1.0.0/16, into: level2Only}]
              externalRoutes: [{prefix: 0.0.0.0/0, metric: 10}]
            circuits:
              - {name: wire, type: pointToPoint, isisHelloTimer: 1}
              - {name: lo, type: passive}
              - name: lan
                externalDomain: true
                reachableAddresses: [{name: "39.840f", mappingType: manual, lanAddress: "02:00:00:00:00:09"}]
                manualAdjacencies: [{name: printer, endSystemIds: [0000.0000.0051], lanAddress: "02:00:00:00:00:51"}]
              - {name: wan, type: x25StaticOutgoing, neighbourSnpaAddress: "31102", enabled: false}
            x25: {address: "31101", xot: {peers: [{prefix: "31102", host: 127.0.0.1}]}}
            idrp:
              rdi: "47.0001"
              peers: [{name: west, net: 47.0002.0000.0000.0009.00, rdi: "47.0002", circuit: lan}]
            webhooks: [{name: chat, url: "http://127.0.0.1:8081/", enabled: false}]
            """;

    private DataFolderFixture() {}

    /** Takes the release's version. */
    public static void main(String[] args) throws IOException {
        try (var bed = new Testbed()) {
            Host router = bed.host("router");
            Frr frr = neighbour(bed, router);
            // So that its history is in the past on every machine.
            var clock = new FakeClock(router.folder());
            clock.setDaysAhead(-400);
            var hippity = new Appliance(router, CONFIGURATION, "--hippity.security.viewer-token=example");
            hippity.launch(clock.wrapper(), List.of());
            hippity.awaitReady();

            ObjectNode replies = use(hippity, router, frr);
            hippity.process().stop();
            Files.writeString(router.folder().resolve(REPLIES), replies.toPrettyString());
            pack(router.folder(), Files.createDirectories(ARCHIVES).resolve(args[0] + ".zip"));
        }
        System.exit(0);
    }

    /** FRR, which demands a key that only the data folder holds. */
    static Frr neighbour(Testbed bed, Host router) {
        Host peer = bed.host("peer");
        bed.cable(router, "wire", peer, "wire");
        router.address("wire", "10.0.1.1/24");
        peer.address("wire", "10.0.1.2/24");
        peer.address("lo", PEER_LOOPBACK + "/32");
        return peer.frr(
                Frr.router("49.0001.0000.0000.0002.00", "is-type level-2-only"),
                Frr.loopback(),
                Frr.pointToPoint("wire", "isis password md5 example"));
    }

    private static ObjectNode use(Appliance hippity, Host router, Frr frr) {
        hippity.patch(
                "/routing/circuits/wire",
                "{characteristics: {helloAuthentication: {keys: [{id: 1, algorithm: hmacMd5, secret: example}]}}}");
        eventually(() -> assertThat(router.routesTo(PEER_LOOPBACK)).isNotEmpty());
        // Within the same step of history, the link would come up with the new metric.
        eventually(() ->
                assertThat(hippity.items("/networks/live/changes").toString()).contains("linkUp"));
        hippity.patch("/routing/circuits/wire", "{characteristics: {l2DefaultMetric: 33}}");
        eventually(() ->
                assertThat(hippity.items("/networks/live/changes").toString()).contains("to 33"));
        List<JsonNode> changes = hippity.items("/networks/live/changes");
        String then = changes.get(changes.size() - 1).required("time").asString();
        String imported = "/networks/"
                + hippity.post("/networks?name=printout", frr.show("isis database detail"))
                        .required("id")
                        .asString();

        plan(hippity, imported);
        haveAnIncident(hippity, frr);
        ObjectNode replies = JsonMapper.shared().createObjectNode();
        for (String path : List.of(
                "/configuration",
                "/configuration/revisions",
                "/configuration/revisions/1",
                "/configuration/revisions/3/diff",
                "/routing/events?limit=1000",
                "/networks/live/changes?limit=1000",
                "/networks/live/lsps?at=" + then,
                imported,
                imported + "/lsps",
                imported + "/topology",
                imported + "/inventory",
                imported + "/layout",
                imported + "/scenarios",
                imported + "/traffic-matrices",
                "/networks/live/incidents/1",
                "/tokens",
                "/audit?object=/tokens")) {
            JsonNode reply = hippity.get(path);
            if (reply.has("items")) {
                assertThat(reply.get("items")).as(path).isNotEmpty();
                // A later run adds to a collection.
                ((ObjectNode) reply).retain("items");
            }
            replies.set(path, reply);
        }
        return replies;
    }

    private static void plan(Appliance hippity, String network) {
        store(hippity, "PUT", network + "/inventory", "text/csv", "from,to,capacity,circuitId\nedge1,peer,10G,EX-1\n");
        store(
                hippity,
                "POST",
                network + "/traffic-matrices?name=busy-hour",
                "text/csv",
                "from,to,rate\nedge1,peer,2G\n");
        store(hippity, "PUT", network + "/scenarios/drain", "application/json", "{\"overload\": [\"peer\"]}");
        hippity.patch(network + "/layout", "{\"places\": [{\"node\": \"edge1\", \"x\": 1, \"y\": 2}]}");
        hippity.post("/networks/live/snapshots", "{\"name\": \"before\"}");
        hippity.post("/tokens", "{\"name\": \"example\", \"role\": \"operator\", \"expires\": \"never\"}");
    }

    /** What changes just after a start is no incident, so this goes on changing. */
    private static void haveAnIncident(Appliance hippity, Frr frr) {
        var metric = new AtomicInteger(40);
        await().atMost(ofMinutes(3)).pollInterval(ofSeconds(10)).until(() -> {
            frr.configure("interface wire", "isis metric " + metric.incrementAndGet());
            return !hippity.items("/networks/live/incidents").isEmpty();
        });
        hippity.post("/networks/live/incidents/1/acknowledgement", "");
        hippity.request("POST", "/api/v1/networks/live/incidents/1/actions/close", "application/json", "");
    }

    private static void store(Appliance hippity, String method, String path, String type, String body) {
        var reply = hippity.request(method, "/api/v1" + path, type, body);
        assertThat(reply.statusCode()).as(reply.body()).isBetween(200, 201);
    }

    private static void pack(Path folder, Path archive) throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(archive));
                Stream<Path> data = Files.walk(folder.resolve("data"))) {
            for (Path file : Stream.concat(Stream.of(folder.resolve(FILE), folder.resolve(REPLIES)), data)
                    .filter(file -> Files.isRegularFile(file) && !file.endsWith("ballast"))
                    .toList()) {
                assertThat(file.getFileName().toString()).doesNotContain("token");
                assertThat(Files.readString(file, ISO_8859_1))
                        .doesNotContain(
                                Appliance.TOKEN,
                                folder.getParent().getFileName().toString(),
                                System.getProperty("user.dir"));
                zip.putNextEntry(new ZipEntry(folder.relativize(file).toString()));
                Files.copy(file, zip);
            }
        }
    }
}
