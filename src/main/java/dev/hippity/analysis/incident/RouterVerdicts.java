package dev.hippity.analysis.incident;

import static java.util.Objects.requireNonNullElse;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.model.Network;
import dev.hippity.engine.isis.ChangeKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the routers that have died or restarted, and takes the losses that they explain. */
final class RouterVerdicts {
    private final Map<String, Fault> restarts = new LinkedHashMap<>();
    private final Losses waiting;
    private final FaultList faults;
    private final Predicate<String> seenDirectly;

    RouterVerdicts(Losses waiting, FaultList faults, Predicate<String> seenDirectly) {
        this.waiting = waiting;
        this.faults = faults;
        this.seenDirectly = seenDirectly;
    }

    boolean isEmpty() {
        return restarts.isEmpty();
    }

    void restarted(Scene scene, String router, Change change) {
        restarts.putIfAbsent(
                router,
                new Fault(
                        ChangeKind.ROUTER_RESTARTED,
                        List.of(new Subject.Happening(router, scene.name(router))),
                        new Evidence(scene, change),
                        1));
    }

    void judge(Network now, Instant time) {
        judgeDeaths(now, time);
        judgeRestarts(now, time);
    }

    private void judgeDeaths(Network now, Instant time) {
        Map<String, List<Loss>> byRouter = new LinkedHashMap<>();
        waiting.all()
                .forEach(loss -> loss.link()
                        .routers()
                        .forEach(router -> byRouter.computeIfAbsent(router, key -> new ArrayList<>())
                                .add(loss)));
        var verdicts = new ArrayList<Fault>();
        byRouter.forEach((router, all) -> {
            List<Loss> losses = all.stream()
                    .filter(loss -> waiting.of(loss.link().id()).isPresent())
                    .toList();
            if (!losses.isEmpty() && isDead(router, losses, now, time)) {
                Network before = requireNonNullElse(losses.get(0).evidence().before(), now);
                losses.forEach(waiting::remove);
                Fault verdict = Verdicts.of(
                        ChangeKind.ROUTER_DOWN,
                        List.of(new Subject.Dead(router, before.name(Network.id(router)))),
                        losses,
                        now);
                if (losses.stream().map(loss -> farEnd(loss, router)).distinct().count() == 1
                        && earlierCuts(router, time).findAny().isEmpty()) {
                    verdict.note(
                            "It had one neighbour or LAN left, so the database cannot tell its death from the failure of that link.");
                }
                verdicts.add(verdict);
            }
        });
        verdicts.forEach(verdict -> Verdicts.noteCutOff(
                verdict, faults, now, router -> verdicts.stream().anyMatch(other -> other.isOf(router))));
        faults.report(verdicts, verdict -> mistakenForLinks(verdict, time), now, time);
    }

    private static String farEnd(Loss loss, String router) {
        return loss.link().target().equals(router)
                ? loss.link().source()
                : loss.link().target();
    }

    /** Behind one link, a router that has neighbours of its own is as likely to be cut off with them. */
    private boolean isDead(String router, List<Loss> losses, Network now, Instant time) {
        int vertex = now.index(Network.id(router));
        if (losses.stream().allMatch(loss -> loss.isAfterReturn() || (loss.isBack(now) && !loss.hasMoved(now)))
                || faults.all()
                        .anyMatch(fault ->
                                fault.isOpen() && fault.kind() == ChangeKind.ROUTER_DOWN && fault.isOf(router))) {
            return false;
        }
        if (vertex < 0 || now.isMissing(vertex)) {
            return true;
        }
        if (!now.isDown(vertex) || now.isMonitor(vertex)) {
            return false;
        }
        long witnesses =
                losses.stream().map(loss -> farEnd(loss, router)).distinct().count()
                        + earlierCuts(router, time).count();
        return witnesses > 1
                || (now.isIsolated(vertex)
                        && losses.stream().allMatch(loss -> waiting.isSettled(loss, now, time))
                        && !fallsWithItsGroup(losses, now, time));
    }

    /** A router's only link is better explained by the failure of others that share its risk. */
    private boolean fallsWithItsGroup(List<Loss> losses, Network now, Instant time) {
        List<Long> groups =
                losses.stream().flatMap(loss -> loss.cut(now).srlgs().stream()).toList();
        return !groups.isEmpty()
                && Stream.concat(
                                waiting.all()
                                        .filter(other -> !losses.contains(other))
                                        .map(other -> other.cut(now)),
                                faults.recent(Causes.SHARED_RISK, time)
                                        .filter(fault -> fault.isOpen() && fault.kind() == ChangeKind.LINK_DOWN)
                                        .flatMap(fault -> fault.only(Subject.Cut.class).stream()))
                        .anyMatch(cut -> !Collections.disjoint(cut.srlgs(), groups));
    }

    /** Incidents of a router's links that were given up on before its other neighbours had dropped it. */
    private Stream<Fault> earlierCuts(String router, Instant time) {
        return faults.recent(FaultList.AFTERMATH, time)
                .filter(fault -> fault.isOpen() && fault.kind() == ChangeKind.LINK_DOWN)
                .filter(fault -> fault.only(Subject.Cut.class).stream()
                        .allMatch(cut -> cut.link().routers().anyMatch(router::equals)
                                && (cut.oneSided() || fault.isRecent(Loss.MOMENT, time))));
    }

    private Optional<Fault> mistakenForLinks(Fault verdict, Instant time) {
        List<Fault> earlier = earlierCuts(verdict.subjects().iterator().next().node(), time)
                .sorted(Comparator.comparingLong(Fault::id))
                .toList();
        for (Fault other : earlier.stream().skip(1).toList()) {
            verdict.absorb(other, verdict.kind());
            faults.close(
                    other,
                    time,
                    "It has become part of incident " + earlier.get(0).id() + ".");
        }
        return earlier.stream().findFirst();
    }

    private void judgeRestarts(Network now, Instant time) {
        var verdicts = new ArrayList<Fault>();
        restarts.forEach((router, verdict) -> {
            Optional<Fault> known = Stream.concat(faults.all(), verdicts.stream())
                    .filter(fault -> explainsRestart(fault, router, verdict.evidence()))
                    .filter(fault -> fault.isOpen() || fault.isRecent(FaultList.AFTERMATH, time))
                    .findFirst();
            if (known.isPresent()) {
                Fault cause = known.get();
                verdict.evidence()
                        .changes()
                        .forEach(
                                verdicts.contains(cause)
                                        ? cause.evidence()::add
                                        : change -> faults.attach(cause, change));
                return;
            }
            List<Loss> losses = waiting.at(router).toList();
            losses.forEach(waiting::remove);
            if (!losses.isEmpty()) {
                verdict.absorb(
                        Verdicts.of(ChangeKind.ROUTER_RESTARTED, List.of(), losses, now), ChangeKind.ROUTER_RESTARTED);
                Verdicts.noteCutOff(verdict, faults, now, verdict::isOf);
            }
            verdicts.add(verdict);
        });
        restarts.clear();
        faults.report(verdicts, verdict -> mistakenForLinks(verdict, time), now, time);
    }

    /** One that was cut off out of our sight, or by our own restart, also comes back with no neighbours. */
    private boolean explainsRestart(Fault fault, String router, Evidence sign) {
        return switch (fault.kind()) {
            case ROUTER_DOWN -> fault.isOf(router);
            case LINK_DOWN -> sign.isLate() && fault.isAt(router);
            case ROUTER_RESTARTED ->
                !seenDirectly.test(router)
                        && fault.isAt(router)
                        && fault.only(Subject.Happening.class).stream()
                                .anyMatch(each -> seenDirectly.test(each.node()));
            default -> false;
        };
    }
}
