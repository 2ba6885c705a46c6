package dev.hippity.appliance.networks.sources;

import static java.util.Objects.requireNonNull;

import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.bgpls.BgpLsIntake;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.MainNetwork;
import dev.hippity.appliance.routers.RouterWatcher;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.router.RouterObserver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Every source there is, by the ID that requests give. */
@Component
public final class Sources implements RouterWatcher, MainNetwork {
    private final Map<RunningRouter, LiveSource> live = new LinkedHashMap<>();
    private final @Nullable LabSource lab;
    private final StoredNetworks stored;
    private final BgpLsIntake bgpLs;

    Sources(Routers routers, StoredNetworks stored, BgpLsIntake bgpLs) {
        this.bgpLs = bgpLs;
        var local = new LocalRouters(routers.all());
        routers.all()
                .forEach(router -> live.put(
                        router, new LiveSource(router, local, bgpLs.of(router).listener())));
        this.lab = routers.isLab() ? new LabSource(routers, local, live.values()) : null;
        this.stored = stored;
    }

    @Override
    public RouterObserver watch(RunningRouter router) {
        return live(router);
    }

    /** Throws a 404. */
    public Source find(String id, RunningRouter router) {
        return running(id, router).orElseGet(() -> {
            if (id.equals(Source.BGP_LS)) {
                throw Problem.notFound("There is no network bgp-ls, since no BGP-LS peer has the mode receive or both");
            }
            return stored.source(id);
        });
    }

    /** The key that {@link #find} would lead to, without asking the store. */
    public String key(String id, RunningRouter router) {
        return running(id, router).map(Source::key).orElse(id);
    }

    /** Those that need no store. */
    public List<Source> running(RunningRouter router) {
        return Stream.of(Stream.of(live(router)), Stream.ofNullable(lab), bgpLs.of(router).all().stream())
                .<Source>flatMap(sources -> sources)
                .toList();
    }

    /** Those that a router watches, the main one first. Without a circuit, its own database counts only if it is all. */
    public List<Source> watched(RunningRouter router) {
        var watched = new ArrayList<Source>(bgpLs.of(router).all());
        if (watched.isEmpty() || !router.config().circuits().isEmpty()) {
            watched.add(0, live(router));
        }
        return watched;
    }

    @Override
    public String mainNetwork() {
        return lab == null ? watched(live.keySet().iterator().next()).get(0).id() : Source.LIVE;
    }

    LiveSource live(RunningRouter router) {
        return requireNonNull(live.get(router));
    }

    public Collection<LiveSource> allLive() {
        return live.values();
    }

    public Optional<Source> lab() {
        return Optional.ofNullable(lab);
    }

    private Optional<Source> running(String id, RunningRouter router) {
        return running(router).stream().filter(each -> each.isCalled(id)).findFirst();
    }
}
