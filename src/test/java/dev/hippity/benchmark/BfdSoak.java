package dev.hippity.benchmark;

import static dev.hippity.testbed.Testbed.eventually;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.address.MacAddress;
import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.Feeder;
import dev.hippity.testbed.Frr;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import dev.hippity.testbed.Wiretap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import tools.jackson.databind.JsonNode;

/**
 * Holds a BFD session with FRR's bfdd under storms of LSPs, heavy questions and full garbage collections, and counts
 * its false failures. Arguments: the minutes (20), the interval in milliseconds (50) and the routers (5,000).
 */
public final class BfdSoak {
    private static final Duration ROUND = ofSeconds(20);
    private static final int LSPS_A_SECOND = 2_000;
    private static final Pattern PAUSE = Pattern.compile("Total: (\\d+) ns");

    private BfdSoak() {}

    public static void main(String[] arguments) throws Exception {
        Duration length = ofMinutes(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20);
        int interval = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 50;
        Network network = Network.of("ring", arguments.length > 2 ? Integer.parseInt(arguments[2]) : 5_000);
        long failures;
        try (var bed = new Testbed()) {
            failures = soak(bed, length, interval, network);
        }
        System.exit(failures == 0 ? 0 : 1);
    }

    private static long soak(Testbed bed, Duration length, int interval, Network network) throws Exception {
        Host router = bed.host("router");
        Host peer = bed.host("peer");
        bed.cables(router, peer, List.of("left", "watched"));
        router.address("left", "192.0.1.1/30");
        router.address("watched", "192.0.2.1/30");
        peer.address("watched", "192.0.2.2/30");
        MacAddress mac = peer.mac("left");
        Feeder feeder = bed.own(peer.call(() -> new Feeder("left", mac, Network.id(network.left()), "192.0.1.2")));
        feeder.setRate(LSPS_A_SECOND);
        // At level 1, so that the storms are ours alone.
        Frr frr = peer.frr(
                Frr.router("49.0001.ffff.0000.0002.00", "is-type level-1"),
                Frr.pointToPoint("watched", "no ipv6 router isis test", "isis hello-multiplier 60", Frr.BFD));
        frr.startBfd(interval);
        var hippity = new Appliance(router, """
                routing: {net: %s, protocols: [ipv4], metricStyle: wide}
                circuits:
                  - {name: left, type: pointToPoint, isisHelloTimer: 1}
                  - {name: watched, type: pointToPoint, isisHelloTimer: 1, holdingMultiplier: 60, bfd: {interval: %d}}
                """.formatted(Contender.NET, interval));
        Path pauses = router.folder().resolve("safepoints.log");
        hippity.launch(Contender.asAUserStartsIt(List.of("-Xlog:safepoint:file=" + pauses + "::filecount=0")));
        hippity.awaitReady();
        eventually(() ->
                assertThat(session(hippity).at("/status/detectionTime").asInt()).isEqualTo(3 * interval));
        eventually(() -> assertThat(feeder.isUp()).isTrue());
        String pid = Long.toString(
                Contender.processesOn(router, "java").findFirst().orElseThrow().pid());
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Wiretap tap = peer.tap("udp port 3784", "watched");

        var load = new DoubleSummaryStatistics();
        var answers = new TreeMap<String, Integer>();
        long end = System.nanoTime() + length.toNanos();
        CompletableFuture<Void> asking = CompletableFuture.runAsync(() -> {
            while (System.nanoTime() < end) {
                ask(hippity, answers);
                LockSupport.parkNanos(ROUND.toNanos());
            }
        });
        while (System.nanoTime() < end) {
            long next = System.nanoTime() + ROUND.toNanos();
            network.reweigh();
            feeder.feed(network.lsps());
            router.attempt(jcmd, pid, "GC.run");
            load.accept(Double.parseDouble(
                    Files.readString(Path.of("/proc/loadavg")).split(" ")[0]));
            System.out.printf("storm %d: bfdd has %s%n", load.getCount(), frr.bfdCounters());
            TimeUnit.NANOSECONDS.sleep(next - System.nanoTime());
        }

        asking.join();
        tap.stop();
        long ours = session(hippity).at("/counters/failures").asLong();
        // isisd makes its session anew after a failure, and so forgets its counters: the packets tell.
        List<String> notUp = tap.fields("bfd.sta != 3", "frame.time_relative", "ip.src", "bfd.diag");
        // The end that first gives the diagnostic 1 is the one that heard nothing.
        notUp.forEach(packet -> System.out.println("not up (seconds, sender, diagnostic): " + packet));
        long down = notUp.size();
        long[] stops = PAUSE.matcher(Files.readString(pauses))
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)) / 1_000_000)
                .toArray();
        System.out.printf(
                "%d minutes at %d ms; %d storms of %d LSPs; answers by status: %s%n",
                length.toMinutes(), interval, load.getCount(), network.size() + 1, answers);
        System.out.printf(
                "load average: mean %.1f, highest %.1f, on %d cores%n",
                load.getAverage(), load.getMax(), Runtime.getRuntime().availableProcessors());
        System.out.printf(
                "Java's pauses: %d longer than the detection time, the longest %d ms%n",
                LongStream.of(stops).filter(stop -> stop > 3L * interval).count(),
                LongStream.of(stops).max().orElse(0));
        System.out.printf(
                "longest silence: ours %.0f ms, bfdd's %.0f ms%n",
                longestSilence(tap, "192.0.2.1"), longestSilence(tap, "192.0.2.2"));
        System.out.printf("false failures: %d; packets of either end in a state other than up: %d%n", ours, down);
        return ours + down;
    }

    private static JsonNode session(Appliance hippity) {
        return hippity.get("/bfd/sessions/watched@192.0.2.2");
    }

    /** Some are refused while the last are at work, which the count of statuses shows. */
    private static void ask(Appliance hippity, Map<String, Integer> answers) {
        String failure = "{\"failRouters\": [\"r1\"]}";
        for (List<String> question : List.of(
                List.of("GET", "topology", ""),
                List.of("GET", "findings", ""),
                List.of("POST", "what-if", failure),
                List.of("POST", "sweeps", "{}"))) {
            String outcome;
            try {
                outcome = Integer.toString(hippity.request(
                                question.get(0),
                                "/api/v1/networks/live/" + question.get(1),
                                "application/json",
                                question.get(2))
                        .statusCode());
            } catch (AssertionError timedOut) {
                outcome = "unanswered";
            }
            answers.merge(question.get(1) + " " + outcome, 1, Integer::sum);
        }
    }

    private static double longestSilence(Wiretap tap, String source) {
        return tap.fields("ip.src == " + source, "frame.time_delta_displayed").stream()
                .mapToDouble(seconds -> 1_000 * Double.parseDouble(seconds))
                .max()
                .orElseThrow();
    }
}
