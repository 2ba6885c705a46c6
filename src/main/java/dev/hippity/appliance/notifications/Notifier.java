package dev.hippity.appliance.notifications;

import static java.time.Duration.ofMillis;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.appliance.audit.AuditEntry;
import dev.hippity.appliance.audit.AuditSubscriber;
import dev.hippity.appliance.events.EventSubscriber;
import dev.hippity.appliance.events.LoggedEvent;
import dev.hippity.appliance.networks.ChangeSubscriber;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import dev.hippity.appliance.proxy.PublicAddress;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.time.SteadyClock;
import dev.hippity.engine.attribute.Settings;
import dev.hippity.engine.config.RoutingSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.stereotype.Component;

/** Hands incidents, changes and events to each router's receivers, and has them send. A slow one holds up no other. */
@Component
final class Notifier implements IncidentSubscriber, ChangeSubscriber, EventSubscriber, AuditSubscriber, AutoCloseable {
    private static final Duration TICK = ofMillis(250);
    /** Incidents that are told in one breath leave in one message. */
    private static final Duration BREATH = ofMillis(20);

    private record Key(RunningRouter router, Channel channel, String name) {}

    private final Routers routers;
    private final List<Channel> channels;
    private final PublicAddress dashboard;
    private final SteadyClock steady = new SteadyClock();
    private final Map<Key, Receiver> receivers = new ConcurrentHashMap<>();
    private final Map<RunningRouter, OpenIncidents> open = new ConcurrentHashMap<>();
    private final AtomicBoolean waking = new AtomicBoolean();
    private final ScheduledExecutorService thread = new ScheduledThreadPoolExecutor(
            1, work -> new Thread(work, "hippity-alerts"), new ThreadPoolExecutor.DiscardPolicy());

    @SuppressWarnings("FutureReturnValueIgnored") // The task is guarded.
    Notifier(Routers routers, List<Channel> channels, PublicAddress dashboard) {
        this.routers = routers;
        this.channels = channels;
        this.dashboard = dashboard;
        thread.scheduleWithFixedDelay(this::serve, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void told(RunningRouter router, String network, Incident incident, Notice notice) {
        OpenIncidents incidents = open.computeIfAbsent(router, key -> new OpenIncidents());
        // Under this lock no reminder can follow a resolution.
        synchronized (incidents) {
            var told = new Entry.Told(network, incident, notice);
            if (incidents.follow(told) || notice != Notice.UPDATED) {
                offer(router, told);
            } else {
                receivers(router).forEach(receiver -> receiver.revise(told));
            }
        }
        wake();
    }

    @Override
    public void changed(RunningRouter router, Change change) {
        changed(router, Entry.LIVE, change);
    }

    @Override
    public void changed(RunningRouter router, String network, Change change) {
        offer(router, new Entry.Changed(network, change));
    }

    @Override
    public void accept(LoggedEvent event) {
        offer(routers.pick(event.router()), new Entry.Raised(event));
    }

    /** A lab has one trail, which goes to its first router's collectors. */
    @Override
    public void audited(AuditEntry entry) {
        offer(routers.pick(null), new Entry.Audited(entry));
    }

    /** Those that are configured now. */
    List<Receiver> receivers(RunningRouter router, Channel channel) {
        return configured(router, channel).stream()
                .map(settings -> receivers
                        .computeIfAbsent(key(router, channel, settings), key -> new Receiver(channel, settings, steady))
                        .configure(settings))
                .toList();
    }

    private Receiver receiver(RunningRouter router, Channel channel, String name) {
        return receivers(router, channel).stream()
                .filter(receiver -> name.equals(receiver.settings().identifier()))
                .findFirst()
                .orElseThrow(() -> Problem.noSuch(channel.noun().toLowerCase(Locale.ROOT), name));
    }

    TestOutcome test(RunningRouter router, Channel channel, String name) {
        return receiver(router, channel, name).test(origin(router));
    }

    @Override
    public void close() {
        thread.shutdownNow();
        receivers.values().forEach(Receiver::close);
    }

    private void offer(RunningRouter router, Entry entry) {
        receivers(router).forEach(receiver -> receiver.offer(entry));
    }

    /** Most routers of a large lab have none, and each of their events comes by here. */
    private List<Receiver> receivers(RunningRouter router) {
        var all = new ArrayList<Receiver>();
        for (Channel channel : channels) {
            if (!configured(router, channel).isEmpty()) {
                all.addAll(receivers(router, channel));
            }
        }
        return all;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task is guarded.
    private void wake() {
        if (!waking.getAndSet(true)) {
            thread.schedule(
                    () -> {
                        waking.set(false);
                        serve();
                    },
                    BREATH.toMillis(),
                    TimeUnit.MILLISECONDS);
        }
    }

    private void serve() {
        routers.loop().faults().guard(() -> {
            receivers.forEach((key, receiver) -> {
                if (configured(key.router, key.channel).stream()
                        .noneMatch(each -> key.name.equals(each.identifier()))) {
                    receivers.remove(key);
                    receiver.close();
                }
            });
            for (RunningRouter router : routers.all()) {
                receivers(router).forEach(receiver -> routers.loop().faults().guard(() -> serve(router, receiver)));
            }
        });
    }

    private void serve(RunningRouter router, Receiver receiver) {
        OpenIncidents incidents = open.get(router);
        if (receiver.isDueForReminders() && incidents != null) {
            synchronized (incidents) {
                incidents.reminders().forEach(receiver::offer);
            }
        }
        receiver.serve(() -> origin(router), this::wake);
    }

    private Origin origin(RunningRouter router) {
        String systemId = router.config().systemId().toString();
        return new Origin(
                Objects.requireNonNullElse(router.config().routing().find(RoutingSettings.HOSTNAME), systemId),
                systemId,
                dashboard.url(),
                routers.isLab() ? router.name() : null,
                Instant.now());
    }

    private static List<Settings> configured(RunningRouter router, Channel channel) {
        return router.config().document().get(channel.receivers());
    }

    private static Key key(RunningRouter router, Channel channel, Settings settings) {
        return new Key(router, channel, String.valueOf(settings.identifier()));
    }
}
