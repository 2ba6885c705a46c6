package dev.hippity.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.address.MacAddress;
import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.Feeder;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import java.io.EOFException;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;

/** CLNP datagrams a second through the appliance, beside a loop that only receives and sends with pcap4j. */
public final class ClnpForwarding {
    private static final String CONFIGURATION = """
            routing: {net: %s}
            circuits:
              - {name: in}
              - %s
              - {name: left, type: pointToPoint}
            """;

    private ClnpForwarding() {}

    public static void main(String[] arguments) throws Exception {
        try (var bed = new Testbed()) {
            Host router = bed.host("router");
            Host ends = bed.host("ends");
            Stream.of("in", "out", "left").forEach(name -> bed.cable(router, name, ends, name));
            router.address("left", "192.0.1.1/30");
            var benchmark = new Datagrams(router, ends, "in");

            Thread loop = router.call(ClnpForwarding::bareLoop);
            double bare = benchmark.best();
            loop.interrupt();

            var appliance = new Appliance(router, CONFIGURATION.formatted(Contender.NET, Datagrams.OUT));
            appliance.launch(Contender.asAUserStartsIt(List.of()));
            appliance.awaitReady();
            double stable = benchmark.best();

            MacAddress mac = ends.mac("left");
            churn(bed.own(ends.call(() -> new Feeder("left", mac, Network.id(0), "192.0.1.2"))));
            double churning = benchmark.best();
            System.out.printf(
                    "| Bare loop | %.0f |%n| Stable | %.0f | %.2f |%n| Churning | %.0f | %.2f |%n",
                    bare, stable, stable / bare, churning, churning / bare);
        }
        System.exit(0);
    }

    /** A network of 1,000 routers, in which a link changes 20 times a second. */
    private static void churn(Feeder feeder) {
        Network network = Network.of("ring", 1_000);
        Testbed.eventually(() -> assertThat(feeder.isUp()).isTrue());
        feeder.feed(network.lsps());
        var changes = new AtomicInteger();
        var unused = Executors.newSingleThreadScheduledExecutor()
                .scheduleAtFixedRate(
                        () -> {
                            network.setProbeMetric(10 + changes.incrementAndGet() % 2);
                            feeder.feed(List.of(network.next(network.left())));
                        },
                        0,
                        50,
                        TimeUnit.MILLISECONDS);
    }

    private static Thread bareLoop() throws PcapNativeException {
        PcapHandle in = new PcapHandle.Builder("in")
                .snaplen(1_600)
                .bufferSize(1 << 20)
                .immediateMode(true)
                .timeoutMillis(100)
                .build();
        PcapHandle out = new PcapHandle.Builder("out")
                .snaplen(64)
                .direction(PcapHandle.PcapDirection.IN)
                .build();
        var thread = new Thread(() -> {
            try (in;
                    out) {
                while (!Thread.interrupted()) {
                    try {
                        out.sendPacket(in.getNextRawPacketEx());
                    } catch (TimeoutException idle) {
                        Thread.onSpinWait();
                    }
                }
            } catch (PcapNativeException | NotOpenException | EOFException e) {
                throw new IllegalStateException(e);
            }
        });
        thread.start();
        return thread;
    }
}
