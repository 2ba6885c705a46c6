package dev.hippity.appliance.networks.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.hippity.analysis.Sketch;
import dev.hippity.analysis.importer.capture.Captures;
import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.questions.Networks;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** More questions than may run and wait. */
class BusyTest {
    @Test
    void oneQuestionTooManyGets503AndTheRestOfTheApiGoesOn() throws InterruptedException {
        TestAppliance appliance = TestAppliance.shared();
        Networks networks = appliance.bean(Networks.class);
        Api api = appliance.viewer();
        var release = new CompletableFuture<Boolean>();
        List<Thread> askers = Stream.generate(() -> new Thread(() -> await().atMost(Api.PATIENCE)
                        .pollInSameThread()
                        .pollDelay(Duration.ZERO)
                        .ignoreExceptions()
                        .until(() -> networks.inTurn(release::join))))
                .limit(WorkLimiter.QUESTIONS_AT_ONCE + WorkLimiter.MOST_WAITING)
                .toList();
        try {
            for (Thread asker : askers) {
                asker.start();
            }
            await().atMost(Api.PATIENCE).until(() -> askers.stream().allMatch(BusyTest::isInLimiter));
            Api.Reply refusal = api.send("GET", "/networks/live/topology");

            assertThat(refusal.expect(503).get("detail").asString()).contains("Too many questions");
            assertThat(refusal.header("Retry-After")).isEqualTo("5");
            api.get("/routing/routes");
        } finally {
            release.complete(true);
        }
        for (Thread asker : askers) {
            asker.join();
        }
        api.get("/networks/live/topology");
    }

    @Test
    void aFifthSweepIsRefusedUntilOneIsCancelled() {
        Api api = TestAppliance.shared().admin();
        byte[] capture = Captures.pcap(Sketch.grid(40, 40, () -> 10).lsps().stream()
                .map(lsp -> Captures.seen(1, lsp))
                .toArray(Captures.Seen[]::new));
        String network = "/networks/"
                + api.send("POST", "/networks", capture).expect(201).get("id").asString();
        String sweeps = network + "/sweeps";
        try {
            List<String> started = Stream.generate(
                            () -> api.post(sweeps, "").expect(202).get("id").asString())
                    .limit(4)
                    .toList();
            assertThat(api.post(sweeps, "").expect(409).get("detail").asString())
                    .contains("cancel one");
            api.send("DELETE", sweeps + "/" + started.get(3)).expect(200);
            api.post(sweeps, "").expect(202);
        } finally {
            api.items(sweeps)
                    .forEach(sweep ->
                            api.send("DELETE", sweeps + "/" + sweep.get("id").asString()));
            api.send("DELETE", network);
        }
        WorkMemory memory = TestAppliance.shared().bean(WorkMemory.class);
        await().atMost(Api.PATIENCE).until(() -> memory.used() == 0);
    }

    @Test
    void aWaitThatIsTooLongIsRefusedAndCostsNoPlace() {
        var limiter = new WorkLimiter(1, Duration.ZERO, "imports");
        for (int round = 0; round < 2 * WorkLimiter.MOST_WAITING; round++) {
            assertThatThrownBy(() -> limiter.run(() -> limiter.run(() -> "inner")))
                    .hasMessageContaining("Too many imports");
        }
        assertThat(limiter.run(() -> "alone")).isEqualTo("alone");
    }

    private static boolean isInLimiter(Thread thread) {
        return thread.getState() != Thread.State.RUNNABLE
                && Stream.of(thread.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().equals(WorkLimiter.class.getName()));
    }
}
