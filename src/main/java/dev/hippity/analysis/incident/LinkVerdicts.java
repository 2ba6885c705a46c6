package dev.hippity.analysis.incident;

import static java.time.Duration.ofSeconds;

import dev.hippity.analysis.model.Network;
import dev.hippity.engine.isis.ChangeKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges the settled losses that no router explains: an election, a shared risk, a LAN, or the link alone. */
final class LinkVerdicts {
    private final Losses waiting;
    private final FaultList faults;
    private final Elections elections;

    LinkVerdicts(Losses waiting, FaultList faults, Elections elections) {
        this.waiting = waiting;
        this.faults = faults;
        this.elections = elections;
    }

    void judge(Network now, Instant time) {
        Set<String> unsettledLans = waiting.all()
                .filter(loss -> loss.link().leadsToLan() && !waiting.isSettled(loss, now, time))
                .map(loss -> loss.link().target())
                .collect(Collectors.toSet());
        List<Loss> settled = waiting.all()
                .filter(loss -> !unsettledLans.contains(loss.link().target()) && waiting.isSettled(loss, now, time))
                .toList();
        settled.forEach(waiting::remove);
        var failed = new ArrayList<Loss>();
        for (Loss loss : settled) {
            // Any member that leaves or joins may upset a LAN for a moment.
            Optional<Fault> returning = Stream.concat(
                            loss.link().routers(), loss.link().peers().stream().filter(peer -> loss.isBack(now)))
                    .flatMap(router -> justBack(router, loss.evidence().start()).stream())
                    .findFirst();
            Optional<Loss.Move> move = loss.move(now);
            if (move.isPresent() && loss.isBack(now)) {
                if (!Elections.isOnlyShownApart(loss, now)) {
                    elections.add(move.get().was(), move.get().is(), loss.evidence());
                }
            } else if (returning.isEmpty() || loss.isAfterReturn()) {
                failed.add(loss);
            } else if (!loss.isBack(now)) {
                waiting.keep(loss, now);
            }
        }
        List<Fault> verdicts = Causes.groups(failed, now).stream()
                .map(group -> Verdicts.of(ChangeKind.LINK_DOWN, List.of(), group, now))
                .toList();
        verdicts.forEach(verdict -> Verdicts.noteCutOff(verdict, faults, now, router -> false));
        faults.report(verdicts, verdict -> sharingRisk(verdict, time), now, time);
    }

    /** A router that returns floods an LSP from before it has all its adjacencies, so its links flicker. */
    private Optional<Fault> justBack(String router, Instant time) {
        return faults.recent(ofSeconds(15), time)
                .filter(fault -> (fault.kind() == ChangeKind.ROUTER_DOWN || fault.kind() == ChangeKind.ROUTER_RESTARTED)
                        && fault.isOf(router))
                .findFirst();
    }

    private Optional<Fault> sharingRisk(Fault verdict, Instant time) {
        return faults.recent(Causes.SHARED_RISK, time)
                .filter(fault -> fault.isOpen() && fault.kind() == ChangeKind.LINK_DOWN)
                .filter(fault -> {
                    List<Subject.Cut> both = Stream.of(fault, verdict)
                            .flatMap(each -> each.only(Subject.Cut.class).stream())
                            .toList();
                    return Causes.srlg(both)
                            .filter(srlg ->
                                    both.stream().allMatch(cut -> cut.srlgs().contains(srlg)))
                            .isPresent();
                })
                .findFirst();
    }
}
