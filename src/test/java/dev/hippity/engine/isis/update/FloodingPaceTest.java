package dev.hippity.engine.isis.update;

import static dev.hippity.engine.isis.ScriptedNeighbour.WIRE;
import static dev.hippity.engine.isis.ScriptedNeighbour.lsp;
import static dev.hippity.engine.isis.ScriptedNeighbour.lspId;
import static dev.hippity.engine.isis.ScriptedNeighbour.psnp;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofNanos;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.SimulatedRouter;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.address.AreaAddress;
import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.LspId;
import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.ScriptedNeighbour;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspEntry;
import dev.hippity.engine.isis.pdu.P2pHello;
import dev.hippity.engine.isis.pdu.Pdu;
import dev.hippity.engine.isis.pdu.PduDecoder;
import dev.hippity.engine.isis.tlv.FloodingParameters;
import dev.hippity.engine.isis.tlv.IdentityTlvs;
import dev.hippity.engine.isis.tlv.Tlv;
import dev.hippity.engine.isis.tlv.TlvPacker;
import dev.hippity.engine.port.Frame;
import dev.hippity.engine.time.Timer;
import dev.hippity.engine.time.Timers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How fast ann passes a flood on to a point-to-point neighbour. The default pace is 50 LSPs, then 2,000 a second. */
class FloodingPaceTest {
    private static final String SOURCE = "source";

    private final Simulation net = Simulation.seeded(4).defaults("type: level2Only", "");
    private final SimulatedRouter ann = net.router("ann");
    private final Timers timers = net.clock().timers();
    private int flooded;

    @ParameterizedTest
    @ValueSource(ints = {1, 15, 90})
    void aNeighbourThatAcknowledgesAtOnceGetsTenThousandInHalfASecond(int perPsnp) {
        var neighbour = new Receiver();
        neighbour.perPsnp = perPsnp;
        flood(10_000, ofMillis(500));

        assertThat(neighbour.sent.size()).isEqualTo(10_000);
        assertThat(neighbour.lost).isZero();
        assertThat(window()).isEqualTo(Math.max(50, perPsnp));
    }

    @ParameterizedTest
    @CsvSource({"1,1000", "15,1000", "15,1900", "90,1000", "90,1900"})
    void aSlowNeighbourGetsNoMoreThanThePace(int perPsnp, int perSecond) {
        var neighbour = new Receiver();
        neighbour.perPsnp = perPsnp;
        neighbour.perSecond = perSecond;
        flood(2_000, ofSeconds(1));

        assertThat(neighbour.sent.size()).isEqualTo(2_000);
        neighbour.assertNeverFasterThan(50, 500);
        assertThat(window()).isZero();
    }

    @Test
    void oneThatAcknowledgesOnlyOnItsTimerGetsThePaceInFewBatches() {
        var neighbour = new Receiver();
        neighbour.perPsnp = Integer.MAX_VALUE;
        neighbour.psnpInterval = ofSeconds(1);
        flood(5_000, ofMillis(2_500));

        assertThat(neighbour.sent.size()).isEqualTo(5_000);
        neighbour.assertNeverFasterThan(50, 500);
        assertThat(neighbour.sent.stream().distinct().count()).isLessThan(510);
    }

    @ParameterizedTest
    @ValueSource(ints = {2_200, 5_000, 15_000})
    void aSmallQueueIsKeptBusyAndNeverOverrun(int perSecond) {
        var neighbour = new Receiver();
        neighbour.queue = 55;
        neighbour.perSecond = perSecond;
        flood(3_000, ofMillis(100 + 3_300_000 / perSecond));

        assertThat(neighbour.sent.size()).isEqualTo(3_000);
        assertThat(neighbour.lost).isZero();
    }

    @ParameterizedTest
    @CsvSource({"10,800", "40,1480", "300,1480"})
    void aLongRoundTripIsNoSlowerThanThePaceAndLosesNothing(int roundTrip, int milliseconds) {
        var neighbour = new Receiver();
        neighbour.queue = 55;
        neighbour.perSecond = 10_000;
        neighbour.setRoundTrip(ofMillis(roundTrip));
        flood(3_000, ofMillis(milliseconds));
        assertThat(neighbour.sent.size()).isEqualTo(3_000);

        net.advance(ofSeconds(10));
        assertThat(neighbour.sent.size()).isEqualTo(3_000);
    }

    @Test
    void aNeighbourThatStopsAcknowledgingIsBackAtThePace() {
        var neighbour = new Receiver();
        flood(900, ofSeconds(1));
        assertThat(window()).isEqualTo(50);

        neighbour.sent.clear();
        neighbour.perSecond = 100;
        flood(1_000, ofSeconds(1));
        neighbour.assertNeverFasterThan(50, 500);
        assertThat(window()).isZero();
    }

    @Test
    void lossHalvesTheWindowAndItGrowsBackSlowly() {
        var neighbour = new Receiver();
        neighbour.perPsnp = 90;
        neighbour.queue = 70;
        neighbour.perSecond = 10_000;
        flood(1_000, ofSeconds(1));
        int lost = neighbour.lost;
        assertThat(lost).as("what is lost holds its place in the window").isBetween(1, 20);

        neighbour.perPsnp = 1;
        net.advance(ofSeconds(5));
        assertThat(neighbour.sent.size()).isEqualTo(1_000 + lost);
        assertThat(window()).isEqualTo(45);

        flood(1_000, ofSeconds(1));
        assertThat(window()).isEqualTo(50);
        assertThat(neighbour.lost).isEqualTo(lost);
    }

    @ParameterizedTest
    @CsvSource({
        "lspTransmissionInterval: 500, 0, 0, 50, 500",
        "lspTransmissionInterval: 200, 0, 0, 50, 200",
        "lspBurstSize: 10, 0, 0, 10, 500",
        "'', 20, 0, 20, 500",
        "'', 0, 400, 50, 400",
        "'', 100, 100, 100, 100",
        "'lspBurstSize: 10, lspTransmissionInterval: 400', 100, 100, 10, 400",
        "'lspBurstSize: 100, lspTransmissionInterval: 100', 10, 400, 10, 400"
    })
    void whatTheOperatorSetsAndWhatTheNeighbourStatesAreCeilings(
            String set, int statedBurst, int statedMicros, int burst, int micros) {
        var neighbour = new Receiver(new FloodingParameters(statedBurst, statedMicros, 0, 0).tlv());
        ann.setCircuit(WIRE, set);
        flood(1_000, ofMillis(micros));

        assertThat(neighbour.sent.size()).isEqualTo(1_000);
        neighbour.assertNeverFasterThan(burst, micros);
        assertThat(window()).isZero();
    }

    @Test
    void aStatedReceiveWindowBoundsOurs() {
        var neighbour = new Receiver(new FloodingParameters(0, 0, 0, 30).tlv());
        neighbour.queue = 30;
        flood(1_000, ofMillis(100));

        assertThat(neighbour.sent.size()).isEqualTo(1_000);
        assertThat(neighbour.lost).isZero();
        assertThat(window()).isEqualTo(30);
    }

    private long window() {
        return ann.circuit(WIRE).floodingWindow();
    }

    private void flood(int count, Duration wait) {
        net.advance(Duration.ZERO);
        for (int i = 0; i < count; i++) {
            fromSource(lsp(lspId(1_000 + flooded++), 1));
        }
        net.advance(wait.plusMillis(1));
    }

    private void fromSource(Pdu pdu) {
        net.segment(SOURCE).inject(new Frame(ScriptedNeighbour.MAC, MacAddress.ALL_INTERMEDIATE_SYSTEMS, pdu.encode()));
    }

    /** Works through a queue of LSPs at its own speed, and loses what finds the queue full. */
    private final class Receiver {
        int queue = Integer.MAX_VALUE;
        int perSecond = 100_000;
        int perPsnp = 15;
        Duration psnpInterval = ofMillis(200);

        final List<Long> sent = new ArrayList<>();
        int lost;

        private final ScriptedNeighbour script;
        private final Map<LspId, LspEntry> owed = new TreeMap<>();
        private final Timer partial = timers.timer(this::acknowledge);
        private Duration oneWay = ofMillis(1);
        private int queued;
        private long busyUntil;

        Receiver(Tlv... stated) {
            net.connect(SOURCE, "type: pointToPoint", "ann").advance(ofMillis(100));
            fromSource(new P2pHello(
                    Levels.LEVEL2_ONLY,
                    new SystemId(0x98),
                    ofSeconds(600),
                    1,
                    TlvPacker.pack(List.of(
                            IdentityTlvs.area(AreaAddress.parse("49.0001")),
                            IdentityTlvs.protocol(Protocol.IPV4),
                            IdentityTlvs.address(IpAddress.parse("10.1.1.99"))))));
            script = new ScriptedNeighbour(net, "ann", "type: pointToPoint");
            net.segment(WIRE).tap(frame -> {
                if (PduDecoder.decode(frame.pdu()) instanceof Lsp lsp) {
                    sent.add(timers.now());
                    timers.after(oneWay, () -> arrive(lsp));
                }
            });
            script.send(script.hello(Levels.LEVEL2_ONLY, "49.0001", stated));
            net.advance(ofSeconds(2));
            sent.clear();
        }

        void setRoundTrip(Duration time) {
            oneWay = time.dividedBy(2);
            net.segment(WIRE).delay(oneWay, Duration.ZERO);
        }

        private void arrive(Lsp lsp) {
            if (queued == queue) {
                lost++;
                return;
            }
            queued++;
            busyUntil = Math.max(busyUntil, timers.now()) + 1_000_000_000L / perSecond;
            timers.after(ofNanos(busyUntil - timers.now()), () -> {
                queued--;
                owed.put(lsp.id(), lsp.entry());
                if (owed.size() >= perPsnp) {
                    acknowledge();
                } else if (!partial.isRunning()) {
                    partial.start(psnpInterval);
                }
            });
        }

        private void acknowledge() {
            List<LspEntry> entries = List.copyOf(owed.values());
            for (int from = 0; from < entries.size(); from += 90) {
                List<LspEntry> part = entries.subList(from, Math.min(from + 90, entries.size()));
                script.sendAtOnce(psnp(Level.L2, part.toArray(LspEntry[]::new)).encode());
            }
            owed.clear();
            partial.cancel();
        }

        /** Over every stretch of time. */
        void assertNeverFasterThan(long burst, long micros) {
            long due = Long.MIN_VALUE;
            for (long time : sent) {
                due = Math.max(due, time - (burst - 1) * micros * 1_000L);
                assertThat(time).isGreaterThanOrEqualTo(due);
                due += micros * 1_000L;
            }
        }
    }
}
