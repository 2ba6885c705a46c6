package dev.hippity.appliance.routers;

import static java.time.Duration.ofSeconds;

import dev.hippity.appliance.rest.Problem;
import dev.hippity.engine.bgp.settings.BgpSettings;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.router.Platform;
import dev.hippity.engine.router.Router;
import dev.hippity.engine.router.RouterObserver;
import dev.hippity.engine.router.RouterSnapshot;
import dev.hippity.platform.loop.EventLoop;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A router, as threads other than its loop see it. As a controller's parameter it is the one that {@code ?router=} picks. */
public final class RunningRouter {
    private static final Duration PATIENCE = ofSeconds(20);

    private final String name;
    private final EventLoop loop;
    private final Platform platform;
    private volatile RouterConfig config;
    private final HeldNews news = new HeldNews();
    private @Nullable Router router;
    private boolean observed;

    /** It starts when the application does. */
    public RunningRouter(String name, EventLoop loop, Platform platform, RouterConfig config) {
        this.name = name;
        this.loop = loop;
        this.platform = platform;
        this.config = config;
    }

    /** Its name in the lab file, or {@code router} for a real one. It never changes, so stored rows are keyed by it. */
    public String name() {
        return name;
    }

    public RouterConfig config() {
        return config;
    }

    public RouterSnapshot snapshot() {
        return call(Router::snapshot);
    }

    /** Runs a quick command on the loop and waits for it; never call this on the loop. */
    public <T> T call(Function<Router, T> command) {
        return Routers.await(submit(command), PATIENCE);
    }

    /** The same without waiting. A {@link Problem} is the command's refusal; all else that it throws is a bug. */
    public <T> CompletableFuture<T> submit(Function<Router, T> command) {
        var answer = new CompletableFuture<T>();
        return loop.call(() -> {
                    try {
                        return answer.complete(command.apply(upToDate()));
                    } catch (Problem refusal) {
                        return answer.completeExceptionally(refusal);
                    }
                })
                .thenCompose(settled -> answer);
    }

    /** Only for the keeper of configurations, once this one is stored. So it is queued even when the loop is busy. */
    public void run(RouterConfig stored) {
        config = stored;
        loop.execute(this::upToDate);
    }

    /** The loop has several queues, so a command may come before the change that was queued ahead of it. */
    private Router upToDate() {
        if (router == null) {
            router = new Router(platform, news);
        }
        // What BGP-LS peers send cannot be held for later.
        router.configure(
                observed || !config.document().isSet(BgpSettings.BGP_LS)
                        ? config
                        : new RouterConfig(config.document().with(BgpSettings.BGP_LS, null)));
        return router;
    }

    void start() {
        upToDate();
    }

    /** The observer first hears what it has missed. */
    void observe(RouterObserver observer) {
        news.passOnTo(observer);
        observed = true;
        upToDate();
    }

    void prepareToStop(Runnable ready) {
        if (router == null) {
            ready.run();
        } else {
            router.prepareToStop(ready);
        }
    }

    void stop() {
        if (router != null) {
            router.stop();
        }
    }
}
