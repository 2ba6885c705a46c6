package dev.hippity.analysis.incident;

import static java.time.Duration.ofMinutes;
import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.history.Timeline;
import dev.hippity.analysis.impact.WatchedPrefix;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.ChangeKind;
import dev.hippity.engine.isis.pdu.Lsp;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a {@link Timeline}, and makes incidents of its changes. What only adds to a network is never one, so neither is
 * learning a database. It reads no clock, and belongs to one thread.
 */
public final class IncidentTracker {
    private static final int MOST_IN_A_STEP = 50_000;

    /** With nothing happening for so long, the model is let go. */
    private static final Duration IDLE = ofMinutes(2);

    private static final Set<ChangeKind> SYMPTOMS = EnumSet.of(
            ChangeKind.LINK_DOWN,
            ChangeKind.LINK_LEVELS_CHANGED,
            ChangeKind.METRIC_CHANGED,
            ChangeKind.ROUTER_DOWN,
            ChangeKind.ROUTER_RESTARTED,
            ChangeKind.OVERLOAD_SET,
            ChangeKind.ATTACHED_CHANGED,
            ChangeKind.DESIGNATED_ROUTER_CHANGED,
            ChangeKind.PREFIX_WITHDRAWN,
            ChangeKind.SYSTEM_ID_CONTESTED);

    /** What is followed. */
    public interface Database {
        /** Those that the timeline holds. */
        Stream<Lsp> lsps();

        /** With the timeline's link IDs. Null if there is no memory for it. */
        @Nullable
        Network build(List<Lsp> lsps);

        /** Whether a router's LSPs need no link to arrive. */
        boolean isSeenDirectly(SystemId system);

        List<WatchedPrefix> watched();

        /** Its shared-risk groups count as the advertised ones do. */
        default Inventory inventory() {
            return Inventory.NONE;
        }
    }

    /** Takes an impact, on the tracker's thread. */
    public interface Result {
        /** @param more a fuller one will follow */
        void accept(Assessment.Impact impact, boolean more);
    }

    public interface Listener {
        void changed(Incident incident, Memo memo);

        /** It replaces any earlier work for the same incident. */
        void assess(long id, Assessment assessment, Result result);

        /** All that have advertised a watched prefix, for the next run; none once it is no longer watched. */
        default void originsKnown(IpPrefix prefix, Set<NodeId> routers) {}
    }

    private final Database database;
    private final Replay replay;
    private final FaultList faults;
    private final Elections elections;
    private final Losses losses;
    private final RouterVerdicts routerVerdicts;
    private final LinkVerdicts linkVerdicts;
    private final Withdrawals withdrawals;
    private final NewOrigins origins;
    private final StartUp startUp = new StartUp();
    private final StepReader reader;
    private final List<Change> heard = new ArrayList<>();
    private boolean matters;
    private Instant lastUsed = Instant.EPOCH;

    public IncidentTracker(Database database, Listener listener) {
        this.database = database;
        replay = new Replay(database);
        faults = new FaultList(listener, database::watched);
        elections = new Elections(faults);
        Predicate<String> seenDirectly = node -> database.isSeenDirectly(SystemId.parse(node));
        losses = new Losses(faults, seenDirectly);
        routerVerdicts = new RouterVerdicts(losses, faults, seenDirectly);
        linkVerdicts = new LinkVerdicts(losses, faults, elections);
        withdrawals = new Withdrawals(faults, losses, database::watched);
        origins = new NewOrigins(faults, listener::originsKnown);
        reader = new StepReader(faults, elections, losses, routerVerdicts, withdrawals, origins, startUp);
    }

    /** Carries on with the incidents that an earlier run left open, and numbers new ones after {@code lastId}. */
    public void resume(long lastId, Map<Incident, Memo> open) {
        faults.resume(
                lastId,
                open.entrySet().stream()
                        .map(each -> new Fault(each.getKey(), each.getValue()))
                        .toList());
    }

    /** Carries on with what an earlier run told {@link Listener#originsKnown}. */
    public void resumeOrigins(Map<IpPrefix, Set<NodeId>> origins) {
        this.origins.resume(origins);
    }

    /** A step is about to come. The model that it may need is built now, while its LSPs gather. */
    public void expect(Instant time) {
        if (!isWaiting()) {
            lastUsed = time;
            replay.now();
        }
    }

    /**
     * Some routers have restarted with this process, and say again what they said before. For a while, their links get time to
     * return, and what they take back is no news.
     */
    public void restarting(Predicate<SystemId> routers, Instant time) {
        startUp.begin(routers, time);
    }

    /** The timeline has been replaced. */
    public void forgetModel() {
        replay.forget();
    }

    /** The LSPs that come at this time only fill the database. */
    public void learning(Instant time) {
        origins.learning(time);
    }

    /** Some of the changes of the step under way. */
    public void hear(List<Change> changes) {
        boolean following = isFollowing();
        Set<String> watched = database.watched().stream()
                .map(each -> each.prefix().toString())
                .collect(Collectors.toSet());
        for (Change change : changes) {
            if (change.kind() == ChangeKind.LINK_UP
                    && Network.id(requireNonNull(change.target())).isPseudonode()
                    && losses.at(requireNonNull(change.source())).findAny().isEmpty()) {
                elections.joined(change.target(), requireNonNull(change.time()));
            }
            boolean symptom = SYMPTOMS.contains(change.kind());
            boolean origin = !watched.isEmpty()
                    && (change.kind() == ChangeKind.ROUTER_UP
                            || (change.kind() == ChangeKind.PREFIX_ADDED
                                    && change.prefixes().stream().anyMatch(watched::contains)));
            if ((symptom || ((origin || following) && heard.size() < MOST_IN_A_STEP / 2))
                    && heard.size() < MOST_IN_A_STEP) {
                heard.add(change);
                matters = true;
            }
        }
    }

    /** The step whose changes have been heard is over. */
    public void step(Timeline.Stepped step) {
        List<Change> changes = List.copyOf(heard);
        boolean wanted = matters || (isFollowing() && !step.lsps().isEmpty());
        heard.clear();
        matters = false;
        startUp.beforeStep(step);
        if (!origins.hasLearned()) {
            origins.learning(step.end());
        }
        Network before = wanted ? replay.before(step) : null;
        replay.pass(step);
        Network after = before == null ? null : replay.now();
        if (before != null && after != null) {
            judgeUpTo(before, step.start());
            lastUsed = step.end();
            reader.read(
                    new Scene(
                            before,
                            after,
                            step.start(),
                            step.end(),
                            database.inventory().on(before)),
                    changes,
                    database.watched());
        } else if (changes.stream().anyMatch(change -> SYMPTOMS.contains(change.kind()))) {
            reportUnjudged(changes, step.end());
        }
        startUp.afterStep(step);
    }

    /** Silence would say that all is well. */
    private void reportUnjudged(List<Change> changes, Instant time) {
        var evidence = new Evidence(time);
        changes.forEach(evidence::add);
        var subject = new Subject.Happening(
                SystemId.ZERO.toString(),
                "The network has changed, and there was no memory to tell how gravely; see its changes");
        faults.report(new Fault(ChangeKind.ROUTER_CHANGED, List.of(subject), evidence, 1), Network.of(List.of()), time);
    }

    /** Gives the verdicts that are due, once the timeline has had all the LSPs up to this time. */
    public void advance(Instant time) {
        Network now = isWaiting() ? replay.now() : null;
        if (now != null) {
            judgeUpTo(now, time);
            lastUsed = time;
        } else {
            faults.expire(time);
            faults.tell();
        }
        if (!Evidence.isWithin(IDLE, lastUsed, time)) {
            replay.forget();
        }
    }

    /** Ends an open incident that will not be mended; false if it has none of this ID. */
    public boolean close(long id, Instant time, String why) {
        Optional<Fault> found =
                faults.all().filter(fault -> fault.id() == id && fault.isOpen()).findFirst();
        found.ifPresent(fault -> faults.close(fault, time, why));
        faults.tell();
        return found.isPresent();
    }

    private boolean isWaiting() {
        return !losses.isEmpty() || !routerVerdicts.isEmpty() || !withdrawals.isEmpty() || !elections.isEmpty();
    }

    private boolean isFollowing() {
        return isWaiting() || faults.all().findAny().isPresent();
    }

    /** In a capture no clock ticks between steps, and each verdict must still be given at its own time. */
    private void judgeUpTo(Network now, Instant time) {
        Instant at = lastUsed.plusSeconds(1);
        for (int second = 0; second < FaultList.AFTERMATH.toSeconds() && at.isBefore(time) && isWaiting(); second++) {
            judge(now, at);
            at = at.plusSeconds(1);
        }
        judge(now, time);
    }

    private void judge(Network now, Instant time) {
        losses.dropReturned(now);
        routerVerdicts.judge(now, time);
        linkVerdicts.judge(now, time);
        elections.judge(now, time, router -> losses.at(router).anyMatch(loss -> !loss.isAfterReturn()));
        withdrawals.judge(now, time);
        faults.expire(time);
        faults.tell();
    }
}
