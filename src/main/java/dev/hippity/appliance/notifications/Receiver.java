package dev.hippity.appliance.notifications;

import static java.time.Duration.ofMinutes;

import dev.hippity.analysis.incident.Incident;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import dev.hippity.engine.attribute.Settings;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One webhook or collector of one router, with what waits for it. It outlives changes of its settings. */
final class Receiver {
    static final Duration REMINDER_INTERVAL = ofMinutes(1);

    private static final Logger LOG = LoggerFactory.getLogger(Receiver.class);

    private final Channel channel;
    private final Outbox outbox;
    private final InstantSource steady;
    private final Map<Entry.IncidentKey, Incident.Severity> followed = new LinkedHashMap<>();
    private Settings settings;
    private Subscription subscription;
    private Channel.Line line;
    private boolean prepared;
    private Instant nextReminder = Instant.MIN;
    private CompletableFuture<?> sending = CompletableFuture.completedFuture(true);

    Receiver(Channel channel, Settings settings, InstantSource steady) {
        this.channel = channel;
        this.steady = steady;
        this.settings = settings;
        outbox = channel.newOutbox();
        subscription = channel.subscription(settings);
        line = channel.open(settings);
    }

    synchronized Receiver configure(Settings latest) {
        if (!latest.equals(settings)) {
            close();
            settings = latest;
            subscription = channel.subscription(latest);
            line = channel.open(latest);
            nextReminder = Instant.MIN;
            outbox.hurry();
        }
        return this;
    }

    synchronized void offer(Entry offered) {
        Entry entry = offered instanceof Entry.Told told ? told.after(followed.get(told.key())) : offered;
        if (subscription.enabled() && subscription.isOfAKindAskedFor(entry) && matters(entry)) {
            outbox.add(entry, subscription.format());
        } else if (entry instanceof Entry.Told told) {
            revise(told);
        }
    }

    /** It makes no message, but one that waits gets the latest facts. */
    void revise(Entry.Told told) {
        outbox.revise(told);
    }

    /** Says so once in each interval. */
    synchronized boolean isDueForReminders() {
        Instant now = steady.instant();
        if (!subscription.format().needsReminders() || now.isBefore(nextReminder)) {
            return false;
        }
        nextReminder = now.plus(REMINDER_INTERVAL);
        return true;
    }

    /** Sends what is due, without waiting for the answer. Only one thread calls it. */
    void serve(Supplier<Origin> origin, Runnable whenSettled) {
        Subscription asked;
        Channel.Line way;
        String name;
        var settled = new CompletableFuture<Boolean>();
        Format.Message message;
        synchronized (this) {
            asked = subscription;
            if (!asked.enabled()) {
                return;
            }
            way = line;
            name = String.valueOf(settings.identifier());
            // What was queued under other settings may be nothing that this format can tell.
            outbox.withdraw(entry -> entry instanceof Entry.Told && !asked.isOfAKindAskedFor(entry));
            message = outbox.take(asked.format(), origin, steady.instant()).orElse(null);
            if (message != null) {
                sending = settled;
            }
        }
        if (message == null) {
            prepare(asked, origin);
            return;
        }
        var unused = way.send(message).whenComplete((attempt, bug) -> {
            if (bug != null) {
                LOG.error("{} {} met a bug", channel.noun(), name, bug);
            }
            settle(bug == null ? attempt : Attempt.failed("It could not be sent; see the log"), asked, name);
            settled.complete(true);
            whenSettled.run();
        });
    }

    /** Sends a sample past the queue, on a line of its own, and counts nothing. */
    TestOutcome test(Origin origin) {
        Settings tested;
        synchronized (this) {
            tested = settings;
        }
        try (Channel.Line own = channel.open(tested)) {
            Attempt attempt = own.send(sample(channel.subscription(tested), origin))
                    .completeOnTimeout(
                            Attempt.failed("No answer came in time"),
                            2 * Attempt.PATIENCE.toSeconds(),
                            TimeUnit.SECONDS)
                    .join();
            return new TestOutcome(attempt.result() == Attempt.Result.ARRIVED, attempt.detail());
        }
    }

    Outbox.Status status() {
        return outbox.status();
    }

    synchronized Settings settings() {
        return settings;
    }

    /** A message that is on its way is let through first. */
    synchronized void close() {
        var unused = sending.thenRun(line::close);
    }

    /** Whoever has heard of an incident hears of its end, even if its severity has fallen since. */
    private boolean matters(Entry entry) {
        boolean grave = subscription.isGraveEnough(entry);
        if (!(entry instanceof Entry.Told told)) {
            return grave;
        }
        Entry.IncidentKey id = told.key();
        if (told.notice() == Notice.RESOLVED) {
            return followed.remove(id) != null || grave;
        }
        if (followed.containsKey(id) || (grave && told.incident().state() == Incident.State.OPEN)) {
            followed.put(id, told.severity());
        }
        if (followed.size() > OpenIncidents.MOST) {
            followed.remove(followed.keySet().iterator().next());
        }
        return grave || followed.containsKey(id);
    }

    private void settle(Attempt attempt, Subscription asked, String name) {
        if (attempt.result() != Attempt.Result.ARRIVED && !attempt.detail().equals(status().lastError())) {
            LOG.warn("{} {}: {}", channel.noun(), name, attempt.detail());
        }
        outbox.settle(attempt, asked.format(), asked.interval(), steady.instant(), Instant.now());
    }

    /** The first incident must not wait for certificates and classes to load. */
    private void prepare(Subscription asked, Supplier<Origin> origin) {
        if (!prepared && asked.incidents()) {
            prepared = true;
            channel.prepare();
            sample(asked, origin.get());
        }
    }

    private static Format.Message sample(Subscription asked, Origin origin) {
        return asked.format().compose(origin, List.of(new Entry.Sample(origin.now())), 0);
    }
}
