package dev.hippity.appliance.networks.jobs;

import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.security.Caller;
import dev.hippity.engine.attribute.Words;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;

/**
 * One piece of long work, and what came of it.
 *
 * @param owner the key of the network that it is about
 * @param caller who has asked for it
 * @param plan what its caller wants remembered of it
 */
public record Job<P, R>(
        String id,
        Job.Kind<P, R> kind,
        String owner,
        Caller caller,
        P plan,
        JobProgress progress,
        CompletableFuture<R> result) {
    private static final Logger LOG = LoggerFactory.getLogger(Job.class);

    /** Its time is limited by the flag {@code --hippity.analysis.NAME-time}. */
    @SuppressWarnings("UnusedTypeParameter") // They give its jobs their types when they are looked up.
    public record Kind<P, R>(String name, Duration time) {}

    public enum State {
        RUNNING,
        DONE,
        CANCELLED,
        FAILED;

        @Override
        public String toString() {
            return Words.of(this);
        }
    }

    /** @param problem why it failed */
    public record Outcome<R>(
            State state, @Nullable R result, @Nullable String problem) {}

    public Job(Kind<P, R> kind, String owner, P plan) {
        this(
                UUID.randomUUID().toString(),
                kind,
                owner,
                Caller.current(),
                plan,
                new JobProgress(kind.name, kind.time, kind.name + "-time", System::nanoTime),
                new CompletableFuture<>());
    }

    public Outcome<R> outcome() {
        if (!result.isDone() || result.isCancelled()) {
            return new Outcome<>(result.isCancelled() ? State.CANCELLED : State.RUNNING, null, null);
        }
        return result.handle((value, cause) -> cause == null
                        ? new Outcome<>(State.DONE, value, null)
                        : new Outcome<R>(
                                State.FAILED, null, cause instanceof Problem ? cause.getMessage() : "See the log"))
                .join();
    }

    /** Whatever ends the work ends the job; an error too, or it would seem to run for ever. */
    void run(Function<DoubleConsumer, R> work) {
        try {
            result.complete(work.apply(progress.start()));
        } catch (Problem stopped) {
            result.completeExceptionally(stopped);
        } catch (RuntimeException | Error bug) {
            result.completeExceptionally(bug);
            LOG.error("A {} failed", kind.name, bug);
        }
    }

    /** Whether the request under way may end it. */
    public boolean isCallersToEnd() {
        return Caller.current().mayActFor(caller);
    }

    public void checkCallersToEnd() {
        if (!isCallersToEnd()) {
            throw new Problem(
                    HttpStatus.FORBIDDEN,
                    "This " + kind.name + " belongs to " + Words.quoted(caller.name())
                            + "; only that caller or an admin may end it");
        }
    }

    void cancel() {
        result.cancel(false);
        progress.cancel();
    }
}
