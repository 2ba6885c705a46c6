package dev.hippity.appliance.networks.sources;

import dev.hippity.analysis.model.LinkIds;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.networks.ChangeFeed;
import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.Viewpoint;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.bgp.rib.RibListener;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.CircuitType;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.event.CircuitEvents;
import dev.hippity.engine.event.Event;
import dev.hippity.engine.event.RoutingEvents;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.update.Database;
import dev.hippity.engine.isis.update.FeedState;
import dev.hippity.engine.isis.update.LspChange;
import dev.hippity.engine.isis.update.StoredLsp;
import dev.hippity.engine.router.RouterObserver;
import dev.hippity.engine.router.RouterSnapshot;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A router's own databases. */
public final class LiveSource implements Source, RouterObserver {
    private final RunningRouter router;
    private final LocalRouters local;
    private final RibListener bgpLs;
    private final ChangeFeed feed = new ChangeFeed();
    private final Staleness staleness;
    private final LinkIds linkIds = new LinkIds();

    LiveSource(RunningRouter router, LocalRouters local, RibListener bgpLs) {
        this.bgpLs = bgpLs;
        this.router = router;
        this.local = local;
        this.staleness = new Staleness(InstantSource.system(), () -> onlyWatches(router.config()));
    }

    /** All of a database, or those of its LSPs that are given. */
    static Stream<Entry> entries(Database database, Collection<StoredLsp> lsps) {
        return lsps.stream()
                .map(stored -> new Entry(
                        stored.lsp(),
                        stored.remainingLifetime(database.now()),
                        stored.lsp().checksum()));
    }

    public RunningRouter router() {
        return router;
    }

    @Override
    public String id() {
        return LIVE;
    }

    @Override
    public String key() {
        return LIVE + ":" + router.name();
    }

    @Override
    public Optional<RunningRouter> watcher() {
        return Optional.of(router);
    }

    @Override
    public RibListener bgpLs() {
        return bgpLs;
    }

    @Override
    public NetworkSummary.Origin origin() {
        return NetworkSummary.Origin.LIVE;
    }

    @Override
    public Stream<Entry> snapshot() {
        return entries(router.snapshot());
    }

    @Override
    public void snapshotInOrder(Consumer<Stream<Entry>> receiver) {
        router.call(engine -> {
            receiver.accept(entries(engine.snapshot()));
            return true;
        });
    }

    @Override
    public Viewpoint viewpoint() {
        return local.viewpoint(linkIds, List.of(router));
    }

    @Override
    public Network.Context context() {
        return local.context(linkIds, List.of(router));
    }

    @Override
    public Optional<ChangeFeed> feed() {
        return Optional.of(feed);
    }

    @Override
    public @Nullable Instant staleSince() {
        return staleness.since();
    }

    @Override
    public void lastCurrentAt(Instant time) {
        staleness.lastCurrentAt(time);
    }

    @Override
    public void event(Event event) {
        if (event.type().equals(RoutingEvents.DUPLICATE_SYSTEM_ID)) {
            feed.contested(router.config().systemId());
        } else if (event.type().equals(CircuitEvents.CIRCUIT_CHANGE)) {
            staleness.review();
        }
    }

    @Override
    public void lspChanged(LspChange change) {
        if (isOwn(change)) {
            local.changed(router);
        }
        feed.changed(change);
    }

    @Override
    public void feedChanged(Level level, FeedState state) {
        staleness.feedChanged(level, state);
        feed.feedChanged(level, state);
    }

    @Override
    public void stopped() {
        local.changed(router);
        staleness.stopped();
        feed.invalidated();
    }

    boolean isOwn(LspChange change) {
        return change.after().id().system().equals(router.config().systemId());
    }

    private static Stream<Entry> entries(RouterSnapshot snapshot) {
        return snapshot.databases().values().stream()
                .flatMap(database -> entries(database, database.lsps().values()));
    }

    private static boolean onlyWatches(RouterConfig config) {
        return config.isMonitor()
                || config.circuits().stream()
                        .anyMatch(circuit -> circuit.get(CircuitSettings.TYPE) == CircuitType.LISTEN);
    }
}
