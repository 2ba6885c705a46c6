package dev.hippity.appliance.configuration;

import static java.util.Objects.requireNonNull;

import dev.hippity.appliance.audit.AuditTrail;
import dev.hippity.appliance.declarations.Declarations;
import dev.hippity.appliance.events.EventLog;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.RequestPart;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.startup.StartupFailure;
import dev.hippity.appliance.store.Store;
import dev.hippity.engine.attribute.Words;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.event.EventType;
import dev.hippity.engine.event.Reporter;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** Every change goes through here, one at a time: it is checked, then stored, and only then run. */
@Component
public final class Configurations {
    static final int MOST_REVISIONS = 1_000;
    static final EventType CHANGED = EventType.of(
            "configurationChanged",
            "The configuration was changed, by a caller or by the file; the first ten settings are named.",
            "revision",
            "role",
            "cause",
            "changes",
            "settings",
            "caller");

    static final EventType CONFIRMED = EventType.of(
            "configurationConfirmed", "A change that would have been undone was confirmed.", "revision", "caller");

    private static final Logger LOG = LoggerFactory.getLogger(Configurations.class);

    private static final int MOST_NAMED = 10;

    private final AuditTrail audit;
    private final LastGood copies;
    private final Store store;
    private final RevisionTable rows;
    private final EventLog events;
    private final Map<String, Current> running = new ConcurrentHashMap<>();
    private final Set<String> newToThisFolder = new HashSet<>();

    Configurations(
            Routers routers, LastGood copies, Store store, RevisionTable rows, EventLog events, AuditTrail audit) {
        this.audit = audit;
        this.copies = copies;
        this.store = store;
        this.rows = rows;
        this.events = events;
        routers.all().forEach(router -> booted(router.name(), copies.bootOf(router.name())));
        store.whenReady(() -> store.run(() -> routers.all().forEach(this::reconcile)));
    }

    @Bean
    static RequestPart<ChangeRequest> changeRequestPart(
            RequestPart<RunningRouter> routerPart, RequestPart<DryRun> dryRunPart) {
        return ChangeRequest.part(routerPart, dryRunPart);
    }

    @Bean
    static Declarations configurationDeclarations() {
        return Declarations.of("/routing", CHANGED, CONFIRMED);
    }

    /**
     * The edit may refuse by throwing. When this returns, the change is stored, and any later snapshot shows it. A dry
     * run does not return, but throws {@link DryRun.Finished}.
     */
    public Outcome change(ChangeRequest request, UnaryOperator<RouterConfig> edit) {
        Outcome outcome = outcomeOf(request, edit);
        if (outcome.dryRun()) {
            throw new DryRun.Finished(outcome.tagged());
        }
        return outcome;
    }

    private Outcome outcomeOf(ChangeRequest request, UnaryOperator<RouterConfig> edit) {
        boolean dryRun = request.dryRun();
        if (!dryRun) {
            // Outside the lock, which the opening store needs.
            store.check();
        }
        synchronized (this) {
            RunningRouter router = request.router();
            Current before = current(router);
            request.checkMatches(before.number());
            RouterConfig after = edit.apply(before.config());
            Duration span = request.confirmWithin();
            if (before.trial() != null && span == null) {
                throw Problem.conflict(
                        "Revision " + before.number() + " by " + Words.quoted(before.author())
                                + " awaits confirmation, and undoing it would undo this too. Confirm or revert it first, or give confirmWithin");
            }
            router.call(engine -> engine.objection(after)).ifPresent(objection -> {
                throw Problem.conflict(objection);
            });
            Comparison comparison = Comparison.of(before.config(), after);
            if (!dryRun && !after.equals(before.config())) {
                var next = new Current(
                        before.number() + 1,
                        Instant.now(),
                        request.author(),
                        request.cause(),
                        after,
                        before.file(),
                        span == null ? null : Trial.after(before, span));
                save(router.name(), before, next);
                announce(router.name(), next, comparison, Words.of(request.role()));
                AuditTrail.describe(summary(next, comparison));
                router.run(after);
            }
            return outcome(router, dryRun, comparison);
        }
    }

    /** Lets the revision that is on trial stay. Like the next, it works while the database is away. */
    synchronized Outcome confirm(ChangeRequest request) {
        RunningRouter router = request.router();
        Current tried = onTrial(request);
        if (!request.dryRun()) {
            try {
                copies.write(router.name(), tried.confirmed());
            } catch (IOException e) {
                throw Problem.unavailable("The data folder cannot be written: " + StartupFailure.inWords(e));
            }
            running.put(router.name(), tried.confirmed());
            AuditTrail.describe("Revision " + tried.number());
            new Reporter("/routing", Instant::now, event -> events.publish(router.name(), event))
                    .raise(CONFIRMED, tried.number(), request.author());
        }
        return outcome(router, request.dryRun(), Comparison.of(tried.config(), tried.config()));
    }

    /** Undoes the revision that is on trial, without waiting for its deadline. */
    synchronized Outcome revert(ChangeRequest request) {
        Current tried = onTrial(request);
        var next = new Current(
                tried.number() + 1,
                Instant.now(),
                request.author(),
                request.cause(),
                requireNonNull(tried.trial()).fallback(),
                tried.file());
        Comparison comparison = Comparison.of(tried.config(), next.config());
        if (!request.dryRun()) {
            fallBack(request.router(), next, comparison, Words.of(request.role()));
            AuditTrail.describe(summary(next, comparison));
        }
        return outcome(request.router(), request.dryRun(), comparison);
    }

    /** Nothing happens if that trial has ended meanwhile. */
    synchronized void expire(RunningRouter router, Trial trial) {
        Current tried = current(router);
        if (trial.equals(tried.trial())) {
            Current next = trial.expire(tried);
            Comparison comparison = Comparison.of(tried.config(), next.config());
            LOG.warn("Revision {} was not confirmed in time, and is undone", tried.number());
            fallBack(router, next, comparison, Trial.AUTHOR);
            auditUnasked(router.name(), next, comparison);
        }
    }

    private Current onTrial(ChangeRequest request) {
        if (request.confirmWithin() != null) {
            throw Problem.badRequest("This ends a trial, so it takes no confirmWithin")
                    .at("confirmWithin");
        }
        Current current = current(request.router());
        if (current.trial() == null) {
            throw Problem.conflict("No change awaits confirmation; revision " + current.number()
                    + " runs, whose cause is " + Words.quoted(current.cause()));
        }
        request.checkMatches(current.number());
        return current;
    }

    /** The change may be what has cut the database off, so it runs first, and is stored if it can be. */
    private void fallBack(RunningRouter router, Current next, Comparison comparison, String role) {
        router.run(next.config());
        running.put(router.name(), next);
        copies.writeIfPossible(router.name(), next);
        announce(router.name(), next, comparison, role);
        try {
            if (store.isReady()) {
                store.run(() -> insert(router.name(), next));
            }
        } catch (Problem away) {
            LOG.debug("Revision {} is stored when the database is back", next.number());
        }
    }

    private void auditUnasked(String router, Current revision, Comparison comparison) {
        audit.changed(
                revision.author(),
                revision.author().equals(Current.FILE) ? "replace" : "revert",
                "/configuration",
                router.equals(LastGood.REAL_ROUTER) ? null : router,
                summary(revision, comparison));
    }

    private Outcome outcome(RunningRouter router, boolean dryRun, Comparison comparison) {
        Current now = current(router);
        return new Outcome(
                now.number(),
                dryRun,
                comparison.changes(),
                comparison.restarts(),
                now.trial() == null ? null : now.trial().deadline());
    }

    Current current(RunningRouter router) {
        return requireNonNull(running.get(router.name()));
    }

    /** The data folder is written inside the transaction, so that a failure of either leaves both as they were. */
    private void save(String router, Current before, Current next) {
        try {
            store.run(() -> {
                insert(router, next);
                try {
                    copies.write(router, next);
                } catch (IOException e) {
                    throw Problem.unavailable("The data folder cannot be written: " + StartupFailure.inWords(e));
                }
            });
        } catch (Problem refused) {
            copies.writeIfPossible(router, before);
            throw refused;
        }
        running.put(router, next);
    }

    private void insert(String router, Current revision) {
        rows.insert(router, revision);
        if (revision.number() > MOST_REVISIONS) {
            rows.deleteUpTo(router, revision.number() - MOST_REVISIONS);
        }
    }

    private void booted(String router, LastGood.Boot boot) {
        Current current = boot.current();
        Current previous = boot.previous();
        running.put(router, current);
        if (current.equals(previous)) {
            return;
        }
        copies.writeIfPossible(router, current);
        if (previous == null) {
            newToThisFolder.add(router);
        } else {
            if (current.author().equals(Current.FILE)) {
                logOverridden(previous, current);
            } else {
                LOG.warn("Revision {} was not confirmed in time, and is undone", previous.number());
            }
            Comparison comparison = Comparison.of(previous.config(), current.config());
            announce(router, current, comparison, current.author());
            auditUnasked(router, current, comparison);
        }
    }

    private static void logOverridden(Current previous, Current current) {
        List<String> byRest = Comparison.of(previous.file(), previous.config()).paths();
        List<String> overridden = Comparison.of(previous.config(), current.config()).paths().stream()
                .filter(path -> byRest.stream().anyMatch(other -> isWithin(path, other) || isWithin(other, path)))
                .toList();
        LOG.info("{} has changed, and is now revision {}", current.cause(), current.number());
        if (!overridden.isEmpty()) {
            LOG.warn(
                    "It overrode these changes made over REST, which revision {} keeps: {}",
                    previous.number(),
                    String.join(", ", overridden));
        }
    }

    private static boolean isWithin(String path, String outer) {
        return path.equals(outer) || path.startsWith(outer + ".") || path.startsWith(outer + "[");
    }

    /** Brings the database up to what runs. It may have missed a start, or be older or newer than the data folder. */
    private synchronized void reconcile(RunningRouter router) {
        String name = router.name();
        Current current = current(router);
        RevisionRow latest = rows.latestBelow(name, Long.MAX_VALUE).orElse(null);
        boolean isNew = newToThisFolder.remove(name);
        Current next = current;
        if (latest == null || latest.summary().number() < current.number()) {
            insert(name, current);
        } else if (latest.config().equals(current.config())) {
            next = current.numbered(latest.summary().number());
        } else if (isNew
                && rows.latestBy(name, Current.FILE)
                        .filter(row -> row.config().equals(current.file()))
                        .isPresent()) {
            // The data folder was lost, and the file is the one that the database knows.
            Revision last = latest.summary();
            next = new Current(
                    last.number(), last.time(), last.author(), last.cause(), latest.config(), current.file());
            router.run(next.config());
        } else {
            next = current.numbered(latest.summary().number() + 1);
            insert(name, next);
        }
        if (!next.equals(current) || copies.isStale(name)) {
            copies.writeIfPossible(name, next);
            running.put(name, next);
        }
    }

    private static String summary(Current revision, Comparison comparison) {
        List<String> paths = comparison.paths();
        return "Revision " + revision.number() + ": "
                + String.join(", ", paths.stream().limit(MOST_NAMED).toList())
                + (paths.size() > MOST_NAMED ? " and " + (paths.size() - MOST_NAMED) + " more" : "");
    }

    private void announce(String router, Current revision, Comparison comparison, String role) {
        new Reporter("/routing", revision::time, event -> events.publish(router, event))
                .raise(
                        CHANGED,
                        revision.number(),
                        role,
                        revision.cause(),
                        comparison.changes().size(),
                        comparison.paths().stream().limit(MOST_NAMED).toList(),
                        revision.author());
    }
}
