package dev.hippity.limits;

import static dev.hippity.testbed.Testbed.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.address.AreaAddress;
import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.Nsap;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.clnp.pdu.Header;
import dev.hippity.engine.clnp.pdu.Npdu;
import dev.hippity.engine.clnp.pdu.NpduType;
import dev.hippity.engine.clnp.pdu.Options;
import dev.hippity.engine.esis.EsIsCodec;
import dev.hippity.engine.esis.EsIsPdu;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.pdu.LanHello;
import dev.hippity.engine.isis.tlv.IdentityTlvs;
import dev.hippity.engine.isis.tlv.LanNeighbours;
import dev.hippity.engine.isis.tlv.TlvPacker;
import dev.hippity.engine.port.Ethernet;
import dev.hippity.testbed.RawPort;
import dev.hippity.testing.Needs;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** More systems and data on a LAN than the tables hold, in a heap of 256 MB. */
class CrowdedLanIT {
    private static final AreaAddress AREA = AreaAddress.parse("49.0001");
    private static final Duration HOLDING_TIME = ofSeconds(4);
    private static final Nsap SILENT = Nsap.parse("49.0001.ffff.0000.0051.01");
    private static final String END_SYSTEMS = "esis_end_systems{circuit=\"lan\"}";
    private static final String BUFFERS = "clnp_buffers_in_use";

    private static SmallRouter router;
    private static RawPort lan;
    private static MacAddress routerMac;

    @BeforeAll
    static void start() {
        router = new SmallRouter("level1And2", List.of());
        lan = router.peer().rawPort("lan");
        routerMac = router.host().mac("lan");
        router.send("POST", "/routing/circuits", "{name: lan, characteristics: {isisHelloTimer: 1}}")
                .expect(201);
        router.send("POST", "/routing/circuits/lan/adjacencies", """
                {name: silent, characteristics: {endSystemIds: [ffff.0000.0051], lanAddress: '02:00:00:00:00:51'}}
                """).expect(201);
        eventually(() ->
                assertThat(router.get("/routing/destination-systems").text()).contains("ffff.0000.0051"));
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
    void ofTwoThousandRoutersTheHighestPrioritiesStayAndTheOthersGetInOnceThoseHaveGone() {
        eventually(() -> {
            send(2_000, number -> hello(number, number % 10 == 0 ? 60 : 1));
            assertThat(routersUp()).hasSize(200).allMatch(id -> id.bits() % 10 == 0);
        });
        assertThat(router.get("/events?type=rejectedAdjacency").text())
                .contains("maximumBroadcastIntermediateSystemsExceeded");

        eventually(() -> {
            lan.sendFrame(hello(1, 1));
            assertThat(routersUp()).containsExactly(system(1));
        });
        eventually(() -> assertThat(routersUp()).isEmpty());
    }

    @Test
    void ofTwentyThousandEndSystemsTheFirstStayAndTheOthersGetInOnceThoseHaveGone() {
        double manual = router.metric(END_SYSTEMS);
        eventually(() -> {
            send(20_000, CrowdedLanIT::endSystemHello);
            assertThat(router.metric(END_SYSTEMS) - manual).isEqualTo(4_096);
        });
        assertThat(router.get("/events?type=rejectedAdjacency").text()).contains("maximumBroadcastEndSystemsExceeded");

        eventually(() -> {
            lan.sendFrame(endSystemHello(19_999));
            assertThat(router.metric(END_SYSTEMS) - manual).isOne();
        });
        eventually(() -> assertThat(router.metric(END_SYSTEMS)).isEqualTo(manual));
    }

    /** Together they announce 300 MB. */
    @Test
    void unfinishedPdusGiveWayToOneThatIsFinished() {
        Nsap net = AREA.nsap(Load.UNDER_TEST, 0);
        eventually(() -> {
            send(
                    5_000,
                    unit -> frame(datagram(net, unit, 60_000).segments(1_400).get(0)));
            assertThat(discarded("reassemblyInterference")).isGreaterThan(4_900);
        });

        double delivered = router.metric("clnp_delivered_total");
        datagram(net, 60_000, 60_000).segments(1_400).forEach(segment -> lan.sendFrame(frame(segment)));
        eventually(() -> assertThat(router.metric("clnp_delivered_total")).isEqualTo(delivered + 1));
    }

    @Test
    void dataForASlowLinkFillsItsBuffersAndTheRestIsDiscarded() {
        Needs.program("tc");
        byte[] frame = frame(datagram(SILENT, 1, 1_400));
        router.host().run("tc qdisc add dev lan root tbf rate 8kbit burst 2000 limit 100000000".split(" "));
        try {
            eventually(() -> {
                send(10_000, number -> frame);
                assertThat(discarded("congestion")).isGreaterThan(5_000);
            });
            assertThat(router.metric(BUFFERS))
                    .as("4,096 / √2, with two circuits")
                    .isBetween(2_800.0, 2_897.0);
        } finally {
            router.host().run("tc qdisc delete dev lan root".split(" "));
        }
        eventually(() -> assertThat(router.metric(BUFFERS)).isZero());
    }

    @Test
    void pingsPastTheSixteenthAreRefusedUntilOthersEnd() {
        byte[] ping = "{destination: %s, count: 1, size: 65000, timeout: 5000}"
                .formatted(SILENT)
                .getBytes(UTF_8);
        var replies = Stream.generate(() -> router.start("POST", "/routing/actions/ping", ping, "*/*"))
                .limit(20)
                .toList();

        assertThat(replies)
                .map(reply -> reply.join().status())
                .containsOnly(200, 429)
                .filteredOn(status -> status == 200)
                .hasSize(16);
        router.send("POST", "/routing/actions/ping", "{destination: %s}".formatted(Load.UNDER_TEST))
                .expect(200);
    }

    /** At a pace that the kernel's buffers bear. */
    private static void send(int count, IntFunction<byte[]> frames) {
        for (int number = 0; number < count; number++) {
            lan.sendFrame(frames.apply(number));
            if (number % 20 == 0) {
                LockSupport.parkNanos(1_000_000);
            }
        }
    }

    private static List<SystemId> routersUp() {
        return router.get("/routing/circuits/lan/adjacencies")
                .expect(200)
                .get("items")
                .valueStream()
                .map(adjacency -> adjacency.get("status"))
                .filter(status ->
                        status.path("state").asString().equals("up") && status.hasNonNull("neighbourSystemId"))
                .map(status -> SystemId.parse(status.get("neighbourSystemId").asString()))
                .toList();
    }

    private static double discarded(String reason) {
        return router.metric("clnp_discarded_total{reason=\"" + reason + "\"}");
    }

    private static byte[] hello(int number, int priority) {
        var tlvs = TlvPacker.pack(
                List.of(IdentityTlvs.area(AREA), IdentityTlvs.protocol(Protocol.CLNP), LanNeighbours.item(routerMac)));
        SystemId id = system(number);
        var hello = new LanHello(Level.L1, Levels.only(Level.L1), id, HOLDING_TIME, priority, id.pseudonode(1), tlvs);
        return Ethernet.encode(mac(number), MacAddress.ALL_L1_ISS, hello.encode());
    }

    private static byte[] endSystemHello(int number) {
        var hello = new EsIsPdu.Esh(List.of(AREA.nsap(system(number), 1)), HOLDING_TIME);
        return Ethernet.encode(mac(number), MacAddress.ALL_INTERMEDIATE_SYSTEMS, EsIsCodec.encode(hello));
    }

    private static Npdu datagram(Nsap to, int unit, int length) {
        return new Header(NpduType.DATA, AREA.nsap(system(0), 1), to, 255, false, unit, Options.NONE)
                .carrying(new byte[length]);
    }

    private static byte[] frame(Npdu pdu) {
        return Ethernet.encode(lan.mac(), routerMac, pdu.bytes());
    }

    private static SystemId system(int number) {
        return new SystemId(1_000_000L + number);
    }

    private static MacAddress mac(int number) {
        return new MacAddress(0x020001000000L + number);
    }
}
