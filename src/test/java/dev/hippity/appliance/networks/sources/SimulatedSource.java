package dev.hippity.appliance.networks.sources;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.model.LinkIds;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.blocks.Entry;
import dev.hippity.appliance.networks.ChangeFeed;
import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.Viewpoint;
import dev.hippity.appliance.networks.journal.Journal;
import dev.hippity.engine.SimulatedRouter;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.event.Event;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.update.FeedState;
import dev.hippity.engine.isis.update.LspChange;
import dev.hippity.engine.router.RouterObserver;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A router on the simulated clock as a source, with its journal. */
public final class SimulatedSource implements Source, RouterObserver {
    private final SimulatedRouter router;
    private final ChangeFeed feed = new ChangeFeed();
    private final LinkIds linkIds = new LinkIds();
    private final Staleness staleness;
    private final Journal journal;

    public SimulatedSource(Simulation net, String name) {
        InstantSource clock = net.clock().timers()::timeOfDay;
        router = net.router(name);
        staleness = new Staleness(clock, () -> router.config().isMonitor());
        journal = new Journal(this, clock, router.id()::equals, router.id()::equals);
        router.observe(this);
    }

    public Journal journal() {
        return journal;
    }

    /** What the recorder would tell now, its comparison with the whole database included. */
    List<Change> news() {
        var news = new ArrayList<Change>();
        journal.compareWithSource();
        journal.digest(news::addAll);
        return news;
    }

    @Override
    public String id() {
        return router.name();
    }

    @Override
    public String key() {
        return router.name();
    }

    @Override
    public NetworkSummary.Origin origin() {
        return NetworkSummary.Origin.LIVE;
    }

    @Override
    public Stream<Entry> snapshot() {
        return router.snapshot().databases().values().stream()
                .flatMap(
                        database -> LiveSource.entries(database, database.lsps().values()));
    }

    @Override
    public Viewpoint viewpoint() {
        Set<SystemId> self = Set.of(router.id());
        return new Viewpoint(
                new Network.Context(self, router.config().isMonitor() ? self : Set.of(), Map.of(), linkIds), List.of());
    }

    @Override
    public Optional<ChangeFeed> feed() {
        return Optional.of(feed);
    }

    @Override
    public Instant staleSince() {
        return staleness.since();
    }

    @Override
    public void lastCurrentAt(Instant time) {
        staleness.lastCurrentAt(time);
    }

    @Override
    public void event(Event event) {}

    @Override
    public void lspChanged(LspChange change) {
        feed.changed(change);
    }

    @Override
    public void feedChanged(Level level, FeedState state) {
        staleness.feedChanged(level, state);
        feed.feedChanged(level, state);
    }

    @Override
    public void stopped() {
        staleness.stopped();
        feed.invalidated();
    }
}
