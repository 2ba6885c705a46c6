package dev.hippity.appliance.routers;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static java.util.Objects.requireNonNull;

import dev.hippity.appliance.rest.Problem;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.router.RouterObserver;
import dev.hippity.platform.loop.EventLoop;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One real router, or all those of a lab. They share one loop. */
public final class Routers implements AutoCloseable {
    private static final Duration PATIENCE = ofMinutes(2);

    /** Beyond the drain: for the announcements of a restart, and for a busy loop. */
    private static final Duration MARGIN = ofSeconds(10);

    private final EventLoop loop;
    private final boolean lab;
    private final List<RunningRouter> all;
    private final Map<String, RunningRouter> byName;
    private final AutoCloseable platform;
    private volatile boolean running;

    /** The platform is closed after the routers have stopped. */
    public Routers(EventLoop loop, boolean lab, List<RunningRouter> all, AutoCloseable platform) {
        this.loop = loop;
        this.lab = lab;
        this.all = List.copyOf(all);
        this.byName = all.stream().collect(Collectors.toMap(RunningRouter::name, router -> router));
        this.platform = platform;
    }

    public EventLoop loop() {
        return loop;
    }

    public boolean isLab() {
        return lab;
    }

    public List<RunningRouter> all() {
        return all;
    }

    /** By its name, or else by its present hostname or its system ID; with neither given, the first. */
    public RunningRouter pick(@Nullable String name) {
        if (name == null) {
            return all.get(0);
        }
        return find(name).orElseThrow(() -> Problem.noSuch("router", name));
    }

    public Optional<RunningRouter> find(String name) {
        return Optional.ofNullable(byName.get(name))
                .or(() -> all.stream()
                        .filter(router -> name.equals(router.config().routing().find(RoutingSettings.HOSTNAME)))
                        .findFirst())
                .or(() -> all.stream()
                        .filter(router -> name.equalsIgnoreCase(router.name())
                                || name.equalsIgnoreCase(
                                        router.config().routing().find(RoutingSettings.HOSTNAME))
                                || name.equalsIgnoreCase(
                                        router.config().systemId().toString()))
                        .findFirst());
    }

    /** Waits for the loop's answer. What the command threw is thrown here; a loop that is stuck gives a 503. */
    public static <T> T await(CompletableFuture<T> answer, Duration patience) {
        try {
            return answer.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw Problem.unavailable("The router is too busy to answer");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Problem.unavailable("Hippity is stopping");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RejectedExecutionException refusal) {
                throw Problem.unavailable("No answer: " + refusal.getMessage());
            }
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
        }
    }

    /** Starts them with nobody listening yet. */
    public void start() {
        startWith(RunningRouter::start);
    }

    /** Starts them if need be. Each observer hears all that its router has done. */
    void observe(Map<RunningRouter, RouterObserver> observers) {
        startWith(router -> router.observe(requireNonNull(observers.get(router))));
    }

    /** Drains, or announces a restart. A lab's routers all stop together, and carry no traffic. */
    void prepareToStop() {
        if (running && !lab) {
            RunningRouter router = pick(null);
            var ready = new CompletableFuture<Boolean>();
            loop.execute(() -> router.prepareToStop(() -> ready.complete(true)));
            await(ready, router.config().get(RoutingSettings.DRAIN_ON_STOP).plus(MARGIN));
        }
    }

    void stop() {
        if (running) {
            running = false;
            onLoop(RunningRouter::stop);
        }
    }

    /** They are still running here only if the rest of the appliance could not start. */
    @Override
    public void close() throws Exception {
        try (loop;
                platform) {
            try {
                prepareToStop();
            } finally {
                stop();
            }
        }
    }

    private void startWith(Consumer<RunningRouter> step) {
        running = true;
        if (!loop.isAlive()) {
            loop.start();
        }
        onLoop(step);
    }

    private void onLoop(Consumer<RunningRouter> step) {
        await(
                loop.call(() -> {
                    all.forEach(step);
                    return true;
                }),
                PATIENCE);
    }
}
