package dev.hippity.benchmark;

import static java.time.Duration.ofMillis;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The traffic that Hippity and FRR lose when a link goes silent, with BFD at 50 and 10 ms, without LFA and with it. The
 * arguments are numbers of routes (5 and 10,000), and {@code -Drounds} (3) is the failures behind each figure.
 */
public final class TrafficLoss {
    private static final int ROUNDS = Integer.getInteger("rounds", 3);

    /** FRR holds its next LSP back for a second, and both find their backups after their routes. */
    private static final Duration REST = ofMillis(1_100);

    private TrafficLoss() {}

    public static void main(String[] arguments) throws Exception {
        List<Integer> sizes = arguments.length == 0
                ? List.of(5, 10_000)
                : Stream.of(arguments).map(Integer::valueOf).sorted().toList();
        try (var hippity = new SilentLink(host -> new Contender.OfHippity(host, Contender.asAUserStartsIt(List.of())));
                var frr = new SilentLink(Contender.OfFrr::new)) {
            System.out.println(
                    "| Routes | BFD | LFA | Hippity, ms | FRR, ms | Hippity, since the last BFD packet | FRR, the same |\n"
                            + "|---".repeat(7) + "|");
            for (int size : sizes) {
                List<SilentLink> both = List.of(hippity, frr);
                both.forEach(link -> link.advertise(size));
                for (boolean lfa : List.of(false, true)) {
                    for (int interval : List.of(50, 10)) {
                        both.forEach(link -> link.watch(interval, lfa));
                        System.out.printf(
                                "| %,d | %d ms | %s | %s |%n", size, interval, lfa ? "yes" : "no", measure(both));
                    }
                }
            }
        }
        System.exit(0);
    }

    /** One is idle while the other is measured. */
    private static String measure(List<SilentLink> links) throws IOException, InterruptedException {
        var losses = new LinkedHashMap<SilentLink, List<Probes.Loss>>();
        for (int round = 0; round < ROUNDS; round++) {
            links.forEach(SilentLink::awaitReady);
            Thread.sleep(REST.toMillis());
            for (SilentLink link : links) {
                losses.computeIfAbsent(link, key -> new ArrayList<>()).add(link.silence());
            }
            links.forEach(SilentLink::restore);
        }
        return Stream.concat(
                        losses.values().stream()
                                .map(each -> each.stream()
                                        .mapToDouble(Probes.Loss::milliseconds)
                                        .toArray()),
                        links.stream().map(link -> link.sinceLastHeard(losses.get(link))))
                .map(TrafficLoss::summary)
                .collect(Collectors.joining(" | "));
    }

    /** The median and the range. */
    private static String summary(double[] losses) {
        Arrays.sort(losses);
        return "%.1f (%.1f to %.1f)".formatted(losses[losses.length / 2], losses[0], losses[losses.length - 1]);
    }
}
