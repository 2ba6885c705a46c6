package dev.hippity.appliance.routers;

import dev.hippity.appliance.rest.RequestPart;
import dev.hippity.engine.attribute.Syntaxes;
import dev.hippity.engine.bgp.rib.RibListener;
import dev.hippity.engine.event.Event;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.update.FeedState;
import dev.hippity.engine.isis.update.LspChange;
import dev.hippity.engine.router.RouterObserver;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** Gives the routers their observers before the web server starts, and stops them after it, which tells their neighbours. */
@Component
public final class RouterLifecycle implements SmartLifecycle {
    /** What must hear a router's first and last words takes a lower phase. */
    public static final int PHASE = 0;

    private final Routers routers;
    private final ObjectProvider<RouterWatcher> watchers;
    private volatile boolean running;

    RouterLifecycle(Routers routers, ObjectProvider<RouterWatcher> watchers) {
        this.routers = routers;
        this.watchers = watchers;
    }

    @Bean
    static RequestPart<RunningRouter> routerPart(Routers routers) {
        return new RequestPart<>(
                RunningRouter.class,
                request -> routers.pick(RequestPart.query(request, "router", Syntaxes.TEXT)),
                List.of(RequestPart.Input.query(
                        "router", Syntaxes.TEXT, "In a lab, the router's hostname; the first by default.")));
    }

    @Override
    public void start() {
        List<RouterWatcher> all = watchers.orderedStream().toList();
        Map<RunningRouter, RouterObserver> observers = new HashMap<>();
        routers.all()
                .forEach(router -> observers.put(
                        router,
                        new Observers(
                                all.stream().map(each -> each.watch(router)).toList())));
        running = true;
        routers.observe(observers);
    }

    @Override
    public void stop() {
        running = false;
        routers.stop();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    @Override
    public int getPhase() {
        return PHASE;
    }

    private record Observers(List<RouterObserver> all) implements RouterObserver {
        @Override
        public void event(Event event) {
            all.forEach(observer -> observer.event(event));
        }

        @Override
        public void lspChanged(LspChange change) {
            all.forEach(observer -> observer.lspChanged(change));
        }

        @Override
        public void feedChanged(Level level, FeedState state) {
            all.forEach(observer -> observer.feedChanged(level, state));
        }

        /** Only one keeps the networks. */
        @Override
        public RibListener bgpLs() {
            return all.stream()
                    .map(RouterObserver::bgpLs)
                    .filter(listener -> !listener.equals(RibListener.NONE))
                    .findFirst()
                    .orElse(RibListener.NONE);
        }

        @Override
        public void stopped() {
            all.forEach(RouterObserver::stopped);
        }

        @Override
        public void calculated(boolean spf, Duration took) {
            all.forEach(observer -> observer.calculated(spf, took));
        }
    }
}
