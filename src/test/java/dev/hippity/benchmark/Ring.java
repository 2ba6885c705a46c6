package dev.hippity.benchmark;

import static dev.hippity.testbed.Testbed.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.address.IpAddress;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Eight hosts in a ring of equal links, each with the interfaces west and east. Traffic goes from the source to the
 * loopback of router 3. When its last link is cut, routers 2, 1, 0 and 7 must all change their routes.
 *
 * <pre>
 * source --- 0 --- 1 --- 2 -x- 3
 *            |                 |
 *            7 --- 6 --- 5 --- 4
 * </pre>
 */
final class Ring implements AutoCloseable {
    private static final int SIZE = 8;
    private static final int TARGET = 3;

    private final Testbed bed = new Testbed();
    private final List<Host> routers =
            IntStream.range(0, SIZE).mapToObj(number -> bed.host("r" + number)).toList();
    private final Probes probes;

    Ring() throws IOException {
        // In this order the ends of the cut link differ in their indexes; else Linux may tell of its carrier a second
        // late.
        for (int number = 0; number < SIZE; number++) {
            Host router = routers.get(number);
            Host next = routers.get((number + 1) % SIZE);
            bed.cable(router, "east", next, "west");
            router.address("east", "10.1." + number + ".1/30");
            next.address("west", "10.1." + number + ".2/30");
            router.address("lo", loopback(number) + "/32");
        }
        Host source = bed.host("source");
        bed.cable(routers.get(0), "source", source, "router");
        routers.get(0).address("source", "192.0.2.1/30");
        source.address("router", "192.0.2.2/30");
        source.ip("route add 10.0.0.0/8 via 192.0.2.1");
        probes = bed.own(new Probes(source, routers.get(TARGET)));
    }

    List<Host> routers() {
        return routers;
    }

    String net(Host router) {
        return "49.0001.0000.0000.%04d.00".formatted(routers.indexOf(router) + 1);
    }

    /** Until every router has its shortest ways to the target, which between them use every link. */
    void awaitWhole() {
        IntStream.range(0, SIZE).filter(number -> number != TARGET).forEach(number -> {
            int eastward = Math.floorMod(TARGET - number, SIZE);
            eventually(() -> {
                String route = String.join(" ", routers.get(number).routesTo(loopback(TARGET) + "/32"));
                assertThat(route.contains("dev east")).as(route).isEqualTo(eastward <= SIZE / 2);
                assertThat(route.contains("dev west")).as(route).isEqualTo(eastward >= SIZE / 2);
            });
        });
    }

    /** The processor time that these programs have used on its routers. */
    Duration processorTime(String... programs) {
        return routers.stream()
                .flatMap(router -> Contender.processesOn(router, programs))
                .map(process -> process.info().totalCpuDuration().orElseThrow())
                .reduce(Duration.ZERO, Duration::plus);
    }

    /** Takes the target's end of the link down, so that router 2 loses carrier, and gives the milliseconds of loss. */
    double cut() throws IOException {
        return probes.loss(
                        List.of(IpAddress.parse(loopback(TARGET))),
                        () -> routers.get(TARGET).ip("link set dev west down"))
                .milliseconds();
    }

    void restore() {
        routers.get(TARGET).ip("link set dev west up");
    }

    private static String loopback(int number) {
        return "10.0.0." + (number + 1);
    }

    @Override
    public void close() {
        bed.close();
    }
}
