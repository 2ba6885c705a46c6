package dev.hippity.analysis.incident;

import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.paths.Notes;
import dev.hippity.engine.isis.ChangeKind;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What every verdict on lost links is made of, whatever their cause. */
final class Verdicts {
    private Verdicts() {}

    static Fault of(ChangeKind kind, List<Subject> first, List<Loss> losses, Network now) {
        Evidence evidence = losses.get(0).evidence();
        losses.stream().skip(1).forEach(loss -> evidence.add(loss.evidence()));
        List<Subject> subjects = Stream.concat(
                        first.stream(),
                        losses.stream()
                                .filter(loss -> kind == ChangeKind.LINK_DOWN || !loss.hasMoved(now))
                                .flatMap(loss -> loss.subjects(now)))
                .toList();
        return new Fault(
                kind,
                subjects,
                evidence,
                kind == ChangeKind.LINK_DOWN
                        ? losses.stream().mapToInt(Loss::downs).max().orElse(1)
                        : 1);
    }

    /** Names the routers that went out of reach with a fault, but for those found dead. */
    static void noteCutOff(Fault verdict, FaultList faults, Network now, Predicate<String> dead) {
        Network before = verdict.evidence().before();
        Set<String> known = faults.all()
                .filter(fault -> fault.isOpen() && fault.kind() == ChangeKind.ROUTER_DOWN)
                .flatMap(fault -> fault.only(Subject.Dead.class).stream())
                .map(Subject::node)
                .collect(Collectors.toSet());
        List<Integer> cutOff = before == null
                        || verdict.only(Subject.Cut.class).stream().noneMatch(Subject.Cut::oneSided)
                ? List.of()
                : IntStream.range(0, now.routers().size())
                        .filter(router -> now.isDown(router)
                                && !now.isMissing(router)
                                && !dead.test(now.label(router))
                                && !known.contains(now.label(router)))
                        .filter(router -> {
                            int then = before.index(now.routers().get(router).id());
                            return then >= 0 && !before.isDown(then);
                        })
                        .boxed()
                        .toList();
        if (!cutOff.isEmpty()) {
            verdict.note("Cut off at the same time, and counted as living: " + Notes.names(now, cutOff) + ".");
        }
    }
}
