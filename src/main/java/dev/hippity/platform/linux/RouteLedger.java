package dev.hippity.platform.linux;

import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.port.KernelRoute;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What the router wants in a table, what the kernel has, and so what to write next.
 *
 * <p>Netlink cannot replace a route on condition that it is ours. So a route is replaced only while nothing suggests
 * that another has touched it. Otherwise it is removed, which the kernel does only to our protocol's, and created
 * afresh, which the kernel refuses if the place is taken.
 */
final class RouteLedger {
    /** One prefix's change; without {@code replace}, what was there is removed first. */
    record Step(
            IpPrefix prefix,
            @Nullable KernelRoute before,
            @Nullable KernelRoute after,
            boolean replace) {}

    private final BiConsumer<IpPrefix, String> onFailure;
    private final Map<IpPrefix, KernelRoute> wanted = new HashMap<>();
    private final Set<IpPrefix> due = new LinkedHashSet<>();
    private final Set<IpPrefix> missing = new HashSet<>();
    private final Set<IpPrefix> suspect = new HashSet<>();
    /** Found when the table was opened, and not spoken of since. */
    private final Set<IpPrefix> leftovers;

    private Map<IpPrefix, KernelRoute> installed;
    private Set<IpPrefix> odd;
    private Set<IpPrefix> reserved;

    RouteLedger(RouteSurvey first, BiConsumer<IpPrefix, String> onFailure) {
        this.onFailure = onFailure;
        installed = first.ours;
        odd = first.odd;
        reserved = first.reserved;
        leftovers = new HashSet<>(installed.keySet());
        suspectAll();
    }

    /** Null withdraws the prefix. */
    void want(IpPrefix prefix, @Nullable KernelRoute route) {
        if (route == null) {
            wanted.remove(prefix);
        } else {
            wanted.put(prefix, route);
        }
        leftovers.remove(prefix);
        due.add(prefix);
    }

    void dropLeftovers() {
        due.addAll(leftovers);
        leftovers.clear();
    }

    void withdrawAll() {
        wanted.clear();
        leftovers.clear();
        due.addAll(installed.keySet());
    }

    /** Another program has changed a route with this prefix and our metric. */
    void suspect(IpPrefix prefix) {
        suspect.add(prefix);
    }

    /** Changes went unheard. */
    void suspectAll() {
        suspect.addAll(installed.keySet());
    }

    /** The host has a route of its own, which ours would hide. */
    void reserve(IpPrefix prefix) {
        reserved.add(prefix);
        due.add(prefix);
    }

    /** Takes the survey for the truth, and makes due whatever differs from what is wanted. */
    void adopt(RouteSurvey survey) {
        Map<IpPrefix, KernelRoute> believed = installed;
        installed = survey.ours;
        odd = survey.odd;
        reserved = survey.reserved;
        suspect.retainAll(installed.keySet());
        for (IpPrefix prefix : installed.keySet()) {
            if (reserved.contains(prefix) || !(wanted.containsKey(prefix) || leftovers.contains(prefix))) {
                due.add(prefix);
            }
        }
        wanted.forEach((prefix, route) -> {
            KernelRoute found = installed.get(prefix);
            if (same(route, found)) {
                // The survey's copy, key and all, would hold each route in memory twice.
                installed.remove(prefix);
                installed.put(prefix, route);
            }
            if (reserved.contains(prefix) || (same(route, found) && !odd.contains(prefix))) {
                suspect.remove(prefix);
                missing.remove(prefix);
            } else {
                suspect.add(prefix);
                due.add(prefix);
                if (same(route, believed.get(prefix))) {
                    onFailure.accept(prefix, "something else " + (found == null ? "removed" : "changed") + " it");
                }
            }
        });
    }

    boolean hasWorkDue() {
        return !due.isEmpty();
    }

    /** The next change, whose outcome must be told before the ledger is next surveyed; null if there is none. */
    @Nullable
    Step next() {
        for (Iterator<IpPrefix> prefixes = due.iterator(); prefixes.hasNext(); ) {
            IpPrefix prefix = prefixes.next();
            prefixes.remove();
            KernelRoute after = reserved.contains(prefix) ? null : wanted.get(prefix);
            KernelRoute before = after == null ? installed.remove(prefix) : installed.put(prefix, after);
            boolean wasOdd = odd.remove(prefix);
            if (wasOdd || !same(before, after)) {
                boolean trusted = !suspect.remove(prefix) && !wasOdd;
                return new Step(prefix, before, after, trusted && before != null && after != null);
            }
            missing.remove(prefix);
        }
        return null;
    }

    void done(Step step) {
        missing.remove(step.prefix());
    }

    void refused(Step step, String cause) {
        IpPrefix prefix = step.prefix();
        if (step.replace() && step.before() != null) {
            installed.put(prefix, step.before());
            suspect.add(prefix);
        } else {
            installed.remove(prefix);
        }
        if (step.after() == null || missing.add(prefix)) {
            onFailure.accept(prefix, cause);
        }
    }

    int missing() {
        return missing.size();
    }

    private static boolean same(@Nullable KernelRoute one, @Nullable KernelRoute other) {
        if (one == null || other == null) {
            return one == null && other == null;
        }
        return one.gateways().containsAll(other.gateways()) && other.gateways().containsAll(one.gateways());
    }
}
