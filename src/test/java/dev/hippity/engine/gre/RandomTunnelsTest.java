package dev.hippity.engine.gre;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.model.Lookup;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.paths.PathQuestion;
import dev.hippity.analysis.paths.Paths;
import dev.hippity.engine.SimulatedRouter;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Metric;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random wires and tunnels, which come to rest after each cut with every IP route arriving. */
class RandomTunnelsTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noIpRouteLeadsIntoATunnel(int seed) {
        var random = new Random(seed);
        boolean narrow = seed % 2 == 1;
        boolean areas = seed % 4 > 1;
        Simulation net = Simulation.seeded(seed).defaults(narrow ? "metricStyle: narrow" : "", "");
        var islands = new Islands(net);
        int ip = 3 + random.nextInt(4);
        int all = ip + random.nextInt(3);
        for (int n = 0; n < all; n++) {
            String type = !areas ? "level2Only" : random.nextInt(3) == 0 ? "level1" : "level1And2";
            String protocols = n < ip ? "" : ", protocols: [clnp]";
            net.router("r" + n, areas && random.nextInt(3) == 0 ? "49.0002" : "49.0001", "type: " + type + protocols);
        }
        var joined = new HashSet<Integer>();
        var wires = new ArrayList<String>();
        for (int n = 0; n < ip + 3; n++) {
            boolean tunnel = n < 3;
            // A router with no IP gets no wire, where it would lose IP with no tunnel's help.
            int a = random.nextInt(tunnel ? all : ip);
            int b = random.nextInt(tunnel ? all : ip);
            if (a == b || !joined.add(1 << a | 1 << b)) {
                continue;
            }
            if (!tunnel) {
                String metric = areas ? "" : "l2DefaultMetric: " + (1 + random.nextInt(63));
                wires.add("w" + n);
                net.connect("w" + n, (random.nextBoolean() ? "type: pointToPoint, " : "") + metric, "r" + a, "r" + b);
            } else if (!areas && random.nextInt(4) == 0) {
                islands.tunnelToAnInterface("r" + a, "r" + b, "l2DefaultMetric: " + (narrow ? 63 : 16_000_000));
            } else {
                islands.tunnel("r" + a, "r" + b);
            }
        }

        for (int round = 0; round < 3; round++) {
            if (round > 0 && !wires.isEmpty()) {
                var wire = net.segment(wires.get(random.nextInt(wires.size())));
                (wire.isCut() ? (Runnable) wire::restore : (Runnable) wire::cut).run();
            }
            islands.settle();
            assertThat(islands.blackHoles()).isEmpty();
            if (!areas && !narrow) {
                theAnalysisAgrees(List.copyOf(net.routers()).subList(0, ip));
            }
        }

        // None is withheld without need. Narrow metrics can tie, which counts and loses nothing.
        boolean withheld = islands.warnings().contains("would send IP");
        if (withheld && !narrow) {
            String warnings = islands.warnings();
            islands.acceptIpLoss();
            islands.settle();
            assertThat(islands.blackHoles()).as(warnings).isNotEmpty();
        }
    }

    private static void theAnalysisAgrees(List<SimulatedRouter> routers) {
        for (SimulatedRouter from : routers) {
            var lookup = new Lookup(Network.of(from.lsps(Level.L2)), Map.of());
            for (SimulatedRouter to : routers) {
                if (from != to
                        && from.lsp(Level.L2, to.lspId()) != null
                        && !to.config().hasOnlyTunnels()) {
                    Paths paths = new PathQuestion(lookup, from.name(), to.loopback(), Metric.DEFAULT).answer();
                    assertThat(paths.outcome() == Paths.Outcome.DELIVERED)
                            .as("%s to %s", from.name(), to.name())
                            .isEqualTo(from.routeTo(to.name()) != null);
                }
            }
        }
    }
}
