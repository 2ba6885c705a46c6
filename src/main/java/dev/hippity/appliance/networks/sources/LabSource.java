package dev.hippity.appliance.networks.sources;

import dev.hippity.analysis.model.LinkIds;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.blocks.Entry;
import dev.hippity.appliance.networks.ChangeFeed;
import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.Viewpoint;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.address.LspId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.isis.update.LspChange;
import dev.hippity.engine.router.RouterSnapshot;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A whole lab, in which each router tells of its own LSPs. Nothing can hide one, so it is always current. */
public final class LabSource implements Source {
    private final Routers routers;
    private final LocalRouters local;
    private final LinkIds linkIds = new LinkIds();
    private final ChangeFeed feed = new ChangeFeed();

    LabSource(Routers routers, LocalRouters local, Collection<LiveSource> members) {
        this.routers = routers;
        this.local = local;
        members.forEach(member -> member.feed().orElseThrow().subscribe(new Listener() {
            @Override
            public void changed(LspChange change) {
                if (member.isOwn(change)) {
                    feed.changed(change);
                }
            }

            @Override
            public void invalidated() {
                feed.invalidated();
            }

            @Override
            public void contested(SystemId system) {
                feed.contested(system);
            }
        }));
    }

    @Override
    public String id() {
        return LAB;
    }

    @Override
    public String key() {
        return LAB;
    }

    @Override
    public NetworkSummary.Origin origin() {
        return NetworkSummary.Origin.LAB;
    }

    @Override
    public Stream<Entry> snapshot() {
        return routers.all().stream().flatMap(router -> own(router.snapshot())).toList().stream();
    }

    /** The routers are asked one by one, so as not to hold the loop up; a snapshot that a change overtook is dropped. */
    @Override
    public void snapshotInOrder(Consumer<Stream<Entry>> receiver) {
        long revision = feed.revision();
        Stream<Entry> all = snapshot();
        routers.loop().execute(() -> {
            if (feed.revision() == revision) {
                receiver.accept(all);
            }
        });
    }

    @Override
    public Viewpoint viewpoint() {
        return local.viewpoint(linkIds, running());
    }

    @Override
    public Network.Context context() {
        return local.context(linkIds, running());
    }

    /** A stopped router keeps its last LSPs, and is no witness to them. */
    private List<RunningRouter> running() {
        return routers.all().stream()
                .filter(router -> router.config().routing().get(RoutingSettings.ENABLED))
                .toList();
    }

    @Override
    public Optional<ChangeFeed> feed() {
        return Optional.of(feed);
    }

    public static Stream<Entry> own(RouterSnapshot router) {
        SystemId self = router.config().systemId();
        LspId first = self.node().fragment(0);
        LspId last = self.pseudonode(255).fragment(255);
        return router.databases().values().stream()
                .flatMap(database -> LiveSource.entries(
                        database,
                        database.lsps().subMap(first, true, last, true).values()));
    }
}
