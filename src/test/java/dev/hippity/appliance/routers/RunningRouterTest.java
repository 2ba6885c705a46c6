package dev.hippity.appliance.routers;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.port.Precedence;
import dev.hippity.engine.router.Platform;
import dev.hippity.engine.router.Router;
import dev.hippity.engine.router.RouterSnapshot;
import dev.hippity.engine.time.Timers;
import dev.hippity.platform.loop.EventLoop;
import dev.hippity.platform.simulated.SimulatedNetwork;
import java.time.InstantSource;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RunningRouterTest {
    @Test
    void aCommandSeesEveryChangeThatWasMadeBeforeIt() {
        try (var loop = new EventLoop()) {
            var timers = new Timers(loop.timerQueue(), new SplittableRandom(1), InstantSource.system());
            var host = new SimulatedNetwork(timers).host("router");
            var router = new RunningRouter("router", loop, new Platform(timers, loop, host, host), withCircuits());
            router.observe(event -> {});
            loop.start();

            // Both come while the loop is in the middle of a turn, with its commands still to be served.
            var answer = CompletableFuture.completedFuture(router)
                    .thenComposeAsync(
                            same -> {
                                router.run(withCircuits("first"));
                                router.run(withCircuits("second"));
                                return router.submit(Router::snapshot);
                            },
                            work -> loop.offer(Precedence.HELLO, 0, work));

            RouterSnapshot seen = Routers.await(answer, ofSeconds(20));
            assertThat(seen.circuits()).containsOnlyKeys("second");
            assertThat(router.snapshot().circuits()).containsOnlyKeys("second");
        }
    }

    private static RouterConfig withCircuits(String... names) {
        return RouterConfig.parse(
                Map.of(
                        "routing",
                        Map.of("net", "49.0001.0000.0000.0001.00"),
                        "circuits",
                        Stream.of(names)
                                .map(name -> Map.of("name", name, "type", "passive"))
                                .toList()),
                null);
    }
}
