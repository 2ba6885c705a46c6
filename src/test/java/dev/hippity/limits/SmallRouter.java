package dev.hippity.limits;

import static dev.hippity.testbed.Testbed.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.Feeder;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The appliance in a heap of 256 MB, with a scripted neighbour on eth0 and a spare interface, lan. It ends at its first
 * OutOfMemoryError.
 */
final class SmallRouter implements AutoCloseable {
    private static final int PATIENCE_MILLIS = 300_000;
    private static final String CONFIGURATION = """
            routing: {net: 49.0001.%s.00, type: %s, waitingTime: 2}
            circuits: [{name: eth0, type: pointToPoint, isisHelloTimer: 1}]
            """;

    record Reply(int status, String text) {
        JsonNode expect(int expected) {
            assertThat(status)
                    .as(text.substring(0, Math.min(500, text.length())))
                    .isEqualTo(expected);
            return JsonMapper.shared().readTree(text);
        }

        String refusal(int expected) {
            return expect(expected).get("detail").asString();
        }
    }

    private final Testbed bed = new Testbed();
    private final Host host = bed.host("router");
    private final Host peer = bed.host("peer");
    private final Appliance appliance;
    private final Feeder neighbour;
    private final List<String> options =
            new ArrayList<>(List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError", "-Xlog:gc"));
    private int downsByRestarts;

    SmallRouter(List<String> javaOptions, String... flags) {
        this("level2Only", javaOptions, flags);
    }

    SmallRouter(String type, List<String> javaOptions, String... flags) {
        bed.cables(host, peer, List.of("eth0", "lan"));
        host.address("eth0", "192.0.2.1/30");
        MacAddress mac = peer.mac("eth0");
        neighbour = bed.own(peer.call(() -> new Feeder("eth0", mac, Load.id(0), "192.0.2.2")));
        appliance = new Appliance(host, CONFIGURATION.formatted(Load.UNDER_TEST, type), flags);
        options.addAll(javaOptions);
        launch();
    }

    /** Stops it, does something to the database file, and starts it with one more option for Java. */
    void restart(Consumer<Path> meanwhile, String javaOption) {
        appliance.process().stop();
        meanwhile.accept(host.folder().resolve("data/router/hippity"));
        options.add(javaOption);
        launch();
        downsByRestarts = neighbour.downs();
    }

    private void launch() {
        appliance.launch(List.of(), options);
        appliance.awaitReady();
        eventually(() -> assertThat(neighbour.isUp()).isTrue());
    }

    Appliance appliance() {
        return appliance;
    }

    Host host() {
        return host;
    }

    Host peer() {
        return peer;
    }

    Feeder neighbour() {
        return neighbour;
    }

    JsonNode status() {
        return get("/routing").expect(200).get("status");
    }

    /** Waits until the router has acknowledged them all. */
    void feed(List<Lsp> lsps) {
        neighbour.feed(lsps);
        eventually(() -> assertThat(neighbour.isAcknowledged()).isTrue());
    }

    int kernelRoutes() {
        return (int) host.ip("route show protocol 187")
                .lines()
                .filter(line -> line.startsWith("10."))
                .count();
    }

    /** The name is followed by its labels, if it has any. */
    double metric(String name) {
        return appliance
                .metrics()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no metric " + name));
    }

    Reply get(String path) {
        return send("GET", path, "");
    }

    Reply send(String method, String path, String body) {
        return send(method, path, body.getBytes(UTF_8));
    }

    Reply send(String method, String path, byte[] body) {
        return start(method, path, body, "*/*").join();
    }

    /** The body goes in chunks, so that its length is not known beforehand. */
    CompletableFuture<Reply> start(String method, String path, byte[] body, String accept) {
        return CompletableFuture.supplyAsync(
                () -> host.call(() -> {
                    HttpURLConnection connection = connect(path, accept);
                    connection.setRequestMethod(method);
                    if (body.length > 0) {
                        connection.setDoOutput(true);
                        connection.setChunkedStreamingMode(1 << 16);
                        connection.getOutputStream().write(body);
                    }
                    int status = connection.getResponseCode();
                    try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
                        return new Reply(status, in == null ? "" : new String(in.readAllBytes(), UTF_8));
                    }
                }),
                work -> new Thread(work).start());
    }

    /** An event stream, or its refusal, which nobody reads. */
    HttpURLConnection stream() {
        return host.call(() -> {
            HttpURLConnection connection = connect("/events", "text/event-stream");
            connection.getResponseCode();
            return connection;
        });
    }

    void assertUnharmed() {
        assertThat(appliance.process().isAlive()).as("alive").isTrue();
        assertThat(neighbour.downs()).as("adjacencies lost").isEqualTo(downsByRestarts);
        assertThat(metric("hippity_loop_faults_total")).isZero();
        assertThat(metric("hippity_database_up")).isOne();
        assertThat(log()).doesNotContain("ERROR");
        eventually(() -> assertThat(metric("hippity_request_memory_bytes")).isZero());
    }

    /** The most that any full collection has left in the heap, in MiB. */
    int mostLive() {
        return Pattern.compile("Pause Full.*->(\\d+)M")
                .matcher(appliance.process().log())
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .max()
                .orElse(0);
    }

    /** Without the collector's lines. */
    String log() {
        return appliance.process().log().replaceAll("(?m)^\\[.*\\]\\[gc *\\].*\n", "");
    }

    private static HttpURLConnection connect(String path, String accept) throws IOException {
        var connection = (HttpURLConnection)
                URI.create("http://127.0.0.1:8080/api/v1" + path).toURL().openConnection();
        connection.setReadTimeout(PATIENCE_MILLIS);
        connection.setRequestProperty("Authorization", "Bearer " + Appliance.TOKEN);
        connection.setRequestProperty("Accept", accept);
        // Every router has this address, each in its own namespace, so no socket may be used again.
        connection.setRequestProperty("Connection", "close");
        return connection;
    }

    @Override
    public void close() {
        bed.close();
    }
}
