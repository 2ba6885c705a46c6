package dev.hippity.benchmark;

import static dev.hippity.testbed.Testbed.eventually;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.Frr;
import dev.hippity.testbed.Host;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * The traffic that a {@link Ring} of Hippity and one of FRR lose when a far link is cut, with no BFD or LFA: at their
 * default timers, and then at their shortest. {@code -Drounds} (5) is the cuts behind each figure, the first included.
 */
public final class RingLoss {
    private static final int ROUNDS = Integer.getInteger("rounds", 5);

    /** By default FRR holds its next LSP back for 30 s, so each cut at that setting has a ring that has rested so long. */
    private static final Duration FRR_DEFAULT_REST = ofSeconds(31);
    /** Longer than every other back-off of either. */
    private static final Duration REST = ofSeconds(3);

    private RingLoss() {}

    public static void main(String[] arguments) throws Exception {
        // Each ring's test bed is dismantled at the exit.
        var frrRings = new ArrayList<Ring>();
        var frrs = new ArrayList<List<Frr>>();
        for (int round = 0; round < ROUNDS; round++) {
            var ring = new Ring();
            frrRings.add(ring);
            frrs.add(ring.routers().stream()
                    .map(host -> startFrr(host, ring.net(host)))
                    .toList());
        }
        var hippity = new Ring();
        List<Appliance> appliances = hippity.routers().stream()
                .map(host -> startHippity(host, hippity.net(host)))
                .toList();
        frrRings.forEach(Ring::awaitWhole);
        long rested = System.nanoTime() + FRR_DEFAULT_REST.toNanos();
        appliances.forEach(Appliance::awaitReady);
        awaitIdle(hippity);
        TimeUnit.NANOSECONDS.sleep(rested - System.nanoTime());

        System.out.println("| Timers | Hippity, ms | FRR, ms | Ratio | Hippity, each cut | FRR, each cut |\n"
                + "|---".repeat(6) + "|");
        measure("default", hippity, frrRings);

        appliances.forEach(appliance -> appliance.patch("/routing", """
                {"characteristics": {"minimumLspGenerationInterval": 1, "spfDelay": {"initial": 0, "short": 0, "long": 0}}}"""));
        frrs.get(0)
                .forEach(frr -> frr.configure(
                        "router isis test",
                        "lsp-gen-interval 1",
                        "spf-delay-ietf init-delay 0 short-delay 0 long-delay 0 holddown 0 time-to-learn 0"));
        measure("shortest", hippity, Collections.nCopies(ROUNDS, frrRings.get(0)));
        System.exit(0);
    }

    private static Appliance startHippity(Host host, String net) {
        var appliance = new Appliance(host, """
                routing: {net: %s, type: level2Only}
                circuits: [{name: lo, type: passive}, {name: west, type: pointToPoint}, {name: east, type: pointToPoint}]
                """.formatted(net));
        appliance.launch(Contender.asAUserStartsIt(List.of()));
        return appliance;
    }

    private static Frr startFrr(Host host, String net) {
        String circuit = "interface %s\n ip router isis test\n isis %s\n";
        return host.frr(
                "router isis test\n net " + net + "\n is-type level-2-only\n",
                circuit.formatted("lo", "passive"),
                circuit.formatted("west", "network point-to-point"),
                circuit.formatted("east", "network point-to-point"));
    }

    /** Eight starts share the processors here, as they would not in a network. */
    private static void awaitIdle(Ring hippity) {
        eventually(() -> {
            Duration before = hippity.processorTime("java");
            Thread.sleep(2_000);
            assertThat(hippity.processorTime("java").minus(before)).isLessThan(ofMillis(200));
        });
    }

    /** One ring is cut while the others are idle. The ratio is that of the medians. */
    private static void measure(String timers, Ring hippity, List<Ring> frrRings)
            throws IOException, InterruptedException {
        double[] ours = new double[ROUNDS];
        double[] theirs = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            Ring frr = frrRings.get(round);
            hippity.awaitWhole();
            frr.awaitWhole();
            Thread.sleep(REST.toMillis());
            ours[round] = hippity.cut();
            theirs[round] = frr.cut();
            hippity.restore();
            frr.restore();
        }
        System.out.printf(
                "| %s | %.1f | %.1f | %.2f | %s | %s |%n",
                timers, median(ours), median(theirs), median(ours) / median(theirs), each(ours), each(theirs));
    }

    private static double median(double[] losses) {
        return Arrays.stream(losses).sorted().toArray()[losses.length / 2];
    }

    private static String each(double[] losses) {
        return Arrays.stream(losses).mapToObj("%.1f"::formatted).collect(Collectors.joining(", "));
    }
}
