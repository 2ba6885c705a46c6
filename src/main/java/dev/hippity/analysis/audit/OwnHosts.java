package dev.hippity.analysis.audit;

import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.model.Network.Prefix;
import dev.hippity.analysis.model.Router;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.isis.Level;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells a router's own host addresses from those that it passes on from a level 1 that the database lacks. No bit says
 * which are which (RFC 1195 §3.2), but one that is passed on has the cost of the way to its owner added.
 */
final class OwnHosts {
    private final Network network;
    private final boolean oneArea;
    /** What a loopback costs at its owner, if none costs less; otherwise 0. */
    private final long loopbackMetric;

    private final boolean anyPassedOn;

    OwnHosts(Network network) {
        this.network = network;
        List<Router> routers = network.routers();
        oneArea = routers.stream()
                        .flatMap(router -> router.areas().stream())
                        .distinct()
                        .count()
                <= 1;
        List<Prefix> hosts =
                routers.stream().flatMap(router -> advertised(router, Level.L2)).toList();
        var cheapest = new HashMap<IpPrefix, Long>();
        hosts.forEach(host -> cheapest.merge(host.prefix(), host.metric(), Math::min));
        anyPassedOn = hosts.stream().anyMatch(host -> host.metric() > cheapest.getOrDefault(host.prefix(), 0L));
        long lowest = cheapest.values().stream().min(Long::compare).orElse(0L);
        boolean atItsOwner = routers.stream()
                .anyMatch(router -> advertised(router, Level.L2)
                        .anyMatch(host -> host.metric() == lowest
                                && router.addresses().contains(host.prefix().address())));
        loopbackMetric = atItsOwner ? lowest : 0;
    }

    /** Its interface addresses are surely its own. */
    List<IpPrefix> of(Router router) {
        Stream<Prefix> advertised =
                oneArea && !router.levels().contains(Level.L1) ? ownAtLevel2(router) : advertised(router, Level.L1);
        Stream<IpPrefix> named = router.addresses().stream()
                .map(address -> address.prefix(address.family().bits()))
                .filter(IpPrefix::isRoutable);
        return Stream.concat(advertised.map(Prefix::prefix), named).toList();
    }

    /** Where nothing shows a level 1, each router's cheapest are its own, whatever other routers' loopbacks cost. */
    private Stream<Prefix> ownAtLevel2(Router router) {
        List<Prefix> hosts = advertised(router, Level.L2).toList();
        long most = anyPassedOn
                ? loopbackMetric
                : hosts.stream().mapToLong(Prefix::metric).min().orElse(0);
        return hosts.stream().filter(host -> host.metric() <= most);
    }

    private Stream<Prefix> advertised(Router router, Level level) {
        return network.prefixes(router).stream()
                .filter(each -> each.level() == level && each.prefix().isHost() && !each.down() && !each.external());
    }
}
