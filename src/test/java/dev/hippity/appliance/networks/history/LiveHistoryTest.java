package dev.hippity.appliance.networks.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.store.Store;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One lab's life: a link flaps, webhooks hear of it, history is pruned, and the appliance starts again. */
class LiveHistoryTest {
    private static final String LINK = "0000.0000.0002-0000.0000.0003";
    private static final String PATH = "/networks/live/paths?from=bob&to=cat";
    private static final String LAB = """
            defaults:
              routing: {type: level2Only, minimumLspGenerationInterval: 1}
              circuit: {isisHelloTimer: 1}
            routers:
              - name: ann
                webhooks: [{name: chat, url: "%s/hook/hush", minimumInterval: 1, changes: [linkDown]}]
              - {name: bob}
              - {name: cat}
            links: [{routers: [ann, bob]}, {routers: [ann, cat]}, {routers: [bob, cat]}]
            """;

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final List<JsonNode> accepted = new CopyOnWriteArrayList<>();
    private HttpServer receiver;
    private String address;

    /** It refuses the first post, and redirects those for /moved. */
    @BeforeEach
    void listen() throws IOException {
        receiver = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        address = "http://127.0.0.1:" + receiver.getAddress().getPort();
        receiver.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            int status = path.equals("/moved") ? 307 : requests.contains(path) ? 204 : 503;
            requests.add(path);
            if (status == 204) {
                accepted.add(JsonMapper.shared().readTree(exchange.getRequestBody()));
            }
            exchange.getResponseHeaders().add("Location", address + "/elsewhere");
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        receiver.start();
    }

    @AfterEach
    void stopListening() {
        receiver.stop(0);
    }

    @Test
    void whatHappensIsStoredPostedAndKept(@TempDir Path folder) throws IOException {
        String lab = "--hippity.lab=" + Files.writeString(folder.resolve("lab.yaml"), LAB.formatted(address));
        Instant whole;
        Instant cut;
        try (var appliance = TestAppliance.start(folder.resolve("data"), lab)) {
            Api api = appliance.admin();
            whole = once(api, 20);
            api.post(
                            "/webhooks",
                            "{name: moved, characteristics: {url: '%s/moved', events: [lspChanged]}}"
                                    .formatted(address))
                    .expect(201);
            assertThat(api.post("/webhooks", "{name: bad, characteristics: {url: 'hush hush'}}")
                            .expect(400)
                            .toString())
                    .contains("http")
                    .doesNotContain("hush");
            api.post("/lab/links/bob-cat/actions/cut", "").expect(200);
            once(api, 40);
            api.post("/lab/links/bob-cat/actions/restore", "").expect(200);
            once(api, 20);
            api.post("/lab/links/bob-cat/actions/cut", "").expect(200);
            cut = once(api, 40);

            assertThat(api.items("/networks/live/changes?link=" + LINK + "&since=" + whole))
                    .extracting(change -> change.get("text").asString())
                    .containsExactly("Link bob - cat down", "Link bob - cat up", "Link bob - cat down");
            assertThat(api.items("/networks/lab/changes?kind=linkUp,linkDown&from=" + whole))
                    .extracting(change -> change.get("kind").asString())
                    .containsExactly("linkDown");
            assertThat(api.items("/networks/live/changes?kind=routerDown&node=0000.0000.0001"))
                    .isEmpty();
            JsonNode flap = api.items("/networks/live/flaps").get(0);
            assertThat(List.of(flap.get("name").asString(), flap.get("downs").asString()))
                    .containsExactly("bob - cat", "2");

            await().atMost(Api.PATIENCE).untilAsserted(() -> {
                assertThat(accepted.stream()
                                .mapToInt(post -> post.get("changes").size())
                                .sum())
                        .isEqualTo(2);
                assertThat(api.get("/webhooks/moved").at("/status/lastError").asString())
                        .contains("307");
            });
            assertThat(accepted.get(0).get("text").asString())
                    .startsWith("ann:")
                    .contains("Link bob - cat down");
            assertThat(requests).doesNotContain("/elsewhere");
            assertThat(api.metrics()).contains("hippity_webhook_failures_total{router=\"ann\",webhook=\"chat\"} 1.0");
            assertThat(api.get("/webhooks") + " " + api.get("/configuration") + api.get("/routing/events"))
                    .doesNotContain("hush");
        }
        try (var appliance = TestAppliance.start(folder.resolve("data"), lab)) {
            Api api = appliance.admin();
            assertThat(api.get(PATH + "&at=" + whole).get("cost").asInt()).isEqualTo(20);
            await().atMost(Api.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(api.items("/networks/live/changes?kind=routerRestarted&since=" + cut))
                                    .isNotEmpty());

            appliance
                    .bean(Store.class)
                    .run(() -> appliance.bean(VersionTable.class).prune("live:ann", cut, 1_000));
            assertThat(api.get(PATH + "&at=" + cut).get("cost").asInt()).isEqualTo(40);
            assertThat(api.send("GET", PATH + "&at=" + whole)
                            .expect(400)
                            .get("detail")
                            .asString())
                    .contains("starts at");
            appliance
                    .bean(Store.class)
                    .run(() -> appliance.bean(ChangeTable.class).prune("live:ann", Instant.EPOCH, 1));
            assertThat(api.items("/networks/live/changes?until=" + cut)).isEmpty();
        }
    }

    /** A time at which both ends of the link have spoken, and the path has this cost. */
    private static Instant once(Api api, int cost) {
        await().atMost(Api.PATIENCE).ignoreExceptions().untilAsserted(() -> {
            for (String network : List.of("live", "lab")) {
                assertThat(api.get("/networks/" + network + "/topology")
                                .get("links")
                                .valueStream()
                                .map(link -> link.get("state").asString()))
                        .hasSize(cost == 20 ? 3 : 2)
                        .containsOnly("up");
            }
            assertThat(api.get(PATH).get("cost").asInt()).isEqualTo(cost);
        });
        return Instant.now();
    }
}
