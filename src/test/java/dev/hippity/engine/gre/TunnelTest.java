package dev.hippity.engine.gre;

import static dev.hippity.fuzz.Inputs.hex;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hippity.analysis.model.Lookup;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.paths.PathQuestion;
import dev.hippity.analysis.paths.Paths;
import dev.hippity.analysis.protection.Protect;
import dev.hippity.analysis.protection.ProtectionQuestion;
import dev.hippity.analysis.protection.Reason;
import dev.hippity.analysis.protection.Routing;
import dev.hippity.analysis.whatif.WhatIf;
import dev.hippity.analysis.whatif.WhatIfQuestion;
import dev.hippity.engine.SimulatedRouter;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.Octets;
import dev.hippity.engine.attribute.InvalidValueException;
import dev.hippity.engine.circuit.AdjacencyStatus;
import dev.hippity.engine.circuit.Unaccepted;
import dev.hippity.engine.clnp.Probe;
import dev.hippity.engine.clnp.ProbeResult;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.gre.TunnelStatus.TunnelState;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.isis.pdu.LspContent;
import dev.hippity.engine.isis.repair.Method;
import dev.hippity.engine.port.InterfaceAddress;
import dev.hippity.engine.router.OsiTools;
import dev.hippity.platform.simulated.GreUnderlay;
import dev.hippity.platform.simulated.GreUnderlay.Packet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ann and bob, with a tunnel between them. */
class TunnelTest {
    private static final IpAddress ANN = IpAddress.parse("198.51.100.1");
    private static final IpAddress BOB = IpAddress.parse("203.0.113.1");

    /** From bob to ann, with an answer addressed to %s. */
    private static final String KEEPALIVE = "0000 0800 45c0 0018 0000 0000 ff2f 0000 c6336401 %s 0000 0000";

    private final Simulation net = Simulation.seeded(1);
    private final SimulatedRouter ann = net.router("ann");
    private final SimulatedRouter bob = net.router("bob");
    private final GreUnderlay underlay = net.network().gre();
    private final List<Packet> sent = new ArrayList<>();

    TunnelTest() {
        own(ann, ANN);
        own(bob, BOB);
        underlay.tap(sent::add);
    }

    private static void own(SimulatedRouter router, IpAddress address) {
        router.host().loopback("wan", List.of(InterfaceAddress.parse(address.toString())));
    }

    private static void end(SimulatedRouter router, String name, IpAddress local, IpAddress remote, String more) {
        router.setCircuit(
                name, "type: pointToPoint, gre: {local: '%s', remote: '%s', %s}".formatted(local, remote, more));
    }

    private void tunnel(String annsEnd, String bobsEnd) {
        end(ann, "far", ANN, BOB, annsEnd);
        end(bob, "far", BOB, ANN, bobsEnd);
        net.runUntilConverged();
    }

    private void fromBob(String gre) {
        underlay.inject(new Packet(BOB, ANN, Octets.of(hex(gre))));
        net.advance(ofMillis(20));
    }

    private TunnelStatus status() {
        return ann.circuit("far").tunnel();
    }

    private Map<String, Long> dropped() {
        return ann.circuit("far").traffic().dropped();
    }

    private boolean pings(SimulatedRouter from, SimulatedRouter to, int size) {
        var results = new ArrayList<ProbeResult>();
        var probe = new Probe(to.config().get(RoutingSettings.NET), Metric.DEFAULT, 0, size, true, ofSeconds(2));
        from.engine().subsystem(OsiTools.class).echoes().orElseThrow().ping(probe, 1, Duration.ZERO, results::addAll);
        net.advance(ofSeconds(3));
        return results.get(0).isReply();
    }

    private List<Long> metricsOfAnnToBob() {
        return LspContent.of(ann.lsp(Level.L2, ann.lspId())).neighbours().stream()
                .filter(link -> link.node().equals(bob.id().node()))
                .map(link -> link.metrics().defaultMetric())
                .toList();
    }

    @Test
    void itCarriesIsisEsIsAndClnpWithNoLlcAndWithinItsMtu() {
        tunnel("", "");

        assertThat(ann.neighbours()).containsExactly("bob");
        assertThat(status().state()).isEqualTo(TunnelState.UP);
        assertThat(pings(ann, bob, 5_000)).isTrue();
        assertThat(sent.stream()
                        .map(packet -> HexFormat.of().formatHex(packet.gre().toArray(), 0, 5))
                        .distinct())
                .containsExactlyInAnyOrder("000000fe81", "000000fe82", "000000fe83");
        assertThat(sent.stream().mapToInt(packet -> packet.gre().length()).max())
                .hasValue(1480);
    }

    @ParameterizedTest
    @ValueSource(ints = {1_400, 1_475, 9_000})
    void hellosPaddedToAnyLengthAreAccepted(int length) {
        tunnel("", "mtu: " + length);

        assertThat(ann.neighbours()).containsExactly("bob");
        assertThat(bob.neighbours()).containsExactly("ann");
    }

    @Test
    void ourLspsFitTheTunnelAndLongerOnesOfOthersCrossItToo() {
        String routes = IntStream.range(0, 400)
                .mapToObj(n -> "{prefix: 172.%d.%d.0/24}".formatted(16 + n / 256, n % 256))
                .collect(Collectors.joining(", ", "externalRoutes: [", "]"));
        net.link("ann", "cat").router("cat").set(routes);
        ann.set(routes);
        net.runUntilConverged();
        tunnel("", "");

        assertThat(bob.summary(Level.L2)).isEqualTo(ann.summary(Level.L2));
        assertThat(bob.lsps(Level.L2).stream().filter(lsp -> lsp.length() > 1_476))
                .isNotEmpty()
                .allMatch(lsp -> lsp.id().system().equals(net.router("cat").id()));
    }

    @Test
    void keysTellTwoTunnelsToOneFarEndApart() {
        end(ann, "second", ANN, BOB, "key: 4294967295, checksum: true");
        end(bob, "second", BOB, ANN, "key: 4294967295, sequenceNumbers: true");
        tunnel("key: 0", "key: 0");

        for (String name : List.of("far", "second")) {
            assertThat(ann.circuit(name).adjacencies())
                    .map(AdjacencyStatus::state)
                    .containsExactly(AdjacencyStatus.State.UP);
            assertThat(ann.circuit(name).traffic().dropped())
                    .doesNotContainKeys("greKey", "greSequence", "greChecksum");
        }
    }

    @Test
    void theStatusSaysWhyItIsNotUp() {
        ann.host().unplug("wan");
        end(ann, "far", ANN, BOB, "key: 7");
        net.advance(ofSeconds(1));
        assertThat(status().state()).isEqualTo(TunnelState.UNAVAILABLE);
        assertThat(ann.circuit("far").warnings()).singleElement().asString().contains("198.51.100.1", "NAT");

        own(ann, ANN);
        net.advance(ofSeconds(1));
        assertThat(status().state()).isEqualTo(TunnelState.SILENT);

        tunnel("key: 7", "");
        assertThat(status().explanation()).isEqualTo("Key mismatch: its GRE has no key, and ours has the key 7.");

        bob.stop();
        net.advance(ofSeconds(1));
        fromBob("2000 0800 00000007 4500");
        assertThat(status().state()).isEqualTo(TunnelState.NO_ROUTING);

        fromBob("2000 0037 00000007 fefe03 83");
        assertThat(status().explanation()).contains("LLC");

        bob.boot();
        underlay.drop(packet -> packet.from().equals(ANN));
        tunnel("key: 7", "key: 7, address: 192.0.2.6/30");
        assertThat(ann.circuit("far").unaccepted())
                .singleElement()
                .extracting(Unaccepted::explanation)
                .asString()
                .contains("One-way", "gre.address", "mtu of 1472");
    }

    @Test
    void whatTheRfcsForbidIsDroppedAndCounted() {
        end(ann, "far", ANN, BOB, "");
        net.advance(ofSeconds(1));
        for (String bad :
                List.of("0000", "2000 00fe 0000", "0001 00fe 83", "4000 00fe 83", "0800 00fe 83", "0400 00fe 83")) {
            fromBob(bad);
        }
        fromBob("8000 0800 0000 0000");
        // The right checksum, and reserved bits that must be ignored.
        fromBob("8000 0800 77ff 0000");
        fromBob("03f8 0800");

        assertThat(dropped()).isEqualTo(Map.of("greMalformed", 6L, "greChecksum", 1L, "greProtocol", 2L));
    }

    @Test
    void latePacketsAreDroppedAndARestartOfTheFarEndIsFollowed() {
        end(ann, "far", ANN, BOB, "");
        net.advance(ofSeconds(1));
        for (String number : List.of("fffffffe", "00000003", "00000003", "ffffffff", "00000004")) {
            fromBob("1000 0800" + number + "45");
        }
        assertThat(dropped()).isEqualTo(Map.of("greSequence", 2L, "greProtocol", 3L));

        net.advance(ofSeconds(3));
        fromBob("1000 0800 00000000 45");
        assertThat(dropped()).containsEntry("greSequence", 2L);
    }

    @Test
    void keepalivesAreAnsweredOnlyToTheFarEndAndOnlySoFast() {
        end(ann, "far", ANN, BOB, "");
        net.advance(ofSeconds(1));
        fromBob(KEEPALIVE.formatted("c0000263"));
        fromBob(KEEPALIVE.formatted("cb007101").replaceFirst("0000$", "00fe"));
        assertThat(dropped()).isEqualTo(Map.of("greKeepalive", 1L, "greProtocol", 1L));

        for (int i = 0; i < 50; i++) {
            underlay.inject(new Packet(BOB, ANN, Octets.of(hex(KEEPALIVE.formatted("cb007101")))));
        }
        net.advance(ofMillis(20));

        assertThat(sent)
                .filteredOn(packet -> packet.from().equals(ANN) && packet.gre().length() < 30)
                .filteredOn(packet -> GrePacket.decode(packet.gre().toArray()).protocol() != GrePacket.OSI)
                .hasSize(10)
                .containsOnly(new Packet(ANN, BOB, Octets.of(new byte[4])));
    }

    @Test
    void lostKeepalivesTakeTheLinkDownUntilOneReturns() {
        tunnel("keepalive: 1, key: 5", "key: 5");
        underlay.drop(packet -> true);
        net.advance(ofSeconds(2));
        assertThat(ann.neighbours()).containsExactly("bob");
        net.advance(ofSeconds(3));
        assertThat(ann.neighbours()).isEmpty();
        assertThat(status().state()).isEqualTo(TunnelState.KEEPALIVES_LOST);

        underlay.drop(packet -> false);
        net.advance(ofSeconds(5));
        assertThat(ann.neighbours()).containsExactly("bob");
    }

    @Test
    void behindNatOnlyOurOwnKeepalivesNeedThePublicAddress() {
        IpAddress inside = IpAddress.parse("10.9.9.9");
        own(ann, inside);
        underlay.translate(inside, ANN);
        end(bob, "far", BOB, ANN, "keepalive: 1");
        for (String more : List.of("", "keepalive: 1, publicAddress: " + ANN, "keepalive: 1")) {
            end(ann, "far", inside, BOB, more);
            net.advance(ofSeconds(20));
            assertThat(status().state())
                    .isEqualTo(more.equals("keepalive: 1") ? TunnelState.KEEPALIVES_LOST : TunnelState.UP);
        }
    }

    @Test
    void ipTakesAnyOtherPathAndNeverTheTunnel() {
        net.link("ann", "cat").link("cat", "bob", "l1DefaultMetric: 100000, l2DefaultMetric: 100000");
        tunnel("address: 192.0.2.5/30", "address: 192.0.2.6/30");

        assertThat(metricsOfAnnToBob()).containsExactly(16_000_020L);
        assertThat(ann.nextHopsTo("bob")).containsExactly("cat");
        assertThat(net.router("cat").nextHopsTo("bob")).containsExactly("bob");
        assertThat(net.router("cat").route("192.0.2.4/30")).isNull();

        net.segment("cat-bob").cut();
        net.runUntilConverged();
        assertThat(ann.host().routes())
                .doesNotContainKeys(IpPrefix.parse(bob.loopback()), IpPrefix.parse(bob.loopback6()));
        assertThat(net.router("cat").routeTo("bob")).isNull();
        assertThat(metricsOfAnnToBob()).isEmpty();
    }

    @Test
    void theAnalysisSendsOnlyClnpThroughIt() {
        net.link("ann", "cat")
                .link("cat", "bob")
                .routers()
                .forEach(router -> router.set("type: level2Only, trafficEngineering: {}"));
        tunnel("address: 192.0.2.5/30, acceptIpLoss: true", "address: 192.0.2.6/30, acceptIpLoss: true");
        WhatIf withoutCat = new WhatIfQuestion(null, List.of("cat"), null, null, null, null, null).answer(lookup());
        assertThat(withoutCat.lostCount()).isEqualTo(2);
        assertThat(withoutCat.lostPrefixes().toString()).contains(ann.loopback(), bob.loopback());
        assertThat(withoutCat.notes()).anyMatch(note -> note.contains("GRE tunnel"));

        Routing routing = Routing.of(lookup().network());
        assertThat(new ProtectionQuestion(routing, Method.LFA, Protect.LINK, Map.of())
                        .routes(routing.routers(), Set.of(), 0, 100, false, done -> {})
                        .routes())
                .allMatch(route -> route.backups().isEmpty())
                .anyMatch(route -> route.reason() == Reason.FAMILY_GAP);

        net.segment("cat-bob").cut();
        net.runUntilConverged();
        Paths ip = new PathQuestion(lookup(), "cat", bob.loopback(), Metric.DEFAULT).answer();
        assertThat(ip.outcome()).isEqualTo(Paths.Outcome.DROPPED);
        assertThat(ip.notes()).anyMatch(note -> note.contains("GRE tunnel"));
        Paths any = new PathQuestion(lookup(), "cat", "bob", Metric.DEFAULT).answer();
        assertThat(any.outcome()).isEqualTo(Paths.Outcome.DELIVERED);
        assertThat(any.notes()).anyMatch(note -> note.contains("the way by CLNP"));
    }

    @Test
    void aPathSaysThatClnpMayTakeTheTunnelInstead() {
        net.link("ann", "cat").link("cat", "bob").router("cat").set("protocols: [ipv4, ipv6]");
        tunnel("", "");

        var lookup = new Lookup(Network.of(ann.lsps(Level.L1)), Map.of());
        assertThat(new PathQuestion(
                                lookup,
                                "ann",
                                bob.config().get(RoutingSettings.NET).toString(),
                                Metric.DEFAULT)
                        .answer()
                        .notes())
                .anyMatch(note -> note.contains("ann may send CLNP through a GRE tunnel"));
    }

    private Lookup lookup() {
        return new Lookup(Network.of(ann.lsps(Level.L2)), Map.of());
    }

    @Test
    void ipv6sOwnTopologyAndARouterWithNoClnpLeaveTheTunnelOut() {
        net.link("ann", "cat").link("bob", "dan").routers().forEach(router -> router.set("multiTopology: true"));
        tunnel("address: 192.0.2.5/30, acceptIpLoss: true", "address: 192.0.2.6/30, acceptIpLoss: true");
        assertThat(metricsOfAnnToBob()).hasSize(1);
        assertThat(net.router("cat").route(bob.loopback6())).isNull();

        ann.set("protocols: [ipv4, ipv6]");
        net.runUntilConverged();
        assertThat(net.router("cat").routeTo("bob")).isNull();
        assertThat(net.router("dan").routeTo("ann")).isNull();
        assertThat(ann.circuit("far").warnings()).singleElement().asString().contains("routing.protocols lacks clnp");
    }

    @Test
    void aRouterWithOnlyTunnelsOffersNoIpPrefix() {
        net.link("bob", "cat");
        tunnel("", "");

        assertThat(net.router("cat").routeTo("ann")).isNull();
        assertThat(ann.host().routes()).isEmpty();
        assertThat(metricsOfAnnToBob()).hasSize(1);
        assertThat(pings(net.router("cat"), ann, 32)).isTrue();
    }

    @Test
    void anOsiRouterKeepsItsMetricAndAMonitorLearnsTheNetwork() {
        ann.set("protocols: [clnp]");
        bob.set("role: monitor");
        net.link("ann", "cat");
        tunnel("", "");

        assertThat(metricsOfAnnToBob()).containsExactly(20L);
        assertThat(bob.summary(Level.L2)).hasSize(3).isEqualTo(ann.summary(Level.L2));
        assertThat(bob.circuit("far").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            type: broadcast | gre: is defined only for a point-to-point circuit
            bfd: {} | bfd: is defined only for
            fastReroute: lfa | fastReroute: is defined only for
            adjacencySids: [{label: 100}] | adjacencySids: is defined only for
            interface: eth0 | interface: is defined only for a circuit on an interface
            gre: {local: 192.0.2.1, remote: '2001:db8::1'} | gre.remote: must be of the same IP version
            gre: {local: 0.0.0.0, remote: 192.0.2.2} | gre.local: must be a unicast address
            gre: {local: 192.0.2.1, remote: 224.0.0.1} | gre.remote: must be a unicast address
            gre: {local: 192.0.2.1, remote: 192.0.2.1} | gre.remote: must differ from local
            gre: {local: 192.0.2.1, remote: 192.0.2.2, key: 4294967296} | gre.key: must be a whole number in 0..4294967295
            gre: {local: 192.0.2.1, remote: 192.0.2.2, keepaliveRetries: 5} | it needs keepalive
            gre: {local: 198.51.100.1, remote: 203.0.113.1} | gre.key: must differ from that of the circuit far
            """)
    void whatCannotWorkIsRefused(String settings, String message) {
        end(ann, "far", ANN, BOB, "");
        end(ann, "second", ANN, BOB, "key: 1");
        ann.setCircuit("second", settings);

        assertThatThrownBy(ann::config)
                .isInstanceOf(InvalidValueException.class)
                .hasMessageContaining(message);
    }
}
