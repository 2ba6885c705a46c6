package dev.hippity.benchmark;

import static java.time.Duration.ofMillis;

import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.Feeder;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;

/**
 * From the start of the process to its first hello and its first answer, in an empty data folder. The argument is the jar
 * of an earlier release to compare with. {@code -Drounds=N} sets the starts of each.
 */
public final class Startup {
    private record Times(double hello, double answer) {}

    private Startup() {}

    public static void main(String[] arguments) {
        var commands = new LinkedHashMap<String, List<String>>();
        for (String jar : arguments) {
            commands.put(
                    jar,
                    List.of(
                            Appliance.JAVA,
                            "-jar",
                            Path.of(jar).toAbsolutePath().toString()));
        }
        commands.put("java -jar", Contender.PLAIN_JAR);
        commands.put("./hippity", Contender.asAUserStartsIt(List.of()));
        var times = new LinkedHashMap<String, List<Times>>();
        for (int round = Integer.getInteger("rounds", 5); round > 0; round--) {
            commands.forEach((name, command) ->
                    times.computeIfAbsent(name, any -> new ArrayList<>()).add(start(command)));
        }
        double base = series(times.values().iterator().next(), Times::hello).median();
        System.out.printf(
                "| Median, ms | First hello | Ratio | REST | Ratio to the first row's hello |%n|---|---|---|---|---|%n");
        times.forEach((name, each) -> {
            Series hello = series(each, Times::hello);
            Series answer = series(each, Times::answer);
            System.out.printf(
                    "| %s | %s | %.2f | %s | %.2f |%n",
                    name, hello, hello.median() / base, answer, answer.median() / base);
        });
        System.exit(0);
    }

    private static Series series(List<Times> all, ToDoubleFunction<Times> part) {
        return new Series(all.stream().mapToDouble(part).toArray());
    }

    private static Times start(List<String> command) {
        try (var bed = new Testbed()) {
            Host router = bed.host("router");
            Host peers = bed.host("peers");
            Feeder left = Rig.feeder(bed, router, peers, "left", 1, 1);
            Rig.feeder(bed, router, peers, "right", 2, 2);
            Appliance appliance = Contender.OfHippity.appliance(router);
            long start = System.nanoTime();
            appliance.launch(command);
            // The test bed's own polling is too coarse, and a refused request too dear.
            while (appliance.process().isAlive() && !router.call(Startup::isListening)) {
                LockSupport.parkNanos(ofMillis(20).toNanos());
            }
            appliance.get("/routing");
            long answered = System.nanoTime();
            return new Times((left.firstHello().join() - start) / 1e6, (answered - start) / 1e6);
        }
    }

    private static boolean isListening() {
        try (var socket = new Socket("127.0.0.1", 8080)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }
}
