package dev.hippity.benchmark;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.Host;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Hippity and FRR on the same networks in one run; docs/performance.md gives the method. Each argument is a network,
 * such as {@code ring:10000} or the path of a file. The same page has the properties.
 */
public final class Convergence {
    private static final int ROUNDS = Integer.getInteger("rounds", 5);
    private static final int STARTS = Integer.getInteger("starts", 3);
    private static final int CHANGES = 4 * ROUNDS;
    private static final Duration REST = ofSeconds(Long.getLong("rest", 45));
    private static final int UNPACED = Integer.MAX_VALUE;
    private static final String BY_PLAIN_JAR = " (java -jar)";
    private static final int HUGE = 50_000;

    private Convergence() {}

    public static void main(String[] arguments) throws InterruptedException {
        List<String> all = Stream.of("ring", "grid", "clos")
                .flatMap(shape -> Stream.of(1_000, 10_000, 100_000).map(size -> shape + ":" + size))
                .toList();
        for (String name : arguments.length == 0 ? all : List.of(arguments)) {
            String[] parts = (name + ":0").split(":");
            Supplier<Network> network = () -> Network.of(parts[0], Integer.parseInt(parts[1]));
            System.out.printf("%n## %s%n%n", name);
            // FRR first: its trials also warm up the scripted neighbours, which share the processors.
            Map<String, Series> frr = "hippity".equals(System.getProperty("only")) ? Map.of() : frr(network.get());
            Map<String, Series> hippity = hippity(network.get());
            System.out.printf("%n| Median, ms | Hippity | FRR | Ratio |%n|---|---|---|---|%n");
            hippity.forEach((measure, ours) -> {
                Series theirs = frr.get(measure.replace(BY_PLAIN_JAR, ""));
                System.out.printf(
                        "| %s | %s | %s | %s |%n",
                        measure,
                        ours,
                        theirs == null ? "" : theirs,
                        theirs == null ? "" : "%.3f".formatted(ours.median() / theirs.median()));
            });
        }
        System.exit(0);
    }

    private static Map<String, Series> hippity(Network network) throws InterruptedException {
        List<String> options = network.size() > HUGE ? List.of("-Xmx1g") : List.of();
        Function<Host, Contender> start = host -> new Contender.OfHippity(host, Contender.asAUserStartsIt(options));
        // A database larger than the receive buffer must come no faster than it is read.
        var tuning =
                new Rig.Tuning(network.size() > HUGE ? 50_000 : UNPACED, ofMillis(Math.max(10, network.size() / 500)));
        Map<String, Series> results = afterStarts(network, start, tuning);
        afterStarts(network, host -> new Contender.OfHippity(host, Contender.PLAIN_JAR), tuning)
                .forEach((measure, series) -> results.put(measure + BY_PLAIN_JAR, series));
        if (ROUNDS == 0) {
            return results;
        }
        try (var rig = new Rig(network, start)) {
            results.putAll(measure("Hippity", rig, tuning));
            readEverything(rig, ((Contender.OfHippity) rig.contender()).appliance(), network);
            return results;
        }
    }

    /** FRR loses LSPs that come too fast or while its SPF runs, so its best tuning is found by trying. */
    private static Map<String, Series> frr(Network network) throws InterruptedException {
        Rig.Tuning best = null;
        Duration shortest = Rig.PATIENCE;
        for (int rate : network.size() > HUGE ? List.of(5_000) : List.of(10_000, 7_500, 5_000, 20_000, 50_000)) {
            for (long delay : List.of(1_100L * network.size() / rate, 0L)) {
                var tuning = new Rig.Tuning(rate, ofMillis(delay));
                if (shortest.toMillis() > 1_000L * network.size() / rate) {
                    double time = tryFrr(network, tuning, shortest);
                    best = Double.isFinite(time) ? tuning : best;
                    shortest = Double.isFinite(time) ? ofMillis((long) time) : shortest;
                }
            }
        }
        if (best == null) {
            return Map.of();
        }
        Map<String, Series> results = afterStarts(network, Contender.OfFrr::new, best);
        if (ROUNDS > 0) {
            try (var rig = new Rig(network, Contender.OfFrr::new)) {
                results.putAll(measure("FRR", rig, best));
            }
        }
        return results;
    }

    /** Each round has a new process, which gets the network as soon as its adjacencies have settled. */
    private static Map<String, Series> afterStarts(Network network, Function<Host, Contender> start, Rig.Tuning tuning)
            throws InterruptedException {
        var figures = new LinkedHashMap<String, double[]>();
        for (int round = 0; round < STARTS; round++) {
            try (var rig = new Rig(network, start)) {
                for (var figure : rig.takeFirstDatabase(tuning).entrySet()) {
                    figures.computeIfAbsent(figure.getKey(), any -> new double[STARTS])[round] = figure.getValue();
                }
            }
        }
        var results = new LinkedHashMap<String, Series>();
        figures.forEach((name, each) -> results.put("Just started: " + name, new Series(each)));
        return results;
    }

    /** Each try has a rig of its own, since one that is given up may leave routes in the kernel. */
    private static double tryFrr(Network network, Rig.Tuning tuning, Duration allowed) throws InterruptedException {
        try (var rig = new Rig(network, Contender.OfFrr::new)) {
            rig.reset(tuning);
            double time = rig.synchronise(allowed);
            System.out.printf(
                    "- FRR, %s: %s%n",
                    tuning,
                    Double.isFinite(time) ? "%.0f ms".formatted(time) : "longer than " + allowed.toMillis() + " ms");
            return time;
        }
    }

    private static Map<String, Series> measure(String name, Rig rig, Rig.Tuning tuning) throws InterruptedException {
        var results = new LinkedHashMap<String, Series>();
        Map<String, Long> empty = rig.memory(Duration.ZERO);
        results.put("Cold synchronisation", Series.of(ROUNDS, round -> {
            rig.reset(tuning);
            return rig.synchronise(Rig.PATIENCE);
        }));
        rig.settle();
        results.put("A link changes", Series.of(CHANGES, rig::changeLink));
        results.put("Half the routes move", Series.of(4, rig::changeManyRoutes));
        results.put("A prefix changes", Series.of(CHANGES, rig::changePrefix));
        results.put("An LSP passes through", Series.of(CHANGES, rig::flood));
        System.out.printf("- %s ran with %s%n", name, tuning);
        rig.memory(REST)
                .forEach((kind, full) -> System.out.printf(
                        "- %s, %s: %.1f MB, of which %.1f came with the network%n",
                        name, kind, full / 1e6, (full - empty.get(kind)) / 1e6));
        return results;
    }

    /** Pages through the database, with a scrape and questions between the pages, for five seconds at least. */
    private static void readEverything(Rig rig, Appliance appliance, Network network) {
        int lostBefore = rig.adjacenciesLost();
        rig.takeLongestSilence();
        long start = System.nanoTime();
        int lsps = 0;
        for (String after = ""; !after.isEmpty() || System.nanoTime() - start < 5e9; ) {
            JsonNode page = appliance.get("/routing/lsps?limit=5000" + after);
            appliance.metrics();
            askForPath(appliance, network);
            if (network.size() <= 1_000) {
                appliance.post("/networks/live/what-if", "{\"failRouters\": [\"r1\"]}");
            }
            lsps += page.required("items").size();
            after = page.required("next").isNull()
                    ? ""
                    : "&after=" + page.required("next").asString();
        }
        System.out.printf(
                "- Hippity served %d LSPs, scrapes and questions in %.1f s; its 1 s hellos were at most %d ms apart, and it lost %d adjacencies%n",
                lsps,
                (System.nanoTime() - start) / 1e9,
                rig.takeLongestSilence().toMillis(),
                rig.adjacenciesLost() - lostBefore);
    }

    /** A network may fit the heap while its model does not; the refusal is a result, and is printed as one. */
    private static void askForPath(Appliance appliance, Network network) {
        var answer = appliance.request(
                "GET", "/api/v1/networks/live/paths?from=r1&to=r" + network.right(), "application/json", "");
        assertThat(answer.statusCode()).as(answer.body()).isIn(200, 422);
        if (answer.statusCode() == 422) {
            System.out.printf("- Hippity REFUSED a path: %s%n", answer.body());
        }
    }
}
