package dev.hippity.appliance.networks.jobs;

import static java.time.Duration.ofSeconds;

import dev.hippity.appliance.rest.ClientConnection;
import dev.hippity.appliance.rest.Problem;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/** Follows long work, and ends it with a {@link Problem} when it is cancelled, its caller has gone, or it is out of time, or sure to run out. */
public final class JobProgress {
    /** Long enough for Java to have compiled the work, so that its pace means something. */
    private static final Duration TRIAL = ofSeconds(10);

    private final String work;
    private final Duration limit;
    private final String flag;
    private final LongSupplier nanoTime;
    private volatile double progress;
    private volatile boolean cancelled;

    public JobProgress(String work, Duration limit, String flag, LongSupplier nanoTime) {
        this.work = work;
        this.limit = limit;
        this.flag = flag;
        this.nanoTime = nanoTime;
    }

    /** Starts the clock, and gives what the work must tell of its progress, from 0 to 1. */
    public DoubleConsumer start() {
        long started = nanoTime.getAsLong();
        DoubleConsumer watch = done -> check(done, Duration.ofNanos(nanoTime.getAsLong() - started));
        check(0, Duration.ZERO);
        return watch;
    }

    public double progress() {
        return progress;
    }

    void cancel() {
        cancelled = true;
    }

    private void check(double done, Duration taken) {
        progress = done;
        if (cancelled) {
            throw Problem.conflict("The " + work + " was cancelled");
        }
        ClientConnection.checkOpen();
        double seconds = done == 0 ? 0 : taken.toNanos() / 1e9 / done;
        boolean hopeless = taken.compareTo(TRIAL) >= 0 && seconds > 2.0 * limit.toSeconds();
        if (done < 1 && (hopeless || taken.compareTo(limit) > 0)) {
            throw Problem.beyondLimits("The %s would take about %d s, and --hippity.analysis.%s allows %d s"
                    .formatted(work, (long) Math.ceil(seconds), flag, limit.toSeconds()));
        }
    }
}
