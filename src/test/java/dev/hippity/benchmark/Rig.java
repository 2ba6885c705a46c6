package dev.hippity.benchmark;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.address.LspId;
import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.testbed.Command;
import dev.hippity.testbed.Feeder;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** One router between two scripted neighbours, and the measurements that are taken of it. Times are in milliseconds. */
final class Rig implements AutoCloseable {
    static final Duration PATIENCE = ofSeconds(Long.getLong("patience", 120));
    private static final int DEAR = 1_000_000;
    private static final int SPARE_ADDRESS = 11 << 24;

    /** How a cold synchronisation is run: LSPs a second, and how long SPF waits. */
    record Tuning(int rate, Duration spfDelay) {
        @Override
        public String toString() {
            return (rate == Integer.MAX_VALUE ? "unpaced" : rate + " LSPs/s") + ", SPF after " + spfDelay.toMillis()
                    + " ms";
        }
    }

    private final Testbed bed = new Testbed();
    private final Host peers = bed.host("peers");
    private final Network network;
    private final Feeder left;
    private final Feeder right;
    private final RouteWatch kernel;
    private final Contender contender;

    Rig(Network network, Function<Host, Contender> start) {
        this.network = network;
        Host router = bed.host("router");

        left = feeder(bed, router, peers, "left", 1, network.left());
        right = feeder(bed, router, peers, "right", 2, network.right());
        var sides = Map.of(
                router.link("left").path("ifindex").asInt(),
                Network.LEFT,
                router.link("right").path("ifindex").asInt(),
                Network.RIGHT);
        kernel = bed.own(router.call(() -> new RouteWatch(sides)));
        contender = start.apply(router);
    }

    static Feeder feeder(Testbed bed, Host router, Host peers, String side, int subnet, int number) {
        bed.cable(router, side, peers, side);
        router.address(side, "192.0." + subnet + ".1/30");
        MacAddress mac = peers.mac(side);
        return bed.own(peers.call(() -> new Feeder(side, mac, Network.id(number), "192.0." + subnet + ".2")));
    }

    Contender contender() {
        return contender;
    }

    int adjacenciesLost() {
        return left.downs() + right.downs();
    }

    Duration takeLongestSilence() {
        return Duration.ofNanos(left.takeLongestSilence());
    }

    /** Leaves the router with its adjacencies up and nothing learned. */
    void reset(Tuning tuning) throws InterruptedException {
        left.forget();
        kernel.expect(Map.of());
        contender.reset(tuning.spfDelay());
        kernel.await(PATIENCE).orElseThrow(() -> new IllegalStateException("the router left routes in the kernel"));
        // Long enough for the hello that ends the old adjacency.
        Thread.sleep(1_200);
        awaitAdjacencies(tuning);
    }

    private void awaitAdjacencies(Tuning tuning) throws InterruptedException {
        Testbed.eventually(() -> assertThat(left.isUp() && right.isUp()).isTrue());
        // For the router's own LSP to settle.
        Thread.sleep(1_500 + tuning.spfDelay().toMillis());
        left.setRate(tuning.rate());
    }

    /** What the first database after the start costs: its routes, its flooding onward, and all until the router rests. */
    Map<String, Double> takeFirstDatabase(Tuning tuning) throws InterruptedException {
        network.setProbeMetric(10);
        Map<Integer, Integer> routes = network.expectedRoutes();
        List<Lsp> lsps = network.lsps();
        Set<LspId> awaited = ConcurrentHashMap.newKeySet();
        lsps.forEach(lsp -> awaited.add(lsp.id()));
        var flooded = new CompletableFuture<Double>();
        right.onLsp(lsp -> {
            if (awaited.remove(lsp.id()) && awaited.isEmpty()) {
                flooded.complete((double) System.nanoTime());
            }
        });
        contender.delaySpf(tuning.spfDelay());
        awaitAdjacencies(tuning);
        kernel.expect(routes);
        long before = processorTime(contender.processes());
        long start = left.feed(lsps);
        var figures = new LinkedHashMap<String, Double>();
        figures.put("cold synchronisation", untilRight(start, PATIENCE));
        flooded.completeOnTimeout(Double.POSITIVE_INFINITY, PATIENCE.toSeconds(), TimeUnit.SECONDS);
        figures.put("the database in and out", (flooded.join() - start) / 1e6);
        awaitIdle();
        figures.put("processor time until it rests", (double) (processorTime(contender.processes()) - before));
        contender.scrape();
        figures.put("resident at its highest, MB", Contender.status(contender, "VmHWM") / 1e6);
        return figures;
    }

    /** An incident's pairs take minutes in a large network. What follows is measured beside that, as a user would meet it. */
    private static long timeCountingPairs(ProcessHandle process) {
        return Command.run("ps", "-L", "-o", "lwp=,comm=", "-p", Long.toString(process.pid()))
                .lines()
                .filter(thread -> thread.endsWith(" hippity-impact-"))
                .map(thread -> Path.of("/proc/%d/task/%s/schedstat"
                        .formatted(process.pid(), thread.strip().split(" ")[0])))
                .mapToLong(file -> Long.parseLong(
                                Testbed.unchecked(() -> Files.readString(file)).split(" ")[0])
                        / 1_000_000)
                .sum();
    }

    private static long processorTime(Stream<ProcessHandle> processes) {
        return processes
                .mapToLong(process ->
                        process.info().totalCpuDuration().orElseThrow().toMillis())
                .sum();
    }

    /** From the first LSP on the wire to the last route in the kernel; infinite if it takes longer than allowed. */
    double synchronise(Duration allowed) throws InterruptedException {
        network.setProbeMetric(10);
        kernel.expect(network.expectedRoutes());
        List<Lsp> lsps = network.lsps();
        awaitIdle();
        return untilRight(left.feed(lsps), allowed);
    }

    /** Waits until the router, and the benchmark itself, have all but stopped using the processors. */
    void awaitIdle() throws InterruptedException {
        List<ProcessHandle> all = Stream.concat(contender.processes(), Stream.of(ProcessHandle.current()))
                .toList();
        LongSupplier used = () -> processorTime(all.stream())
                - all.stream().mapToLong(Rig::timeCountingPairs).sum();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        long before;
        do {
            before = used.getAsLong();
            Thread.sleep(1_500);
        } while (used.getAsLong() - before > 100 && System.nanoTime() < deadline);
    }

    /** The router's memory once it has been scraped and left alone for a while. */
    Map<String, Long> memory(Duration rest) throws InterruptedException {
        contender.scrape();
        awaitIdle();
        Thread.sleep(rest.toMillis());
        return contender.memory();
    }

    /** Waits until the flooding that follows a synchronisation is over. */
    void settle() throws InterruptedException {
        contender.delaySpf(Duration.ZERO);
        var heard = new AtomicLong(System.nanoTime());
        right.onLsp(lsp -> heard.set(System.nanoTime()));
        Testbed.eventually(() -> assertThat(left.isAcknowledged()
                        && System.nanoTime() - heard.get() > ofSeconds(2).toNanos())
                .isTrue());
        awaitIdle();
    }

    double changeLink(int round) throws InterruptedException {
        network.setProbeMetric(round % 2 == 0 ? 30 : 10);
        kernel.expect(Network.address(network.probe()), round % 2 == 0 ? Network.RIGHT : Network.LEFT);
        return change(network.next(network.left()));
    }

    /** The left neighbour's links all become very dear, or cheap again, so that every route through it moves. */
    double changeManyRoutes(int round) throws InterruptedException {
        network.addToLeftLinks(round % 2 == 0 ? DEAR : -DEAR);
        kernel.expect(network.expectedRoutes());
        awaitIdle();
        return change(network.next(network.left()));
    }

    double changePrefix(int round) throws InterruptedException {
        kernel.expect(SPARE_ADDRESS, round % 2 == 0 ? Network.RIGHT : 0);
        return change(round % 2 == 0 ? network.next(network.right(), SPARE_ADDRESS) : network.next(network.right()));
    }

    /** A refreshed LSP, in on the left and out on the right. */
    double flood(int round) throws InterruptedException {
        Lsp lsp = network.next(1 + round % (network.right() - 1));
        var arrival = new CompletableFuture<Void>();
        right.onLsp(heard -> {
            if (heard.id().equals(lsp.id())) {
                arrival.complete(null);
            }
        });
        try (Stopwatch in = peers.call(() -> new Stopwatch("left", lsp.id()));
                Stopwatch out = peers.call(() -> new Stopwatch("right", lsp.id()))) {
            // FRR runs SPF for a refresh too, and must be let finish the last.
            Thread.sleep(100 + network.size() / 20);
            left.feed(List.of(lsp));
            arrival.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
            return peers.call(() -> Duration.between(in.read(), out.read()).toNanos() / 1e6);
        }
    }

    private double change(Lsp lsp) throws InterruptedException {
        double time = untilRight(left.feed(List.of(lsp)), PATIENCE);
        Thread.sleep(100 + (long) Math.min(time, 5_000));
        return time;
    }

    private double untilRight(long start, Duration allowed) throws InterruptedException {
        OptionalLong end = kernel.await(allowed.minusNanos(System.nanoTime() - start));
        return end.isPresent() ? (end.getAsLong() - start) / 1e6 : Double.POSITIVE_INFINITY;
    }

    @Override
    public void close() {
        bed.close();
    }
}
