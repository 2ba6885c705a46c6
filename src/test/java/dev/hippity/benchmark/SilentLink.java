package dev.hippity.benchmark;

import static dev.hippity.testbed.Testbed.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.address.AreaAddress;
import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.Metrics;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspFlags;
import dev.hippity.engine.isis.tlv.IdentityTlvs;
import dev.hippity.engine.isis.tlv.Neighbour;
import dev.hippity.engine.isis.tlv.Reach;
import dev.hippity.engine.isis.tlv.TlvItem;
import dev.hippity.engine.isis.tlv.TlvPacker;
import dev.hippity.testbed.Feeder;
import dev.hippity.testbed.Frr;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import dev.hippity.testbed.Wiretap;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A router whose best way to some prefixes is a link that can go silent. Both its neighbours are scripted and live on
 * one host, where FRR's bfdd answers on the left and all the traffic ends.
 *
 * <pre>
 * source --- router --- (switch) --- left ---10--- far
 *               +------------------- right --15-----+
 * </pre>
 */
final class SilentLink implements AutoCloseable {
    private static final int LEFT = 0;
    private static final int RIGHT = 1;
    private static final int FAR = 2;
    private static final int PREFIXES_PER_LSP = 150;

    private final Testbed bed = new Testbed();
    private final Host router = bed.host("router");
    private final Host hub;
    private final Frr bfdd;
    private final Feeder left;
    private final Feeder right;
    private final Probes probes;
    private final Wiretap heard;
    private final Contender contender;
    private List<IpAddress> addresses = List.of();
    private int interval;
    private long sequenceNumber;

    SilentLink(Function<Host, Contender> start) throws IOException {
        Host source = bed.host("source");
        Host peers = bed.host("peers");
        hub = bed.lan("left", router, peers);
        bed.cable(router, "right", peers, "right");
        bed.cable(router, "source", source, "router");
        router.address("source", "192.0.3.1/30");
        source.address("router", "192.0.3.2/30");
        source.ip("route add 10.0.0.0/8 via 192.0.3.1");
        peers.ip("route add local 10.0.0.0/8 dev lo");
        left = feeder(peers, "left", LEFT);
        right = feeder(peers, "right", RIGHT);
        // So that the first datagram to the right does not wait for ARP.
        router.ip("neighbour replace 192.0.2.2 lladdr " + peers.mac("right") + " dev right");
        bfdd = peers.frr();
        bfdd.startBfd(300);
        bfdd.addBfdPeer("192.0.1.1", "left");
        probes = bed.own(new Probes(source, peers));
        heard = router.tap("udp port 3784 and src 192.0.1.2", "left");
        contender = start.apply(router);
        contender.delaySpf(Duration.ZERO);
        contender.awaitRest();
        eventually(() -> assertThat(left.isUp() && right.isUp()).isTrue());
    }

    private Feeder feeder(Host peers, String side, int number) {
        String subnet = "192.0." + (number + 1);
        router.address(side, subnet + ".1/30");
        peers.address(side, subnet + ".2/30");
        MacAddress mac = peers.mac(side);
        return bed.own(peers.call(() -> new Feeder(side, mac, Network.id(number), subnet + ".2")));
    }

    /** Their number may only grow. */
    void advertise(int prefixes) {
        addresses = IntStream.range(0, prefixes)
                .mapToObj(number -> new IpAddress(IpFamily.IPV4, (long) Network.address(number) << 32, 0))
                .toList();
        sequenceNumber++;
        var lsps = new ArrayList<>(List.of(
                links(LEFT, Network.UNDER_TEST, 10, Network.id(FAR), 10),
                links(RIGHT, Network.UNDER_TEST, 10, Network.id(FAR), 15),
                links(FAR, Network.id(LEFT), 10, Network.id(RIGHT), 15)));
        for (int first = 0; first < prefixes; first += PREFIXES_PER_LSP) {
            lsps.add(lsp(
                    FAR,
                    1 + first / PREFIXES_PER_LSP,
                    addresses.subList(first, Math.min(prefixes, first + PREFIXES_PER_LSP)).stream()
                            .map(address ->
                                    new Reach(address.prefix(32), Metrics.of(1), 0, true, false, false, false).item())
                            .toList()));
        }
        right.setRate(1_000);
        right.feed(lsps);
    }

    void watch(int milliseconds, boolean lfa) {
        interval = milliseconds;
        bfdd.setBfdInterval(milliseconds);
        contender.watchLeft(milliseconds, lfa);
    }

    /** Until BFD runs at its interval, and every route leads left. */
    void awaitReady() {
        eventually(() -> {
            assertThat(bfdd.bfdPeers()).singleElement().satisfies(peer -> {
                assertThat(peer.path("status").asString()).isEqualTo("up");
                assertThat(peer.path("remote-receive-interval").asInt()).isEqualTo(interval);
            });
            assertThat(router.routes("proto isis").stream()
                            .filter(route -> route.contains("via 192.0.1.2"))
                            .count())
                    .isEqualTo(addresses.size());
        });
    }

    /** Silences the link, and gives the loss of the worst route. */
    Probes.Loss silence() throws IOException {
        return probes.loss(addresses, () -> hub.ip("link set dev peers nomaster"));
    }

    void restore() {
        hub.ip("link set dev peers master bridge");
    }

    /**
     * Each loss in milliseconds, had the link gone silent right after the neighbour's last BFD packet. That takes out the
     * luck of when it did, which is worth up to an interval. The link must be restored.
     */
    double[] sinceLastHeard(List<Probes.Loss> losses) {
        var packets = new TreeSet<Instant>();
        eventually(() -> {
            heard.fields("frame", "frame.time_epoch")
                    .forEach(seconds -> packets.add(Instant.EPOCH.plus(Duration.parse("PT" + seconds + "S"))));
            assertThat(packets.higher(losses.get(losses.size() - 1).end())).isNotNull();
        });
        return losses.stream()
                .mapToDouble(loss ->
                        Duration.between(packets.lower(loss.end()), loss.end()).toNanos() / 1e6)
                .toArray();
    }

    private Lsp links(int system, SystemId one, int oneMetric, SystemId other, int otherMetric) {
        return lsp(
                system,
                0,
                List.of(
                        IdentityTlvs.area(AreaAddress.parse("49.0001")),
                        IdentityTlvs.protocol(Protocol.IPV4),
                        Neighbour.wide(one.node(), oneMetric, 0).item(),
                        Neighbour.wide(other.node(), otherMetric, 0).item()));
    }

    private Lsp lsp(int system, int fragment, List<TlvItem> items) {
        return Lsp.of(
                Level.L2,
                Network.id(system).node().fragment(fragment),
                sequenceNumber,
                1200,
                LspFlags.of(Levels.LEVEL2_ONLY),
                TlvPacker.pack(items));
    }

    @Override
    public void close() {
        bed.close();
    }
}
