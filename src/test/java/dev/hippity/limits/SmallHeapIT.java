package dev.hippity.limits;

import static dev.hippity.testbed.Testbed.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.engine.isis.pdu.Lsp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** One limit at a time. {@link Siege} brings them all at once. */
class SmallHeapIT {
    private static final String WHAT_IF = "{failRouters: [r7]}";

    private static SmallRouter router;

    @BeforeAll
    static void start() {
        router = new SmallRouter(List.of(), "--hippity.analysis.sweep-time=1s");
    }

    @AfterEach
    void routingHasGoneOn() {
        router.assertUnharmed();
    }

    @AfterAll
    static void stop() {
        if (router != null) {
            router.close();
        }
    }

    @Test
    void aBodyThatIsTooLargeTooDeepOrTooDenseIsRefused() {
        var aliases = new StringBuilder("a0: &a0 {a: x, b: x, c: x}\n");
        for (int i = 1; i < 10; i++) {
            aliases.append("a%d: &a%d [%s]\n".formatted(i, i, ("*a" + (i - 1) + ", ").repeat(10)));
        }
        assertThat(put("#\n".repeat(5_000_000)).refusal(413)).contains("8 MiB");
        assertThat(put("a: [" + "x,".repeat(1_000_000) + "]").refusal(413)).contains("-Xmx");
        assertThat(put("a: " + "x".repeat(4_000_000)).refusal(400)).contains("65536 characters");
        assertThat(put("a: " + "[".repeat(100_000)).refusal(400)).contains("32 deep");
        assertThat(put(aliases.toString()).text()).containsAnyOf("500000 values", "-Xmx");

        put(router.get("/configuration").text()).expect(200);
    }

    @Test
    void anUploadThatIsTooLargeAsItComesUnpackedOrInMemoryIsRefused() throws IOException {
        byte[] blank = new byte[65 << 20];
        Arrays.fill(blank, (byte) ' ');
        var member = new ByteArrayOutputStream();
        try (var gzip = new GZIPOutputStream(member)) {
            gzip.write(blank, 0, 1 << 20);
        }
        var packed = new ByteArrayOutputStream();
        for (int mebibyte = 0; mebibyte <= 256; mebibyte++) {
            member.writeTo(packed);
        }
        int before = router.get("/networks").expect(200).get("total").asInt();

        assertThat(upload(blank).refusal(413)).contains("64 MiB");
        assertThat(upload(packed.toByteArray()).refusal(413)).contains("256 MiB");
        assertThat(upload(Load.ofPrefixes(3_000).capture(1)).refusal(413)).contains("-Xmx");

        upload(Load.ofRouters(10).capture(2)).expect(201);
        assertThat(router.get("/networks").expect(200).get("total").asInt()).isEqualTo(before + 1);
    }

    @Test
    void tenThousandRoutersAreImportedAndLongQuestionsAboutThemEnd() {
        String network = "/networks/"
                + upload(Load.ofRouters(10_000).printout())
                        .expect(201)
                        .get("id")
                        .asString();
        var whatIf = router.start("POST", network + "/what-if", WHAT_IF.getBytes(UTF_8), "*/*");
        eventually(
                () -> assertThat(router.metric("hippity_request_memory_bytes")).isGreaterThan(30e6));
        assertThat(router.get(network + "/paths?from=r1&to=r21")
                        .expect(200)
                        .get("cost")
                        .asInt())
                .isEqualTo(100);

        assertThat(router.send("DELETE", network + "/what-if", "")
                        .expect(200)
                        .get("cancelled")
                        .asInt())
                .isOne();
        assertThat(whatIf.join().refusal(409)).isEqualTo("The what-if was cancelled");

        String sweep = network + "/sweeps/"
                + router.send("POST", network + "/sweeps", "")
                        .expect(202)
                        .get("id")
                        .asString();
        eventually(() -> assertThat(router.get(sweep).text()).contains("\"failed\"", "sweep-time allows 1 s"));
        assertThat(router.get(network + "/topology?format=lab").refusal(422)).contains("-Xmx");
        router.get(network + "/topology").expect(200);
    }

    @Test
    void oneStreamTooManyIsRefusedUntilOthersEnd() throws IOException {
        List<HttpURLConnection> streams =
                Stream.generate(router::stream).limit(65).toList();
        assertThat(streams.get(63).getResponseCode()).isEqualTo(200);
        assertThat(streams.get(64).getResponseCode()).isEqualTo(503);
        router.status();

        streams.forEach(HttpURLConnection::disconnect);
        eventually(() -> {
            HttpURLConnection again = router.stream();
            int status = again.getResponseCode();
            again.disconnect();
            assertThat(status).isEqualTo(200);
        });
    }

    @Test
    void oneConnectionTooManyWaitsUntilOthersEnd() throws IOException {
        byte[] unfinished = ("GET /api/v1/routing HTTP/1.1\r\nHost: " + "x".repeat(7_000)).getBytes(UTF_8);
        List<Socket> sockets = router.host().call(() -> {
            var opened = new ArrayList<Socket>();
            while (opened.size() < 1_024) {
                var socket = new Socket(InetAddress.getLoopbackAddress(), 8080);
                socket.getOutputStream().write(unfinished);
                opened.add(socket);
            }
            return opened;
        });
        var late = router.start("GET", "/routing", new byte[0], "*/*");
        await().during(ofSeconds(1)).until(() -> !late.isDone());

        for (Socket socket : sockets) {
            socket.close();
        }
        late.join().expect(200);
    }

    @Test
    void morePrefixesThanTheHeapHoldsOverloadTheDatabaseAndPurgesEndThat() {
        List<Lsp> lsps = Load.ofPrefixes(5_000).lsps(1);
        router.neighbour().feed(lsps);
        eventually(() -> assertThat(router.status().toString()).contains("\"waiting\"", "\"overloaded\":true", "-Xmx"));
        eventually(() -> assertThat(router.kernelRoutes()).isGreaterThan(80_000));
        router.get("/routing/lsps?limit=10000").expect(200);

        router.neighbour().forget();
        router.feed(lsps.stream().skip(2).map(Load::purge).toList());
        eventually(() -> assertThat(router.status().toString()).contains("\"overloaded\":false", "\"warnings\":[]"));
        eventually(() -> assertThat(router.kernelRoutes()).isEqualTo(300));
    }

    private static SmallRouter.Reply put(String body) {
        return router.send("PUT", "/configuration", body);
    }

    private static SmallRouter.Reply upload(byte[] file) {
        return router.send("POST", "/networks", file);
    }
}
