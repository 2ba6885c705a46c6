package dev.hippity.appliance.networks.sources;

import dev.hippity.analysis.model.LinkIds;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.networks.Viewpoint;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.router.RouterSnapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The roles and circuits of this process's routers. Each is asked again only after its own LSPs have changed. */
final class LocalRouters {
    private final List<RunningRouter> all;
    private final Set<RunningRouter> changed = ConcurrentHashMap.newKeySet();
    private final Map<RunningRouter, Viewpoint.LocalRouter> known = new HashMap<>();
    private final Map<LinkIds, Viewpoint> viewpoints = new HashMap<>();

    LocalRouters(List<RunningRouter> all) {
        this.all = all;
        changed.addAll(all);
    }

    /** It never blocks, so the loop may call it. */
    void changed(RunningRouter router) {
        changed.add(router);
    }

    /** That of the source which has this register, and is made of these routers' databases. */
    synchronized Viewpoint viewpoint(LinkIds linkIds, List<RunningRouter> seenFrom) {
        for (RunningRouter router : List.copyOf(changed)) {
            viewpoints.clear();
            changed.remove(router);
            try {
                RouterSnapshot snapshot = router.snapshot();
                known.put(
                        router,
                        new Viewpoint.LocalRouter(
                                snapshot.config(),
                                List.copyOf(snapshot.circuits().values())));
            } catch (RuntimeException unanswered) {
                changed.add(router);
                throw unanswered;
            }
        }
        return viewpoints.computeIfAbsent(
                linkIds,
                key -> new Viewpoint(
                        context(linkIds, seenFrom), all.stream().map(known::get).toList()));
    }

    /** It needs no answer from the loop. */
    Network.Context context(LinkIds linkIds, List<RunningRouter> seenFrom) {
        return new Network.Context(
                systems(seenFrom.stream()),
                systems(all.stream().filter(router -> router.config().isMonitor())),
                Map.of(),
                linkIds);
    }

    private static Set<SystemId> systems(Stream<RunningRouter> routers) {
        return routers.map(router -> router.config().systemId()).collect(Collectors.toUnmodifiableSet());
    }
}
