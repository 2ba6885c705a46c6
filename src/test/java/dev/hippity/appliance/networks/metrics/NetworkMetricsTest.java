package dev.hippity.appliance.networks.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.testbed.Command;
import dev.hippity.testing.Needs;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A monitor's series while its network goes through faults, and after the monitor's restart. */
class NetworkMetricsTest {
    private static final String ACCEPT = "application/vnd.google.protobuf;proto=io.prometheus.client.MetricFamily;"
            + "encoding=delimited;q=0.6,application/openmetrics-text;version=1.0.0;escaping=allow-utf-8;q=0.5,"
            + "text/plain;version=0.0.4;q=0.2,*/*;q=0.1";
    private static final String LAB = """
            defaults:
              routing: {type: level2Only, minimumLspGenerationInterval: 1, completeSnpInterval: 1}
              circuit: {isisHelloTimer: 1, holdingMultiplier: 3}
            routers:
              - name: eye
                routing: {role: monitor}
                watchedPrefixes: [{name: shop, prefix: 203.0.113.1/32, minimumAdvertisers: 2}]
              - {name: ann, addresses: [203.0.113.1/32], circuits: [{name: lo, enabled: false}]}
              - {name: bob, addresses: [203.0.113.1/32, 198.51.100.1/32]}
              - {name: cat}
              - name: dan
                addresses: [203.0.113.1/32]
                circuits: [{name: lan, l2IntermediateSystemPriority: 100}]
            links:
              - {routers: [eye, ann]}
              - {routers: [ann, bob]}
              - {routers: [bob, cat], cut: %1$s}
              - {routers: [bob, dan], cut: %1$s}
              - {routers: [ann, cat, dan], name: lan}
            """;
    private static final String BOB_CAT = "{link=\"0000.0000.0003-0000.0000.0004\",source=\"bob\",target=\"cat\"}";
    private static final String SHOP = "{prefix=\"203.0.113.1/32\",name=\"shop\"}";

    @TempDir
    private Path folder;

    private Api api;

    @Test
    void whatIsDownReadsZero() throws IOException {
        try (var appliance = start(false)) {
            api = appliance.admin();
            awaitSeries(all -> {
                assertThat(all).contains("stale 0", "watched_prefix_advertisers" + SHOP + " 2");
                assertThat(matching(all, "link_up.* 1")).hasSize(6);
                assertThat(all).noneMatch(line -> line.contains("eye"));
            });

            act("/lab/links/bob-cat/actions/cut");
            awaitSeries(all -> assertThat(all).contains("link_up" + BOB_CAT + " 0"));
            act("/lab/links/bob-cat/actions/restore");
            awaitSeries(all -> assertThat(all).contains("link_up" + BOB_CAT + " 1"));
            act("/lab/links/bob-cat/actions/cut");
            api.patch("/routing?router=cat", "{overload: true}").expect(200);
            api.patch("/routing/circuits/ann-bob?router=ann", "{l2DefaultMetric: 55}")
                    .expect(200);
            awaitSeries(all -> {
                assertThat(all).contains("link_up" + BOB_CAT + " 0", "link_downs_total" + BOB_CAT + " 2");
                assertThat(matching(all, "router_overloaded.* 1"))
                        .singleElement()
                        .asString()
                        .contains("cat");
                assertThat(matching(all, "link_metric.* 55"))
                        .singleElement()
                        .asString()
                        .contains("source=\"ann\"");
            });

            act("/routing/circuits/lo/actions/disable?router=bob");
            awaitSeries(all -> assertThat(matching(all, "prefix_lost.*prefixWithdrawn.* 4"))
                    .singleElement()
                    .asString()
                    .contains("prefix=\"198.51.100.1/32\",advertisers=\"bob\""));
            act("/routing/circuits/lo/actions/enable?router=ann");
            awaitSeries(all -> {
                assertThat(matching(all, "watched_prefix_new_advertiser.*shop.*ann.* 1"))
                        .hasSize(1);
                assertThat(all)
                        .contains(
                                "incidents_open{kind=\"prefixWithdrawn\",severity=\"critical\"} 1",
                                "incidents_open{kind=\"routerDown\",severity=\"critical\"} 0");
            });

            // The DIS dies, and the LAN elects another.
            act("/routing/actions/disable?router=dan");
            awaitSeries(all -> {
                assertThat(matching(all, "router_up.* 0"))
                        .singleElement()
                        .asString()
                        .contains("dan");
                assertThat(matching(all, "link_up.*lan.* 1")).hasSize(2);
                assertThat(matching(all, "link_up.* 0")).allMatch(line -> line.matches(".*(dan|\"bob\".*cat).*"));
                assertThat(matching(all, "link_router_down.*"))
                        .hasSize(matching(all, "link_up.* 0").size() - 1);
                assertThat(all).contains("watched_prefix_advertisers" + SHOP + " 1");
            });
            Path scrape = Files.writeString(folder.resolve("scrape"), scrape());
            assertThat(Command.run("sh", "-c", Needs.program("promtool") + " check metrics < " + scrape + " 2>&1"))
                    .isBlank();
        }
        try (var appliance = start(true)) {
            api = appliance.admin();
            // Nobody lists dan now, and its LSP has gone with the lab.
            awaitSeries(all ->
                    assertThat(all).contains("stale 0", "router_up{hostname=\"dan\",system_id=\"0000.0000.0005\"} 0"));
            act("/routing/actions/enable?router=dan");
            awaitSeries(all -> {
                assertThat(matching(all, "router_up.* 1")).hasSize(4);
                assertThat(matching(all, "link_up.*lan.* 1")).hasSize(3);
                assertThat(matching(all, "link_up.* 0"))
                        .hasSize(2)
                        .contains("link_up" + BOB_CAT + " 0")
                        .allMatch(line -> line.contains("source=\"bob\""));
            });
            act("/lab/links/eye-ann/actions/cut");
            awaitSeries(all -> assertThat(all).contains("stale 1"));
            assertThat(api.get("/watched-prefixes/shop").get("status").toString())
                    .isEqualTo("{\"state\":\"unknown\",\"advertisers\":null}");
        }
    }

    @Test
    void aNeighboursHostnameStaysInsideItsLabel() {
        var text = new StringWriter();
        var out = new Exposition(text);
        out.gauge("up", "Up.");
        out.sample(0, "hostname", "a\\\"} 1\nup 1");
        out.flush();
        assertThat(text.toString().lines().skip(2)).containsExactly("up{hostname=\"a\\\\\\\"} 1\\nup 1\"} 0");
    }

    private TestAppliance start(boolean cut) throws IOException {
        Path file = Files.writeString(folder.resolve("lab.yaml"), LAB.formatted(cut));
        return TestAppliance.start(folder.resolve("data"), "--hippity.lab=" + file);
    }

    private void act(String path) {
        api.post(path, "").expect(200);
    }

    private String scrape() {
        Api.Reply reply = api.as(TestAppliance.VIEWER).with("Accept", ACCEPT).send("GET", "/networks/live/metrics");
        assertThat(reply.header("Content-Type")).startsWith("text/plain").contains("version=0.0.4");
        return reply.text();
    }

    private void awaitSeries(Consumer<List<String>> check) {
        await().atMost(Api.PATIENCE)
                .pollInterval(Duration.ofMillis(250))
                .untilAsserted(() -> check.accept(
                        scrape().replace("isis_network_", "").lines().toList()));
    }

    private static List<String> matching(List<String> lines, String pattern) {
        return lines.stream().filter(line -> line.matches(pattern)).toList();
    }
}
