package dev.hippity.interop;

import static dev.hippity.testbed.Testbed.eventually;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.address.Nsap;
import dev.hippity.engine.clnp.Probe;
import dev.hippity.engine.clnp.ProbeResult;
import dev.hippity.engine.event.CircuitEvents;
import dev.hippity.engine.gre.TunnelStatus.TunnelState;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.router.OsiTools;
import dev.hippity.testbed.Frr;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Station;
import dev.hippity.testbed.Testbed;
import dev.hippity.testbed.Wiretap;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Two routers joined by tunnels of their own, across a network that carries only IP. */
class GreIT {
    private static final String WEST = "49.0001.0000.0000.0001.00";
    private static final String EAST = "49.0001.0000.0000.0002.00";
    private static final String ROUTER = """
            routing: {net: %s, protocols: [clnp]}
            circuits:
              - {name: four, type: pointToPoint, holdingMultiplier: 100, enabled: %s,
                 gre: {local: %s, remote: %s, keepalive: 1, keepaliveRetries: 100}}
              - {name: six, type: pointToPoint, holdingMultiplier: 100, l1DefaultMetric: 40,
                 gre: {local: '%s', remote: '%s', key: 6, checksum: true, sequenceNumbers: true, mtu: 1492,
                       keepalive: 1, keepaliveRetries: 100}}
            """;

    private static String west(boolean four) {
        return ROUTER.formatted(WEST, four, "198.51.100.1", "203.0.113.1", "2001:db8:1::1", "2001:db8:2::1");
    }

    @Test
    void clnpPassesThroughTunnelsOfBothFamiliesAndTsharkReadsThem() throws Exception {
        try (var bed = new Testbed()) {
            Host west = bed.host("west");
            Host internet = bed.host("internet");
            Host east = bed.host("east");
            bed.cable(west, "wan", internet, "west");
            bed.cable(east, "wan", internet, "east");
            internet.address("west", "198.51.100.2/24", "2001:db8:1::2/64");
            internet.address("east", "203.0.113.2/24", "2001:db8:2::2/64");
            east.address("wan", "203.0.113.1/24", "2001:db8:2::1/64");
            east.ip("route add default via 203.0.113.2", "route add ::/0 via 2001:db8:2::2");
            Wiretap tap = internet.tap("ip proto 47 or ip6 proto 47 or ip6 proto 44", "west");
            Station ours = Station.on(bed, west).route(west(true));

            awaitTunnels(ours, TunnelState.UNAVAILABLE, "No interface has the address");
            west.address("wan", "198.51.100.1/24", "2001:db8:1::1/64");
            awaitTunnels(ours, TunnelState.UNAVAILABLE, "cannot reach");
            west.ip("route add default via 198.51.100.2", "route add ::/0 via 2001:db8:1::2");
            awaitTunnels(ours, TunnelState.SILENT, "no such tunnel ends there");

            // A router that is not the far end goes unheard.
            Station stranger = Station.on(bed, internet)
                    .route(ROUTER.formatted(
                            "49.0001.0000.0000.0003.00",
                            true,
                            "198.51.100.2",
                            "198.51.100.1",
                            "2001:db8:1::2",
                            "2001:db8:1::1"));
            eventually(() -> assertThat(stranger.snapshot().circuits().values())
                    .allMatch(each -> each.counters().getOrDefault(CircuitEvents.GRE_KEEPALIVES_SENT, 0L) > 1));
            assertThat(ours.snapshot().circuits().values())
                    .allMatch(each -> each.tunnel().lastHeard() == null);

            Station.on(bed, east)
                    .route(ROUTER.formatted(
                            EAST, true, "203.0.113.1", "198.51.100.1", "2001:db8:2::1", "2001:db8:1::1"));
            for (String circuit : List.of("four", "six")) {
                eventually(() -> {
                    assertThat(pingEast(ours).isReply()).isTrue();
                    assertThat(ours.circuit(circuit).traffic().sent().keySet())
                            .anyMatch(type -> type.startsWith("clnp"));
                    assertThat(ours.circuit(circuit).counters())
                            .containsKeys(CircuitEvents.GRE_KEEPALIVES_RETURNED, CircuitEvents.GRE_KEEPALIVES_ANSWERED);
                });
                assertThat(ours.circuit(circuit).traffic().dropped())
                        .doesNotContainKeys("overrun", "greChecksum", "greSequence");
                ours.route(west(false));
            }

            eventually(() -> assertThat(new HashSet<>(tap.fields(
                            "gre.proto == 0xfe and (ip.src == 198.51.100.1 or ipv6.src == 2001:db8:1::1)",
                            "ip.ttl",
                            "ip.dsfield.dscp",
                            "ipv6.hlim",
                            "ipv6.tclass.dscp",
                            "gre.key",
                            "gre.checksum.status",
                            "clnp.nlpi")))
                    .map(line -> line.strip().replaceAll("[\\s,]+", " "))
                    .containsOnly("255 48", "255 0 0x81", "255 48 0x00000006 1", "255 0 0x00000006 1 0x81"));
            tap.assertWellFormed();

            west.ip("address flush dev wan");
            eventually(() -> assertThat(ours.circuit("six").adjacencies()).isEmpty());
            assertThat(ours.circuit("six").tunnel().state()).isEqualTo(TunnelState.UNAVAILABLE);
        }
    }

    /** Two islands, each of a tunnel's end and an FRR, which routes no CLNP. The FRRs have a cable that is down at first. */
    @Test
    void frrTakesOurLspsAndRoutesNoIpIntoATunnel() throws Exception {
        try (var bed = new Testbed()) {
            Host west = bed.host("west");
            Host east = bed.host("east");
            Host westCore = bed.host("westcore");
            Host eastCore = bed.host("eastcore");
            bed.cable(west, "wan", east, "wan");
            bed.cable(westCore, "spare", eastCore, "spare");
            westCore.ip("link set spare down");
            Wiretap tap = west.tap("ip proto 47", "wan");
            Island ours = Island.of(bed, 1, west, westCore);
            Island theirs = Island.of(bed, 2, east, eastCore);
            List<Island> both = List.of(ours, theirs);

            eventually(() -> both.forEach(island -> {
                assertThat(island.warnings()).contains("left out of our LSP", "would send IP");
                assertThat(island.frr.database()).hasSize(8).isEqualTo(ours.frr.database());
                assertThat(island.routesTo(island)).hasSize(2);
            }));
            assertThat(ours.frr.show("isis database detail"))
                    .contains("10.0.2.1/32")
                    .doesNotContain("Metric: 160");
            assertThat(ours.routesTo(theirs)).isEmpty();
            assertThat(theirs.routesTo(ours)).isEmpty();

            westCore.ip("link set spare up");
            eventually(() -> {
                assertThat(ours.warnings() + theirs.warnings()).isEmpty();
                assertThat(ours.frr.show("isis database detail")).contains("Metric: 16000020");
                assertThat(ours.routesTo(theirs)).hasSize(2).allMatch(route -> route.contains("dev spare"));
                assertThat(west.pings("10.0.1.1", "10.0.2.1")).isTrue();
                assertThat(pingEast(ours.end).isReply()).isTrue();
            });

            westCore.ip("link set spare down");
            eventually(() -> {
                assertThat(ours.warnings()).contains("left out of our LSP", "would send IP");
                assertThat(ours.routesTo(theirs)).isEmpty();
            });

            both.forEach(island -> island.configure(true));
            eventually(() -> {
                assertThat(ours.warnings()).contains("IP is lost");
                assertThat(ours.routesTo(theirs)).hasSize(2).allMatch(route -> route.contains("dev core"));
                assertThat(pingEast(ours.end).isReply()).isTrue();
            });

            assertThat(tap.fields("isis.lsp.clv.type == 223", "frame.number")).isNotEmpty();
            tap.assertWellFormed();
        }
    }

    private record Island(int number, Station end, Host core, Frr frr) {
        static Island of(Testbed bed, int number, Host end, Host core) {
            bed.cable(end, "core", core, "core");
            end.address("wan", "198.51.100.%d/24".formatted(number));
            end.address("lo", "10.0.%d.1/32".formatted(number), "2001:db8:%d::1/128".formatted(number));
            end.address("core", "10.1.%d.1/24".formatted(number));
            core.address("core", "10.1.%d.2/24".formatted(number));
            core.address("spare", "10.1.0.%d/24".formatted(number));
            Frr frr = core.frr(
                    Frr.pointToPoint("core"),
                    Frr.pointToPoint("spare"),
                    Frr.router("49.0001.0000.0000.001%d.00".formatted(number), "no hostname dynamic"));
            var island = new Island(number, Station.on(bed, end), core, frr);
            island.configure(false);
            return island;
        }

        void configure(boolean acceptIpLoss) {
            end.route("""
                    routing: {net: 49.0001.0000.0000.000%d.00}
                    circuits:
                      - {name: lo, type: passive}
                      - {name: core, type: pointToPoint}
                      - {name: far, type: pointToPoint,
                         gre: {local: 198.51.100.%d, remote: 198.51.100.%d, acceptIpLoss: %s}}
                    """.formatted(number, number, 3 - number, acceptIpLoss));
        }

        String warnings() {
            return String.join(" ", end.circuit("far").warnings());
        }

        /** FRR's routes to the loopbacks of an island's tunnel's end. */
        List<String> routesTo(Island other) {
            return Stream.of("10.0.%d.1/32", "2001:db8:%d::1/128")
                    .flatMap(prefix -> core.routesTo(prefix.formatted(other.number)).stream())
                    .toList();
        }
    }

    private static void awaitTunnels(Station station, TunnelState state, String explanation) {
        eventually(() -> assertThat(station.snapshot().circuits().values()).allSatisfy(circuit -> {
            assertThat(circuit.tunnel().state()).isEqualTo(state);
            assertThat(circuit.tunnel().explanation()).contains(explanation);
        }));
    }

    private static ProbeResult pingEast(Station station) {
        var results = new CompletableFuture<List<ProbeResult>>();
        var probe = new Probe(Nsap.parse(EAST), Metric.DEFAULT, 0, 3_000, true, ofSeconds(1));
        station.ask(router -> router.subsystem(OsiTools.class)
                .echoes()
                .orElseThrow()
                .ping(probe, 1, Duration.ZERO, results::complete));
        return results.join().get(0);
    }
}
