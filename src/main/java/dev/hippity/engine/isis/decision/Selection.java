package dev.hippity.engine.isis.decision;

import static java.util.Objects.requireNonNull;

import dev.hippity.engine.address.Destination;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.Octets;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.isis.spf.Advert;
import dev.hippity.engine.isis.spf.Preference;
import dev.hippity.engine.isis.tlv.Reach;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The choice among all the ways to one destination. Those that tie for the best have their next hops merged. */
final class Selection {
    /** Any fixed order will do, for the rare node that says the same thing twice in different words. */
    private static final Comparator<Reach> TERMS = Comparator.comparing(Reach::toString);

    private final BitSet hops = new BitSet();
    private final List<NextHop> local = new ArrayList<>(0);
    private @Nullable Preference best;
    private @Nullable Tree tree;
    private @Nullable Reach reach;
    private Octets subTlvs = Octets.EMPTY;
    private long advertiser;

    /** Gives the set to add the advert's first hops to, or null if it has lost. */
    @Nullable
    BitSet offer(Tree from, @Nullable Preference preference, Advert advert) {
        return preference != null
                        && consider(
                                from,
                                preference,
                                advert.reach(),
                                advert.subTlvs(),
                                advert.node().id().bits())
                ? hops
                : null;
    }

    void offer(Tree of, LocalDestination destination) {
        Metric metric = of.plane().metric();
        if (destination.reach().metrics().has(metric)
                && consider(
                        of,
                        Preference.of(destination.level(), destination.reach(), metric, 0),
                        destination.reach(),
                        Octets.EMPTY,
                        -1)) {
            local.add(destination.nextHop());
        }
    }

    /** Among equals the lowest advertiser speaks for the route, so that the order of arrival does not show. */
    private boolean consider(Tree from, Preference preference, Reach offered, Octets itsSubTlvs, long by) {
        int order = best == null ? -1 : preference.compareTo(best);
        if (order < 0) {
            hops.clear();
            local.clear();
            best = preference;
            tree = from;
        }
        if (order < 0 || (order == 0 && (by == advertiser ? precedes(offered, itsSubTlvs) : by < advertiser))) {
            reach = offered;
            subTlvs = itsSubTlvs;
            advertiser = by;
        }
        return order <= 0;
    }

    private boolean precedes(Reach offered, Octets itsSubTlvs) {
        int order = TERMS.compare(offered, reach);
        return order != 0 ? order < 0 : itsSubTlvs.compareTo(subTlvs) < 0;
    }

    /** The system that speaks for an IP route. */
    SystemId advertiser() {
        return new NodeId(advertiser).system();
    }

    /** Null if there is no way, or none that this family can take. */
    @Nullable
    Route ipRoute(IpFamily family, int splits) {
        return tree == null ? null : route(tree.nextHops(hops, family, splits));
    }

    @Nullable
    Route osiRoute(int splits, boolean downstream) {
        if (tree == null) {
            return null;
        }
        // An end system that we hear ourselves is not sent the long way round, although the designated IS lists it.
        boolean adjacent = local.stream().anyMatch(hop -> hop.kind() == NextHop.Kind.END_SYSTEM);
        List<NextHop> equal = adjacent ? List.of() : tree.nextHops(hops, null, splits);
        Destination destination = requireNonNull(reach).destination();
        Preference ours = requireNonNull(best);
        if (local.isEmpty() && !downstream) {
            return route(tree.withDetours(equal, destination, ours));
        }
        List<NextHop> dearer =
                downstream && local.isEmpty() ? tree.downstream(destination, ours, hop -> true) : List.of();
        List<NextHop> all = Stream.of(local.stream().sorted().toList(), equal, dearer)
                .flatMap(List::stream)
                .distinct()
                .limit(splits)
                .toList();
        return route(tree.withDetours(all, destination, ours));
    }

    private @Nullable Route route(List<NextHop> nextHops) {
        return nextHops.isEmpty()
                ? null
                : new Route(
                        requireNonNull(tree).topology().level(),
                        Preference.held(requireNonNull(best).total()),
                        requireNonNull(reach),
                        nextHops,
                        subTlvs);
    }
}
