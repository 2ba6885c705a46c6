package dev.hippity.appliance.routers;

import dev.hippity.engine.router.RouterObserver;

/** A bean that observes each router from its first moment. */
public interface RouterWatcher {
    /** Called once for each router, whose observer is then told on the loop all that it has done. */
    RouterObserver watch(RunningRouter router);
}
