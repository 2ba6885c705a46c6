package dev.hippity.appliance.networks.jobs;

import dev.hippity.appliance.rest.ClientConnection;
import dev.hippity.appliance.rest.Problem;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Lets only so many pieces of heavy work run at once, and only so many wait. */
public final class WorkLimiter {
    /** One core is left to the router. */
    public static final int QUESTIONS_AT_ONCE = Math.max(2, Runtime.getRuntime().availableProcessors() - 1);

    public static final Duration PATIENCE = Duration.ofSeconds(30);

    static final int MOST_WAITING = 32;

    /** How often work that waits looks whether its caller is still there. */
    private static final Duration GLANCE = Duration.ofMillis(250);

    private final Queue<Thread> queue = new ArrayDeque<>();
    private final Semaphore places;
    private final Duration patience;
    private final String what;
    private int free;

    public WorkLimiter(int atOnce, Duration patience, String what) {
        this.free = atOnce;
        this.places = new Semaphore(atOnce + MOST_WAITING);
        this.patience = patience;
        this.what = what;
    }

    /** Runs the work on the caller's thread once its turn comes, or throws a 503. */
    public <T> T run(Supplier<T> work) {
        if (!places.tryAcquire()) {
            throw busy();
        }
        try {
            awaitTurn();
            try {
                return work.get();
            } finally {
                endTurn();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Problem.unavailable("Hippity is stopping");
        } finally {
            places.release();
        }
    }

    /** First come, first served. */
    private synchronized void awaitTurn() throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        Thread me = Thread.currentThread();
        queue.add(me);
        try {
            while (free == 0 || !me.equals(queue.peek())) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    throw busy();
                }
                TimeUnit.NANOSECONDS.timedWait(this, Math.min(left, GLANCE.toNanos()));
                ClientConnection.checkOpen();
            }
            free--;
        } finally {
            queue.remove(me);
            notifyAll();
        }
    }

    private synchronized void endTurn() {
        free++;
        notifyAll();
    }

    private Problem busy() {
        return Problem.unavailable("Too many " + what + " are under way; try again shortly");
    }
}
