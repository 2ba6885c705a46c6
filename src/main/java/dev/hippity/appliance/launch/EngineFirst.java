package dev.hippity.appliance.launch;

import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.startup.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.event.ApplicationContextInitializedEvent;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationFailedEvent;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.context.event.SpringApplicationEvent;
import org.springframework.context.ApplicationListener;

/** Starts a real router as soon as the flags are read, so that it greets its neighbours while Spring is still starting. */
public final class EngineFirst implements ApplicationListener<SpringApplicationEvent> {
    private static final Logger LOG = LoggerFactory.getLogger(EngineFirst.class);

    private @Nullable Core core;
    private boolean stopped;

    @Override
    public synchronized void onApplicationEvent(SpringApplicationEvent event) {
        goNoFurtherIfStopped();
        if (event instanceof ApplicationEnvironmentPreparedEvent prepared) {
            core = Core.open(prepared.getEnvironment());
            if (isWorthIt(core)) {
                Routers routers = core.routers();
                SpringApplication.getShutdownHandlers().add(() -> stop(routers));
                routers.start();
            }
            if (core.warmUp() && hasCircuits(core)) {
                WarmUp.inTheBackground();
            }
        } else if (core != null && event instanceof ApplicationContextInitializedEvent initialised) {
            initialised.getApplicationContext().getBeanFactory().registerSingleton("core", core);
        } else if (core != null && event instanceof ApplicationStartedEvent) {
            noteFailure(core, false);
        } else if (core != null && event instanceof ApplicationFailedEvent) {
            noteFailure(core, true);
            close(core.routers());
        }
    }

    /** On a signal, Spring closes only a context that it has begun to fill, and the router is older than that. */
    private synchronized void stop(Routers routers) {
        stopped = true;
        close(routers);
    }

    /** Java is about to end, and Spring would call the rest of its start a failure. */
    private synchronized void goNoFurtherIfStopped() {
        try {
            while (stopped) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A service that fails at each start must not make its adjacencies flap each time. */
    private static boolean isWorthIt(Core core) {
        return hasCircuits(core) && !Files.exists(failureNote(core));
    }

    private static boolean hasCircuits(Core core) {
        return !core.routers().isLab()
                && !core.routers().pick(null).config().circuits().isEmpty();
    }

    private static void noteFailure(Core core, boolean failed) {
        try {
            if (!failed) {
                Files.deleteIfExists(failureNote(core));
            } else if (isWorthIt(core)) {
                DataFolder.write(failureNote(core), "");
            }
        } catch (IOException e) {
            LOG.debug("The outcome of this start is not noted", e);
        }
    }

    private static Path failureNote(Core core) {
        return core.folder().state(core.routers().isLab()).resolve("start-failed");
    }

    /** Spring has done so already, unless it ended before it had any bean. */
    private static void close(Routers routers) {
        try {
            if (routers.loop().isAlive()) {
                routers.close();
            }
        } catch (Exception e) {
            LOG.warn("The router did not stop cleanly", e);
        }
    }
}
