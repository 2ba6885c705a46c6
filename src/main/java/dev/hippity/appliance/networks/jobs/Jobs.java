package dev.hippity.appliance.networks.jobs;

import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.rest.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Schedules long work. A caller either waits for its job, which then runs on the caller's thread, or leaves it to the
 * background, where jobs run one at a time and the last few are remembered.
 */
@Component
public final class Jobs {
    static final int MOST_IN_BACKGROUND = 4;
    static final int MOST_KEPT = 16;

    /** What a job needs until it ends; after that only its result is kept. */
    private record Work(Runnable task, WorkMemory.Claim memory) {}

    private final WorkMemory memory;

    /** One turn is always left to the quick questions. */
    private final WorkLimiter foreground =
            new WorkLimiter(WorkLimiter.QUESTIONS_AT_ONCE - 1, WorkLimiter.PATIENCE, "what-ifs");

    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "hippity-jobs"));
    private final List<Job<?, ?>> awaited = new ArrayList<>();
    private final List<Job<?, ?>> background = new ArrayList<>();
    private final Map<String, Work> waiting = new HashMap<>();

    Jobs(WorkMemory memory) {
        this.memory = memory;
    }

    /** Throws what the work throws. The work starts the clock, so that waiting for a turn does not count. */
    public <P, R> R await(Job<P, R> job, Function<JobProgress, R> work) {
        synchronized (this) {
            awaited.add(job);
        }
        try {
            return foreground.run(() -> work.apply(job.progress()));
        } finally {
            synchronized (this) {
                awaited.remove(job);
            }
        }
    }

    /** The memory that the calling thread has taken goes with the job. */
    public synchronized <P, R> void start(Job<P, R> job, Function<DoubleConsumer, R> work) {
        if (background.stream().filter(each -> !each.result().isDone()).count() >= MOST_IN_BACKGROUND) {
            throw Problem.conflict(MOST_IN_BACKGROUND
                    + " sweeps and optimisations are running or waiting; cancel one, or let it finish");
        }
        if (thread.isShutdown()) {
            throw Problem.unavailable("Hippity is stopping");
        }
        if (background.size() >= MOST_KEPT) {
            background.stream()
                    .filter(each -> each.result().isDone())
                    .findFirst()
                    .ifPresent(background::remove);
        }
        background.add(job);
        waiting.put(job.id(), new Work(() -> job.run(work), memory.keep()));
        thread.execute(() -> take(job).ifPresent(taken -> {
            try (var unused = taken.memory) {
                taken.task.run();
            }
        }));
    }

    /** The oldest first. */
    public synchronized <P, R> List<Job<P, R>> of(Job.Kind<P, R> kind, String owner) {
        return all(kind).filter(job -> job.owner().equals(owner)).toList();
    }

    public synchronized <P, R> Optional<Job<P, R>> find(Job.Kind<P, R> kind, String id) {
        return all(kind).filter(job -> job.id().equals(id)).findFirst();
    }

    public void cancel(Job<?, ?> job) {
        job.cancel();
        take(job).ifPresent(work -> work.memory.close());
    }

    /** For a network that is gone. */
    public synchronized void forget(String owner) {
        all().filter(job -> job.owner().equals(owner)).forEach(this::cancel);
        background.removeIf(job -> job.owner().equals(owner));
    }

    /** Before the web server waits for its requests to end. */
    @EventListener(ContextClosedEvent.class)
    synchronized void stop() {
        all().forEach(this::cancel);
        thread.shutdown();
    }

    @SuppressWarnings("unchecked") // A job has the types of its kind.
    private <P, R> Stream<Job<P, R>> all(Job.Kind<P, R> kind) {
        return all().filter(job -> job.kind().equals(kind)).map(job -> (Job<P, R>) job);
    }

    private Stream<Job<?, ?>> all() {
        return Stream.concat(awaited.stream(), background.stream());
    }

    private synchronized Optional<Work> take(Job<?, ?> job) {
        return Optional.ofNullable(waiting.remove(job.id()));
    }
}
