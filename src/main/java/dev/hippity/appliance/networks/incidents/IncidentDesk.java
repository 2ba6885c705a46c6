package dev.hippity.appliance.networks.incidents;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.history.Timeline;
import dev.hippity.analysis.impact.WatchedPrefix;
import dev.hippity.analysis.incident.Assessment;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.incident.IncidentTracker;
import dev.hippity.analysis.incident.Memo;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.appliance.networks.journal.Journal;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.pdu.Lsp;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One source's incidents on their way to subscribers and the store. Only the recorder's thread uses it, but where it says. */
public final class IncidentDesk implements Journal.Follower, IncidentTracker.Database, IncidentTracker.Listener {
    /** What it needs of the appliance. */
    interface Services {
        List<WatchedPrefix> watched();

        Inventory inventory();

        /** Null if there is no memory. */
        @Nullable
        Network build(List<Lsp> lsps, Network.Context context);

        /** The result is to be given on the recorder's thread. */
        void assess(long id, Assessment assessment, IncidentTracker.Result result);

        void tell(Incident incident, IncidentSubscriber.Notice notice);

        /** A bug here must not cost history anything. */
        void guard(Runnable work);
    }

    private final Journal journal;
    private final InstantSource clock;
    private final Services services;
    private final IncidentTracker tracker = new IncidentTracker(this, this);
    private final Notices notices = new Notices(this::publish);
    private final Map<Long, Incident> unresolved = new ConcurrentSkipListMap<>();
    private final NavigableMap<Long, IncidentTable.Body> unsaved = new ConcurrentSkipListMap<>();
    private final Map<IpPrefix, Set<NodeId>> unsavedOrigins = new ConcurrentHashMap<>();
    private boolean numbered;
    private volatile boolean resumed;

    IncidentDesk(Journal journal, InstantSource clock, Services services) {
        this.journal = journal;
        this.clock = clock;
        this.services = services;
        journal.setFollower(this);
    }

    /** For any thread, as are the next four. */
    public List<Incident> unresolved() {
        return List.copyOf(unresolved.values());
    }

    public boolean isResumed() {
        return resumed;
    }

    public boolean hasUnsaved() {
        return !unsaved.isEmpty() || !unsavedOrigins.isEmpty();
    }

    /** What the writer throws on stays unsaved. */
    void save(Consumer<List<IncidentTable.Body>> writer) {
        List<IncidentTable.Body> batch = List.copyOf(unsaved.values());
        if (!batch.isEmpty()) {
            writer.accept(batch);
            batch.forEach(body -> unsaved.remove(body.incident().id(), body));
        }
    }

    void saveOrigins(Consumer<Map<IpPrefix, Set<NodeId>>> writer) {
        Map<IpPrefix, Set<NodeId>> batch = Map.copyOf(unsavedOrigins);
        if (!batch.isEmpty()) {
            writer.accept(batch);
            batch.forEach(unsavedOrigins::remove);
        }
    }

    void resume(long lastId, List<IncidentTable.Body> open, Map<IpPrefix, Set<NodeId>> origins) {
        tracker.resumeOrigins(origins);
        var memos = new LinkedHashMap<Incident, Memo>();
        open.forEach(body -> memos.put(body.incident(), requireNonNull(body.memo())));
        tracker.resume(lastId, memos);
        memos.forEach((incident, memo) -> notices.resume(incident, memo, clock.instant()));
        numbered = true;
        resumed = true;
    }

    /** Gives what is due. Verdicts wait while the journal has LSPs that it has yet to read. */
    public void advance(boolean upToDate) {
        if (upToDate) {
            services.guard(() -> tracker.advance(clock.instant()));
        }
        notices.flush(clock.instant(), false);
    }

    public void expectStep() {
        services.guard(() -> tracker.expect(clock.instant()));
    }

    /** Nothing waits any longer for its impact. */
    public void flush() {
        notices.flush(clock.instant(), true);
    }

    public boolean close(long id, String why) {
        boolean closed = tracker.close(id, clock.instant(), why);
        flush();
        return closed;
    }

    @Override
    public void heard(List<Change> changes) {
        services.guard(() -> tracker.hear(changes));
    }

    @Override
    public void stepped(Timeline.Stepped step, boolean catchingUp) {
        if (!numbered) {
            // The store is away, and no number that it has may be given again.
            tracker.resume(clock.instant().getEpochSecond(), Map.of());
            numbered = true;
        }
        if (catchingUp) {
            tracker.learning(step.end());
        }
        services.guard(() -> tracker.step(step));
    }

    @Override
    public void restarted() {
        tracker.forgetModel();
    }

    @Override
    public void resumed(Predicate<SystemId> local) {
        tracker.restarting(local, clock.instant());
    }

    @Override
    public Stream<Lsp> lsps() {
        return journal.lsps();
    }

    @Override
    public @Nullable Network build(List<Lsp> lsps) {
        return services.build(lsps, journal.context().readOnly());
    }

    @Override
    public boolean isSeenDirectly(SystemId system) {
        return journal.isSeenDirectly(system);
    }

    @Override
    public List<WatchedPrefix> watched() {
        return services.watched();
    }

    @Override
    public Inventory inventory() {
        return services.inventory();
    }

    @Override
    public void changed(Incident incident, Memo memo) {
        notices.changed(incident, memo, clock.instant());
    }

    @Override
    public void assess(long id, Assessment assessment, IncidentTracker.Result result) {
        services.assess(id, assessment, result);
    }

    @Override
    public void originsKnown(IpPrefix prefix, Set<NodeId> routers) {
        unsavedOrigins.put(prefix, routers);
    }

    private void publish(Incident incident, Memo memo, IncidentSubscriber.Notice notice) {
        boolean open = incident.state() == Incident.State.OPEN;
        if (open) {
            unresolved.put(incident.id(), incident);
        } else {
            unresolved.remove(incident.id());
        }
        if (notice != IncidentSubscriber.Notice.RESOLVED) {
            unsaved.put(incident.id(), new IncidentTable.Body(incident, open ? memo : null));
        }
        if (unsaved.size() > IncidentTable.MOST) {
            unsaved.pollFirstEntry();
        }
        services.guard(() -> services.tell(incident, notice));
    }
}
