package dev.hippity.benchmark;

import static dev.hippity.testbed.Testbed.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.Command;
import dev.hippity.testbed.Frr;
import dev.hippity.testbed.Host;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A router under test, on the interfaces left and right. */
interface Contender {
    String NET = "49.0001." + Network.UNDER_TEST + ".00";

    List<String> PLAIN_JAR = List.of(Appliance.JAVA, "-jar", Appliance.JAR.toString());

    /** The shipped script, with no options but those in the property {@code javaOptions}. */
    static List<String> asAUserStartsIt(List<String> javaOptions) {
        return Appliance.script(Stream.concat(javaOptions.stream(), Stream.of(System.getProperty("javaOptions", "")))
                .toList());
    }

    /** Forgets the network, and withdraws its routes. After the first change, SPF waits this long. */
    void reset(Duration spfDelay);

    /** After a change, SPF waits this long. */
    void delaySpf(Duration delay);

    /** Watches the left neighbour with BFD at this interval, with or without LFA. */
    void watchLeft(int milliseconds, boolean lfa);

    /** The memory that it holds, in octets, by each measure that it has. */
    Map<String, Long> memory();

    /** Has it tell Prometheus, if it can. */
    default void scrape() {}

    /** Until it has done what it does only after a start. */
    default void awaitRest() {}

    /** Its processes. */
    Stream<ProcessHandle> processes();

    /** The sum of a line of /proc/PID/status, in octets. */
    static long status(Contender contender, String line) {
        return contender
                .processes()
                .mapToLong(process ->
                        1024 * number(Command.run("cat", "/proc/" + process.pid() + "/status"), line + ":\\s+(\\d+)"))
                .sum();
    }

    static Stream<ProcessHandle> processesOn(Host host, String... programs) {
        return host.run(
                        "ip",
                        "netns",
                        "pids",
                        host.run("ip", "netns", "identify").strip())
                .lines()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .filter(process -> Stream.of(programs)
                        .anyMatch(program -> process.info().command().orElse("").endsWith("/" + program)))
                .filter(process -> !process.equals(ProcessHandle.current()));
    }

    private static long number(String text, String pattern) {
        return Long.parseLong(Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    /** FRR's zebra and isisd. */
    final class OfFrr implements Contender {
        private final Host host;
        private final Frr frr;
        private boolean runsBfd;

        OfFrr(Host host) {
            this.host = host;
            String circuit =
                    "interface %s\n ip router isis test\n isis network point-to-point\n isis hello-interval 1\n isis psnp-interval 1\n isis csnp-interval 600\n";
            frr = host.frr(
                    Frr.router(NET, "is-type level-2-only"), circuit.formatted("left"), circuit.formatted("right"));
        }

        @Override
        public void reset(Duration spfDelay) {
            frr.restartIsis();
            delay(spfDelay.toMillis());
        }

        @Override
        public void delaySpf(Duration delay) {
            delay(delay.toMillis());
        }

        @Override
        public void watchLeft(int milliseconds, boolean lfa) {
            if (!runsBfd) {
                frr.startBfd(milliseconds);
                frr.configure("interface left", "isis bfd", "isis bfd profile test");
                runsBfd = true;
            }
            frr.setBfdInterval(milliseconds);
            frr.configure("interface left", (lfa ? "" : "no ") + "isis fast-reroute lfa");
        }

        private void delay(long milliseconds) {
            frr.configure(
                    "router isis test",
                    "spf-delay-ietf init-delay %1$d short-delay %1$d long-delay %1$d holddown 0 time-to-learn 0"
                            .formatted(milliseconds));
        }

        @Override
        public Map<String, Long> memory() {
            return Map.of("resident", status(this, "VmRSS"));
        }

        @Override
        public Stream<ProcessHandle> processes() {
            return processesOn(host, "isisd", "zebra");
        }
    }

    /** The appliance as it is shipped, with history and metrics on. */
    final class OfHippity implements Contender {
        private final Host host;
        private final Appliance appliance;

        OfHippity(Host host, List<String> command) {
            this.host = host;
            appliance = appliance(host);
            appliance.launch(command);
            appliance.awaitReady();
        }

        /** Not started yet. */
        static Appliance appliance(Host host) {
            String circuit = "{name: %s, type: pointToPoint, isisHelloTimer: 1, l2DefaultMetric: 10}";
            return new Appliance(
                    host,
                    "{routing: {net: %s, type: level2Only}, circuits: [%s, %s]}"
                            .formatted(NET, circuit.formatted("left"), circuit.formatted("right")));
        }

        Appliance appliance() {
            return appliance;
        }

        @Override
        public void reset(Duration spfDelay) {
            appliance.post("/routing/actions/disable", "");
            delay(spfDelay.toMillis());
            appliance.post("/routing/actions/enable", "");
        }

        @Override
        public void delaySpf(Duration delay) {
            delay(delay.toMillis());
        }

        @Override
        public void watchLeft(int milliseconds, boolean lfa) {
            appliance.patch(
                    "/routing/circuits/left",
                    "{\"characteristics\": {\"bfd\": {\"interval\": %d}, \"fastReroute\": %s}}"
                            .formatted(milliseconds, lfa ? "\"lfa\"" : "null"));
        }

        private void delay(long milliseconds) {
            appliance.patch(
                    "/routing",
                    "{\"characteristics\": {\"spfDelay\": {\"initial\": %1$d, \"short\": %1$d, \"long\": %1$d}}}"
                            .formatted(milliseconds));
        }

        @Override
        public void awaitRest() {
            String pid = Long.toString(processes().findFirst().orElseThrow().pid());
            eventually(() -> assertThat(Command.run("ps", "-L", "-o", "comm=", "-p", pid))
                    .doesNotContain("hippity-warm-up"));
        }

        @Override
        public void scrape() {
            appliance.metrics();
        }

        @Override
        public Map<String, Long> memory() {
            long resident = status(this, "VmRSS");
            long highest = status(this, "VmHWM");
            String jcmd =
                    Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
            String histogram = Command.run(
                    jcmd, Long.toString(processes().findFirst().orElseThrow().pid()), "GC.class_histogram");
            return Map.of(
                    "resident",
                    resident,
                    "resident at its highest",
                    highest,
                    "live heap",
                    number(histogram, "Total\\s+\\d+\\s+(\\d+)"));
        }

        @Override
        public Stream<ProcessHandle> processes() {
            return processesOn(host, "java");
        }
    }
}
