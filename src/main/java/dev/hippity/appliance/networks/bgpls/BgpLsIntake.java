package dev.hippity.appliance.networks.bgpls;

import static java.time.Duration.ofMillis;
import static java.util.Objects.requireNonNull;

import dev.hippity.appliance.blocks.Block;
import dev.hippity.appliance.blocks.Blocks;
import dev.hippity.appliance.blocks.Series;
import dev.hippity.appliance.metrics.MetricSource;
import dev.hippity.appliance.metrics.Samples;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.store.Chore;
import dev.hippity.appliance.store.Store;
import dev.hippity.engine.bgp.ls.LinkStateTable;
import dev.hippity.engine.router.RouterSnapshot;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Joins each router's BGP-LS peers to its networks, on a thread that starts with the first peer. */
@Component
public final class BgpLsIntake implements MetricSource, AutoCloseable {
    private static final Duration ROUND = ofMillis(50);

    private final Map<RunningRouter, BgpLsNetworks> byRouter = new LinkedHashMap<>();
    private final Set<RunningRouter> started = ConcurrentHashMap.newKeySet();
    private final List<Consumer<BgpLsSource>> followers = new CopyOnWriteArrayList<>();
    private final Chore thread;

    BgpLsIntake(Routers routers, Store store, Blocks blocks) {
        this.thread = new Chore("hippity-bgp-ls", routers);
        routers.all()
                .forEach(router -> byRouter.put(
                        router,
                        new BgpLsNetworks(
                                router,
                                thread,
                                source -> followers.forEach(each -> each.accept(source)),
                                () -> start(router))));
        store.whenReady(() -> recall(store.call(blocks::all)));
    }

    /** It hears of each source before that has anything to tell. Call it before the routers start. */
    public void onNew(Consumer<BgpLsSource> follower) {
        followers.add(follower);
    }

    public BgpLsNetworks of(RunningRouter router) {
        return requireNonNull(byRouter.get(router));
    }

    @Override
    public void report(RunningRouter router, RouterSnapshot snapshot, Samples samples) {
        of(router)
                .left()
                .forEach((why, count) -> samples.gauge(
                        "isis_bgp_ls_unused_nlris",
                        "NLRIs that peers hold and that no network uses.",
                        count,
                        "reason",
                        why.toString()));
    }

    @Override
    public void close() {
        thread.stop();
    }

    private void start(RunningRouter router) {
        if (started.add(router)) {
            BgpLsNetworks networks = of(router);
            thread.repeat(ROUND, () -> networks.round(System.nanoTime()));
        }
    }

    private void recall(List<Block> blocks) {
        Set<String> keys = blocks.stream()
                .filter(block -> block.series() == Series.VERSIONS)
                .map(Block::network)
                .collect(Collectors.toSet());
        byRouter.forEach((router, networks) -> keys.stream()
                .filter(key -> key.startsWith(BgpLsSource.keys(router)))
                .map(key -> key.substring(BgpLsSource.keys(router).length()))
                .filter(instance -> instance.matches("[0-9]+"))
                .limit(LinkStateTable.MOST_INSTANCES)
                .forEach(instance -> networks.remember(Long.parseUnsignedLong(instance))));
    }
}
