package dev.hippity.benchmark;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.OctetWriter;
import dev.hippity.engine.bgp.ls.LspExport;
import dev.hippity.engine.bgp.message.Framer;
import dev.hippity.engine.bgp.message.Message;
import dev.hippity.engine.bgp.message.Open;
import dev.hippity.engine.bgp.message.Peering;
import dev.hippity.engine.bgp.message.UpdateWriter;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.GoBgp;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;

/**
 * How long a fresh Hippity with a 512 MB heap, and a fresh GoBGP, take to have a network's whole table, from its first
 * UPDATE. The arguments are the number of routers and of rounds. Each router has four links and five prefixes.
 */
public final class BgpLsIntake {
    private static final String SENDER = "127.0.0.2";
    private static final String RECEIVER = "127.0.0.1";
    private static final String CONFIGURATION =
            "bgpLs: {as: 64512, routerId: 192.0.2.1, listen: %s, peers: [{name: rr, address: %s, passive: true}]}"
                    .formatted(RECEIVER, SENDER);

    private final int routers;
    private final int nlris;
    private final byte[] table;

    private BgpLsIntake(int size) {
        Network network = Network.of("ring", size);
        List<Lsp> lsps = IntStream.rangeClosed(0, size)
                .mapToObj(router -> network.next(
                        router,
                        IntStream.rangeClosed(1, 4)
                                .map(i -> Network.address(router) + (i << 20))
                                .toArray()))
                .toList();
        var changes = new LspExport(64512, 0).follow(lsps);
        var writer = new UpdateWriter(64512, IpAddress.parse("192.0.2.2"), Peering.USUAL, Message.LONGEST);
        var updates = new OctetWriter();
        changes.forEach(change -> updates.put(writer.reach(change.nlri(), change.attribute())));
        routers = lsps.size();
        nlris = changes.size();
        table = updates.put(UpdateWriter.endOfRib()).toArray();
    }

    public static void main(String[] arguments) throws Exception {
        var benchmark = new BgpLsIntake(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000);
        System.out.printf(
                "%d routers, %d NLRIs, %.1f MB%n", benchmark.routers, benchmark.nlris, benchmark.table.length / 1e6);
        for (int round = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 3; round > 0; round--) {
            benchmark.gobgp();
            benchmark.hippity();
        }
        System.exit(0);
    }

    private void gobgp() throws Exception {
        try (var bed = new Testbed()) {
            Host host = bed.host("gobgp");
            var gobgp = new GoBgp(host, RECEIVER, Map.of(SENDER, ""));
            long started = send(bed, host);
            System.out.printf("GoBGP    table %5.2f s%n", secondsUntil(started, () -> gobgp.accepted(SENDER) == nlris));
        }
    }

    private void hippity() throws Exception {
        try (var bed = new Testbed()) {
            Host host = bed.host("hippity");
            var hippity = new Appliance(host, CONFIGURATION);
            hippity.launch(Contender.asAUserStartsIt(List.of()));
            hippity.awaitReady();
            IntSupplier received = () ->
                    hippity.get("/bgp-ls/peers/rr").at("/status/nlrisReceived").asInt();
            IntSupplier known =
                    () -> hippity.get("/networks/bgp-ls").path("routerCount").asInt(0);
            assertThat(received.getAsInt() + known.getAsInt()).isZero();
            long started = send(bed, host);
            double table = secondsUntil(started, () -> received.getAsInt() == nlris);
            double network = secondsUntil(started, () -> known.getAsInt() == routers);
            assertThat(hippity.get("/networks/bgp-ls/paths?from=r1&to=r" + routers / 2)
                            .get("cost")
                            .asInt())
                    .isPositive();
            System.out.printf(
                    "Hippity  table %5.2f s, network %5.2f s, first path %5.2f s%n",
                    table, network, secondsUntil(started, () -> true));
            assertThat(hippity.process().log()).doesNotContain("OutOfMemoryError", "A bug");
        }
    }

    /** Gives the time of the first UPDATE. */
    private long send(Testbed bed, Host host) throws IOException {
        // GoBGP turns connections away until its peer has left Idle.
        Socket socket = bed.own(Awaitility.await()
                .atMost(ofMinutes(1))
                .ignoreExceptions()
                .until(() -> host.call(BgpLsIntake::establish), Objects::nonNull));
        long started = System.nanoTime();
        socket.getOutputStream().write(table);
        return started;
    }

    private static Socket establish() throws IOException {
        var socket = new Socket(InetAddress.getByName(RECEIVER), 179, InetAddress.getByName(SENDER), 0);
        var capabilities = Set.of(Open.Capability.LINK_STATE, Open.Capability.FOUR_OCTET_AS);
        socket.getOutputStream().write(new Open(64512, 0, IpAddress.parse("192.0.2.2"), capabilities).encode());
        var framer = new Framer();
        while (true) {
            byte[] octet = socket.getInputStream().readNBytes(1);
            if (octet.length == 0) {
                socket.close();
                return null;
            }
            framer.add(octet);
            byte[] message = framer.next(Message.LONGEST);
            if (message != null && Message.decode(message, Peering.USUAL) instanceof Message.Keepalive keepalive) {
                socket.getOutputStream().write(keepalive.encode());
                return socket;
            }
        }
    }

    /** Each question takes processor time from what it asks about, so there are few. */
    private static double secondsUntil(long started, Callable<Boolean> done) {
        Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(ofMillis(100))
                .atMost(ofMinutes(2))
                .until(done);
        return (System.nanoTime() - started) / 1e9;
    }
}
