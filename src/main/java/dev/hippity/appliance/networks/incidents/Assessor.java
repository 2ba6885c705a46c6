package dev.hippity.appliance.networks.incidents;

import dev.hippity.analysis.incident.Assessment;
import dev.hippity.analysis.incident.IncidentTracker;
import dev.hippity.appliance.memory.NoRoomException;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.jobs.AnalysisSettings;
import dev.hippity.appliance.networks.jobs.JobProgress;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.platform.memory.Heap;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** Works out the impact of incidents. Prefixes and pairs have a thread each, so that no long count holds up a message. */
@Component
final class Assessor implements AutoCloseable {
    /** Each holds a model of the network. */
    private static final long MOST_WAITING = 1_000;

    private final Routers routers;
    private final WorkMemory memory;
    private final Duration limit;
    private final Map<Object, Assessment> latest = new ConcurrentHashMap<>();
    private final AtomicLong waitingOctets = new AtomicLong();
    private final ExecutorService prefixes =
            Executors.newSingleThreadExecutor(work -> new Thread(work, "hippity-impact"));
    private final ExecutorService pairs =
            Executors.newSingleThreadExecutor(work -> new Thread(work, "hippity-impact-pairs"));

    Assessor(Routers routers, WorkMemory memory, AnalysisSettings settings) {
        this.routers = routers;
        this.memory = memory;
        this.limit = settings.whatIfTime();
    }

    /** It ends any earlier work under the same key. The result is given on {@code thread}. */
    void assess(Object key, Assessment work, Executor thread, IncidentTracker.Result result) {
        latest.put(key, work);
        var task = new Task(key, work, thread, result);
        if (latest.size() > MOST_WAITING) {
            task.give(
                    Assessment.Impact.UNKNOWN.lacking("prefixes and pairs", "too many incidents were waiting"), false);
        } else {
            task.run(prefixes, Assessment.Impact.UNKNOWN, "prefixes and pairs", work::prefixes, task::countPairs);
        }
    }

    @Override
    public void close() {
        latest.clear();
        prefixes.shutdownNow();
        pairs.shutdownNow();
    }

    private final class Task {
        private final Object key;
        private final Assessment work;
        private final Executor thread;
        private final IncidentTracker.Result result;

        Task(Object key, Assessment work, Executor thread, IncidentTracker.Result result) {
            this.key = key;
            this.work = work;
            this.thread = thread;
            this.result = result;
        }

        void countPairs(Assessment.Impact known) {
            long waiting = waitingOctets.addAndGet(work.memory());
            if (waiting > work.memory() && waiting > Heap.OURS.historyStep()) {
                waitingOctets.addAndGet(-work.memory());
                give(known.lacking("pairs of routers", "too many incidents were waiting"), false);
                return;
            }
            give(known, true);
            run(pairs, known, "pairs of routers", progress -> work.withPairs(known, progress), whole -> {
                waitingOctets.addAndGet(-work.memory());
                give(whole, false);
            });
        }

        void run(
                Executor on,
                Assessment.Impact known,
                String what,
                Function<DoubleConsumer, Assessment.Impact> part,
                Consumer<Assessment.Impact> then) {
            execute(on, () -> {
                Assessment.Impact found = known.lacking(what, "the work failed");
                try (var unused = memory.open()) {
                    memory.take(WorkMemory.Use.ANSWER, work.memory());
                    found = part.apply(watch());
                } catch (NoRoomException e) {
                    found = known.lacking(what, "there was no memory");
                } finally {
                    then.accept(found);
                }
            });
        }

        void give(Assessment.Impact impact, boolean more) {
            execute(thread, () -> {
                if (more ? work.equals(latest.get(key)) : latest.remove(key, work)) {
                    result.accept(impact, more);
                }
            });
        }

        private DoubleConsumer watch() {
            DoubleConsumer limited = new JobProgress("count", limit, "what-if-time", System::nanoTime).start();
            return done -> {
                try {
                    limited.accept(done);
                } catch (Problem tooLong) {
                    throw new CancellationException("that takes longer than --hippity.analysis.what-if-time allows");
                }
                if (!work.equals(latest.get(key))) {
                    throw new CancellationException("the incident has changed");
                }
            };
        }

        private void execute(Executor on, Runnable task) {
            try {
                on.execute(() -> routers.loop().faults().guard(task));
            } catch (RejectedExecutionException stopping) {
                latest.remove(key, work);
            }
        }
    }
}
