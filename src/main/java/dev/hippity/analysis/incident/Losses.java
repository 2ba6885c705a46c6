package dev.hippity.analysis.incident;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.model.Link;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.engine.isis.ChangeKind;
import dev.hippity.engine.isis.Level;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The links that have gone down and await a verdict: a dead router, a restart, a shared risk, a LAN, or the link alone. */
final class Losses {
    private static final int MOST = 20_000;

    private final Map<String, Loss> waiting = new LinkedHashMap<>();
    private final FaultList faults;
    private final Predicate<String> seenDirectly;

    Losses(FaultList faults, Predicate<String> seenDirectly) {
        this.faults = faults;
        this.seenDirectly = seenDirectly;
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    Stream<Loss> all() {
        return waiting.values().stream();
    }

    Stream<Loss> at(String router) {
        return waiting.values().stream().filter(loss -> loss.link().routers().anyMatch(router::equals));
    }

    Optional<Loss> of(String link) {
        return Optional.ofNullable(waiting.get(link));
    }

    /** A link is down, or has lost a level. {@code afterReturn} is as for a {@link Loss}. */
    void add(Scene scene, int number, Change change, boolean afterReturn) {
        Network before = scene.before();
        Link link = before.links().get(number);
        var evidence = new Evidence(scene, change);
        Loss known = waiting.get(link.id());
        if (known != null) {
            known.add(evidence, known.isBack(before));
        } else if (waiting.size() < MOST) {
            Stream<String> absent = faults.all()
                    .filter(fault -> fault.isOpen() && fault.kind() == ChangeKind.LINK_DOWN)
                    .flatMap(fault -> fault.only(Subject.Cut.class).stream())
                    .map(Subject.Cut::link)
                    // A LAN that is coming back may go by another pseudonode for a moment.
                    .filter(cut -> cut.findAll(before).noneMatch(found -> found == number))
                    .map(LinkRef::id);
            LinkRef ref = LinkRef.of(
                    before,
                    number,
                    before.isRouter(before.target(number)) ? Stream.concat(absent, waiting.keySet().stream()) : absent);
            var cut = new Subject.Cut(
                    ref,
                    link.twoWayLevels().stream().map(Level::number).toList(),
                    change.kind() == ChangeKind.LINK_DOWN ? List.of() : change.levels(),
                    Inventory.srlgs(link, scene.inventory().links().get(link.id())),
                    false);
            // A LAN that comes to be shown as one for each level has lost none.
            if (change.kind() == ChangeKind.LINK_DOWN || !cut.isMended(scene.after())) {
                waiting.put(link.id(), new Loss(cut, evidence, afterReturn));
            }
        }
    }

    /** A router is back. Those of its links that do not follow are down for a reason of their own. */
    void returned(Fault fault, Scene scene) {
        for (Subject.Cut cut : fault.only(Subject.Cut.class)) {
            if (!cut.isMended(scene.after())) {
                waiting.putIfAbsent(cut.link().id(), new Loss(cut, new Evidence(scene.end()), true));
            }
        }
    }

    /** Drops those that were only slow to follow their router back. */
    void dropReturned(Network now) {
        waiting.values().removeIf(loss -> loss.isAfterReturn() && loss.isBack(now));
    }

    void remove(Loss loss) {
        waiting.remove(loss.link().id());
    }

    /** Lets a loss wait anew, since a router at it has just returned. */
    void keep(Loss loss, Network now) {
        waiting.put(loss.link().id(), new Loss(loss.cut(now), loss.evidence(), true));
    }

    boolean isSettled(Loss loss, Network now, Instant time) {
        return loss.isSettled(now, time, seenDirectly)
                && (loss.isOverdue(now, time) || !Elections.mayBeElection(loss, now, time));
    }
}
