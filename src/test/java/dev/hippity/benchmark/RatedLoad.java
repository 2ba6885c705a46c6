package dev.hippity.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspFlags;
import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.Feeder;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * The figures of 12.2.5: flooding and the decision process while CLNP is forwarded, and the other way round. The
 * argument is the number of routers at each level; docs/conformance.md gives the method.
 */
public final class RatedLoad {
    /** More than is forwarded, so that the router is never idle. */
    private static final int SATURATING = 250_000;

    private static final int ROUNDS = 10;
    private static final String CIRCUIT = "{name: %s, type: pointToPoint, isisHelloTimer: 1}";

    private final Testbed bed;
    private final Host router;
    private final Host ends;
    private final Network area;
    private final Network backbone;
    private final Feeder inArea;
    private final Feeder left;
    private final Feeder right;
    private final Datagrams datagrams;
    private final Appliance appliance;

    private RatedLoad(Testbed bed, int size) {
        this.bed = bed;
        router = bed.host("router");
        ends = bed.host("ends");
        area = Network.of("ring", size);
        backbone = Network.of("ring", size);
        inArea = feeder(Level.L1, "area", 1, area.left());
        left = feeder(Level.L2, "left", 2, backbone.left());
        right = feeder(Level.L2, "right", 3, backbone.right());
        bed.cable(router, "out", ends, "out");
        datagrams = new Datagrams(router, ends, "left");
        appliance = new Appliance(
                router,
                "{routing: {net: %s}, circuits: [%s, %s]}"
                        .formatted(
                                Contender.NET,
                                String.join(
                                        ", ",
                                        Stream.of("area", "left", "right")
                                                .map(CIRCUIT::formatted)
                                                .toList()),
                                Datagrams.OUT));
        appliance.launch(Contender.asAUserStartsIt(List.of()));
        appliance.awaitReady();
        Testbed.eventually(() -> assertThat(feeders()).allMatch(Feeder::isUp));
    }

    public static void main(String[] arguments) throws Exception {
        try (var bed = new Testbed()) {
            new RatedLoad(bed, arguments.length == 0 ? 10_000 : Integer.parseInt(arguments[0])).measure();
        }
        System.exit(0);
    }

    private void measure() throws Exception {
        print("Both databases are learned, while forwarding, ms", whileForwarding(this::learn));
        Thread.sleep(5_000);
        print("Forwarded in a stable topology, PDU/s", datagrams.best());
        inArea.takeLongestSilence();
        long unheard = unheardHellos();
        print("An LSP passes through, while forwarding, worst ms", whileForwarding(() -> worst(this::pass)));
        print(
                "All routes of both levels are calculated, while forwarding, worst ms",
                whileForwarding(() -> worst(this::decide)));
        print("Hellos lost meanwhile on the circuit of the datagrams", unheardHellos() - unheard);

        var changes = new AtomicLong();
        long start = System.nanoTime();
        double unstable = during(
                () -> changes.addAndGet(upheaval()),
                () -> IntStream.range(0, ROUNDS)
                        .mapToDouble(round -> datagrams.trial(SATURATING))
                        .min()
                        .orElseThrow());
        print("Forwarded while every router keeps changing, worst PDU/s", unstable);
        print(
                "Changed LSPs offered meanwhile, each second",
                Math.round(changes.get() * 1e9 / (System.nanoTime() - start)));
        print("Longest time between our 1 s hellos, ms", inArea.takeLongestSilence() / 1e6);
        print("Adjacencies lost", feeders().mapToInt(Feeder::downs).sum());
    }

    /** Until the router has acknowledged every LSP, and has a route to every system of the area. */
    private double learn() {
        List<Lsp> level1 = atLevel1(area.lsps());
        List<Lsp> level2 = backbone.lsps();
        long start = inArea.feed(level1);
        left.feed(level2);
        Testbed.eventually(() -> assertThat(feeders()).allMatch(Feeder::isAcknowledged));
        Testbed.eventually(() -> assertThat(appliance
                        .get("/routing/destination-systems?limit=1")
                        .required("total")
                        .asInt())
                .isGreaterThan(area.size()));
        return (System.nanoTime() - start) / 1e6;
    }

    private double pass(int round) {
        Lsp lsp = backbone.next(1 + round);
        var arrival = new CompletableFuture<Long>();
        right.onLsp(heard -> {
            if (heard.id().equals(lsp.id())) {
                arrival.complete(System.nanoTime());
            }
        });
        long start = left.feed(List.of(lsp));
        return (arrival.orTimeout(30, TimeUnit.SECONDS).join() - start) / 1e6;
    }

    /** Any change of the configuration makes the router work out every route anew. */
    private double decide(int round) {
        List<JsonNode> before = calculations();
        appliance.patch("/routing", "{\"characteristics\": {\"waitingTime\": %d}}".formatted(61 + round));
        Testbed.eventually(() -> assertThat(calculations()).hasSizeGreaterThan(before.size()));
        return calculations().stream()
                .filter(event -> !before.contains(event))
                .mapToDouble(event ->
                        event.requiredAt("/arguments/durationMicroseconds").asLong() / 1e3)
                .max()
                .orElseThrow();
    }

    private List<JsonNode> calculations() {
        return appliance.items("/routing/events?type=spfRun").stream()
                .filter(event ->
                        event.requiredAt("/arguments/trigger").asString().equals("configuration"))
                .toList();
    }

    /** Every router of both levels issues an LSP with other link metrics. Tells how many that were. */
    private int upheaval() {
        area.reweigh();
        backbone.reweigh();
        inArea.feed(atLevel1(area.lsps()));
        left.feed(backbone.lsps());
        return area.size() + backbone.size();
    }

    /** The neighbour's count less the router's, taken in a silence so that no hello is on its way. */
    private long unheardHellos() throws InterruptedException {
        String series = "isis_pdus_total{circuit=\"left\",direction=\"received\",type=\"p2pHello\"} ";
        left.setSilent(true);
        Thread.sleep(5_000);
        double heard = appliance
                .metrics()
                .lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow();
        long unheard = left.hellosSent() - (long) heard;
        left.setSilent(false);
        return unheard;
    }

    private static double worst(IntToDoubleFunction measurement) throws InterruptedException {
        double worst = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Thread.sleep(500);
            worst = Math.max(worst, measurement.applyAsDouble(round));
        }
        return worst;
    }

    private double whileForwarding(Callable<Double> measurement) throws Exception {
        return during(() -> datagrams.trial(SATURATING), measurement);
    }

    private static double during(Runnable load, Callable<Double> measurement) throws Exception {
        var over = new AtomicBoolean();
        var loading = new FutureTask<>(
                () -> {
                    while (!over.get()) {
                        load.run();
                    }
                },
                "");
        new Thread(loading).start();
        try {
            return measurement.call();
        } finally {
            over.set(true);
            loading.get();
        }
    }

    private Feeder feeder(Level level, String name, int subnet, int number) {
        bed.cable(router, name, ends, name);
        router.address(name, "192.0." + subnet + ".1/30");
        MacAddress mac = ends.mac(name);
        return bed.own(ends.call(() -> new Feeder(level, name, mac, Network.id(number), "192.0." + subnet + ".2")));
    }

    private Stream<Feeder> feeders() {
        return Stream.of(inArea, left, right);
    }

    private static List<Lsp> atLevel1(List<Lsp> lsps) {
        return lsps.stream()
                .map(lsp -> Lsp.of(
                        Level.L1,
                        lsp.id(),
                        lsp.sequenceNumber(),
                        lsp.remainingLifetime(),
                        LspFlags.of(Levels.LEVEL1),
                        lsp.tlvs()))
                .toList();
    }

    private static void print(String measure, Number value) {
        System.out.printf("| %s | %.0f |%n", measure, value.doubleValue());
    }
}
