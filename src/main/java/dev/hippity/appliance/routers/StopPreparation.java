package dev.hippity.appliance.routers;

import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Lets the router drain, or announce its restart, before anything else stops, so that REST and metrics can show it. */
@Component
final class StopPreparation implements SmartLifecycle {
    private final Routers routers;
    private volatile boolean running;

    StopPreparation(Routers routers) {
        this.routers = routers;
    }

    @Override
    public void start() {
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        routers.prepareToStop();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return Integer.MAX_VALUE;
    }
}
