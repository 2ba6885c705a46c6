package dev.hippity.appliance.networks.jobs;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;

class JobProgressTest {
    private long second;
    private final JobProgress job = new JobProgress(
            "what-if", ofSeconds(120), "what-if-time", () -> ofSeconds(second).toNanos());

    @Test
    void hopelessWorkEndsAfterItsTrial() {
        DoubleConsumer progress = job.start();
        second = 9;
        progress.accept(0.001);
        second = 10;
        assertThatThrownBy(() -> progress.accept(0.01))
                .hasMessage("The what-if would take about 1000 s, and --hippity.analysis.what-if-time allows 120 s");
    }

    @Test
    void workThatMayStillSpeedUpRunsUntilItsTimeIsOver() {
        second = 1_000;
        DoubleConsumer progress = job.start();
        second = 1_120;
        progress.accept(0.6);
        assertThat(job.progress()).isEqualTo(0.6);
        second = 1_121;
        assertThatThrownBy(() -> progress.accept(0.61)).hasMessageContaining("allows 120 s");
    }

    @Test
    void workThatIsCancelledWhileItWaitsNeverStarts() {
        job.cancel();
        assertThatThrownBy(job::start).hasMessage("The what-if was cancelled");
    }
}
