package dev.hippity.appliance.networks.jobs;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.memory.WorkMemory;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class JobsTest {
    private static final Job.Kind<String, String> KIND = new Job.Kind<>("sweep", ofSeconds(60));

    private final WorkMemory memory = new WorkMemory(1 << 20, Duration.ZERO);
    private final Jobs jobs = new Jobs(memory);

    @AfterEach
    void stop() {
        jobs.stop();
    }

    @Test
    void anErrorFailsItsJobFreesItsMemoryAndLeavesTheNextToRun() {
        var failing = start("live:ann", progress -> {
            throw new StackOverflowError("planted");
        });
        var next = start("live:ann", progress -> "done");

        await().atMost(Api.PATIENCE).until(() -> next.result().isDone() && memory.used() == 0);
        assertThat(failing.outcome()).isEqualTo(new Job.Outcome<>(Job.State.FAILED, null, "See the log"));
        assertThat(next.outcome()).isEqualTo(new Job.Outcome<>(Job.State.DONE, "done", null));
    }

    @Test
    void eachOwnerHasItsOwnJobsAndTakesThemWithIt() {
        var release = new CompletableFuture<String>();
        var anns = start("live:ann", progress -> release.join());
        var bobs = start("live:bob", progress -> "never");
        assertThat(jobs.of(KIND, "live:ann")).containsExactly(anns);

        jobs.forget("live:bob");
        release.complete("done");

        await().atMost(Api.PATIENCE).until(() -> anns.result().isDone() && memory.used() == 0);
        assertThat(bobs.outcome().state()).isEqualTo(Job.State.CANCELLED);
        assertThat(jobs.find(KIND, bobs.id())).isEmpty();
        assertThat(anns.outcome().result()).isEqualTo("done");
    }

    private Job<String, String> start(String owner, Function<DoubleConsumer, String> work) {
        var job = new Job<>(KIND, owner, "plan");
        try (var unused = memory.open()) {
            memory.take(WorkMemory.Use.ANSWER, 200_000);
            jobs.start(job, work);
        }
        return job;
    }
}
