package dev.hippity.appliance.launch;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static java.util.Objects.requireNonNull;

import dev.hippity.engine.address.AreaAddress;
import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.Metrics;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspEntry;
import dev.hippity.engine.isis.pdu.LspFlags;
import dev.hippity.engine.isis.pdu.P2pHello;
import dev.hippity.engine.isis.pdu.Pdu;
import dev.hippity.engine.isis.pdu.PduDecoder;
import dev.hippity.engine.isis.pdu.Psnp;
import dev.hippity.engine.isis.tlv.IdentityTlvs;
import dev.hippity.engine.isis.tlv.Neighbour;
import dev.hippity.engine.isis.tlv.Reach;
import dev.hippity.engine.isis.tlv.TlvItem;
import dev.hippity.engine.isis.tlv.TlvPacker;
import dev.hippity.engine.port.Ethernet;
import dev.hippity.engine.port.Frame;
import dev.hippity.engine.port.InterfaceAddress;
import dev.hippity.engine.router.Platform;
import dev.hippity.engine.router.Router;
import dev.hippity.platform.simulated.Host;
import dev.hippity.platform.simulated.Segment;
import dev.hippity.platform.simulated.SimulatedClock;
import dev.hippity.platform.simulated.SimulatedNetwork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Puts a router through an invented network, on a simulated clock, so that Java has compiled the engine before the real
 * router needs it. The code that follows a change runs once for each change, and would else be interpreted for months.
 */
final class WarmUp {
    private static final int ROUNDS = 12;
    private static final int ROUTERS = 200;

    /** In all rounds, more than the 200 calls after which Java compiles a method. */
    private static final int CHANGES = 30;

    private static final int LIFETIME = 1_200;
    private static final SystemId SELF = new SystemId(0xffff);
    private static final List<String> SIDES = List.of("0", "1");
    private static final List<TlvItem> IDENTITY =
            List.of(IdentityTlvs.area(AreaAddress.parse("49.0001")), IdentityTlvs.protocol(Protocol.IPV4));

    private final SimulatedClock clock = new SimulatedClock(0);
    private final SimulatedNetwork network = new SimulatedNetwork(clock.timers());
    private final Host host = network.host("router");
    private long sequenceNumber;
    private int routers;

    WarmUp() {
        for (int side = 0; side < SIDES.size(); side++) {
            int neighbour = side;
            Segment wire = network.segment(SIDES.get(side));
            host.plug(wire.name(), wire, List.of(InterfaceAddress.parse("192.0." + side + ".1/30")));
            wire.tap(frame -> acknowledge(neighbour, frame));
        }
    }

    static void inTheBackground() {
        var thread = new Thread(
                () -> {
                    var warmUp = new WarmUp();
                    for (int round = 0; round < ROUNDS; round++) {
                        warmUp.round(ROUTERS);
                    }
                },
                "hippity-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    /** One router's life. Gives the number of routes that it ends with: one for each invented router. */
    int round(int size) {
        routers = size;
        var router = new Router(new Platform(clock.timers().child(), clock, host, host), event -> {});
        router.configure(configuration());
        clock.advance(ofSeconds(1));
        IntStream.range(0, SIDES.size()).forEach(side -> greet(side, ofSeconds(LIFETIME)));
        // In two waves, so that SPF also meets routers that it cannot reach yet.
        int firstWave = clock.timers().random().nextInt(routers);
        IntStream.range(0, firstWave).forEach(this::advertise);
        clock.advance(ofMillis(300));
        IntStream.range(firstWave, routers).forEach(this::advertise);
        clock.advance(ofSeconds(5));
        for (int change = 0; change < CHANGES; change++) {
            advertise(clock.timers().random().nextInt(routers));
            clock.advance(ofMillis(300));
        }
        // Traffic waits for nothing so much as for the loss of a neighbour.
        greet(0, ofSeconds(1));
        clock.advance(ofSeconds(2));
        int routes = host.routes().size();
        router.stop();
        return routes;
    }

    private static RouterConfig configuration() {
        return RouterConfig.parse(
                Map.of(
                        "routing",
                        Map.of("net", "49.0001." + SELF + ".00"),
                        "circuits",
                        SIDES.stream()
                                .map(name -> Map.of("name", name, "type", "pointToPoint"))
                                .toList()),
                null);
    }

    /** The first two invented routers are the neighbours. */
    private void greet(int side, Duration holdingTime) {
        var items = new ArrayList<>(IDENTITY);
        items.add(IdentityTlvs.address(IpAddress.parse("192.0." + side + ".2")));
        send(side, new P2pHello(Levels.LEVEL2_ONLY, id(side), holdingTime, 1, TlvPacker.pack(items)));
    }

    /** A ring with chords. Each time the links have other metrics, and one time in two the prefix is another. */
    private void advertise(int router) {
        RandomGenerator random = clock.timers().random();
        var items = new ArrayList<>(IDENTITY);
        items.add(IdentityTlvs.hostname("r" + router));
        for (int step : List.of(1, -1, 23, -23, 97, -97)) {
            int metric = 1 + random.nextInt(random.nextInt(20) == 0 ? 10_000 : 20);
            items.add(Neighbour.wide(id(Math.floorMod(router + step, routers)).node(), metric, 0)
                    .item());
        }
        if (router < SIDES.size()) {
            items.add(Neighbour.wide(SELF.node(), 10, 0).item());
        }
        var prefix = new IpPrefix(
                IpFamily.IPV4, (10L << 56) + ((long) router << 33) + ((long) random.nextInt(2) << 32), 0, 32);
        items.add(new Reach(prefix, Metrics.of(1), 0, true, false, false, false).item());
        send(
                0,
                Lsp.of(
                        Level.L2,
                        id(router).node().fragment(0),
                        ++sequenceNumber,
                        LIFETIME,
                        LspFlags.of(Levels.LEVEL2_ONLY),
                        TlvPacker.pack(items)));
    }

    private void acknowledge(int side, Frame frame) {
        if (!frame.source().equals(mac(side)) && PduDecoder.decode(frame.pdu()) instanceof Lsp lsp) {
            send(side, new Psnp(Level.L2, id(side), LspEntry.tlvs(List.of(lsp.entry()))));
        }
    }

    private void send(int side, Pdu pdu) {
        byte[] frame = Ethernet.encode(mac(side), MacAddress.ALL_INTERMEDIATE_SYSTEMS, pdu.encode());
        network.segment(SIDES.get(side)).inject(requireNonNull(Ethernet.decode(frame)));
    }

    private static SystemId id(int router) {
        return new SystemId(router + 1L);
    }

    private static MacAddress mac(int side) {
        return new MacAddress(0x0200ffff0000L + side);
    }
}
