package dev.hippity.appliance.networks.sources;

import dev.hippity.appliance.metrics.MetricSource;
import dev.hippity.appliance.metrics.Samples;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.router.RouterSnapshot;
import java.time.Instant;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/** Says in health and in the metrics that a router has lost sight of its network. */
@Component("networkHealthIndicator")
final class StalenessMonitoring implements HealthIndicator, MetricSource {
    private final Sources sources;

    StalenessMonitoring(Sources sources) {
        this.sources = sources;
    }

    /** Never down: a restart would bring no neighbour back. Of a lab, only the default router and monitors count. */
    @Override
    public Health health() {
        LiveSource first = sources.allLive().iterator().next();
        return sources.allLive().stream()
                .filter(source ->
                        source.equals(first) || source.router().config().isMonitor())
                .flatMap(source -> Stream.ofNullable(staleSince(source.router())))
                .min(Comparator.naturalOrder())
                .map(since -> Health.status("DEGRADED")
                        .withDetail("reason", "The link state database is not kept up to date, so answers are stale")
                        .withDetail("staleSince", since.toString()))
                .orElseGet(Health::up)
                .build();
    }

    /** Of the network that it lost sight of first. */
    private @Nullable Instant staleSince(RunningRouter router) {
        return sources.watched(router).stream()
                .flatMap(source -> Stream.ofNullable(source.staleSince()))
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    @Override
    public void report(RunningRouter router, RouterSnapshot snapshot, Samples samples) {
        Instant since = staleSince(router);
        samples.gauge("isis_network_stale", "1 while the router has lost sight of its network.", since == null ? 0 : 1);
        samples.gauge(
                "isis_network_stale_since_timestamp_seconds",
                "When it did; 0 while it is current.",
                since == null ? 0 : since.toEpochMilli() / 1e3);
    }
}
