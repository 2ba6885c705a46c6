package dev.hippity.analysis.incident;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.impact.WatchedPrefix;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.whatif.FailureSweep;
import dev.hippity.engine.isis.ChangeKind;
import dev.hippity.engine.isis.Level;
import java.time.Instant;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hands each change of a step to what will judge it, or reports it at once if it needs no verdict. */
final class StepReader {
    private static final Set<ChangeKind> AT_A_START =
            EnumSet.of(ChangeKind.ROUTER_RESTARTED, ChangeKind.ATTACHED_CHANGED, ChangeKind.DESIGNATED_ROUTER_CHANGED);

    private final FaultList faults;
    private final Elections elections;
    private final Losses losses;
    private final RouterVerdicts routers;
    private final Withdrawals withdrawals;
    private final NewOrigins origins;
    private final StartUp startUp;
    private final MetricChanges metrics;

    StepReader(
            FaultList faults,
            Elections elections,
            Losses losses,
            RouterVerdicts routers,
            Withdrawals withdrawals,
            NewOrigins origins,
            StartUp startUp) {
        this.faults = faults;
        this.elections = elections;
        this.losses = losses;
        this.routers = routers;
        this.withdrawals = withdrawals;
        this.origins = origins;
        this.startUp = startUp;
        this.metrics = new MetricChanges(faults);
    }

    void read(Scene scene, List<Change> all, List<WatchedPrefix> watched) {
        List<Change> changes = all.stream()
                .filter(change -> change.link() != null || !scene.isMonitor(requireNonNull(change.node())))
                .filter(change -> !AT_A_START.contains(change.kind())
                        || !startUp.isStarting(requireNonNull(change.node()), scene))
                .toList();
        Map<ChangeKind, List<Change>> byKind = changes.stream()
                .collect(Collectors.groupingBy(
                        Change::kind, () -> new EnumMap<>(ChangeKind.class), Collectors.toList()));
        Function<ChangeKind, List<Change>> of = kind -> byKind.getOrDefault(kind, List.of());
        origins.check(scene, watched, changes);
        of.apply(ChangeKind.LINK_UP).forEach(change -> withdrawals.linkUp(requireNonNull(change.link())));
        Stream.of(ChangeKind.LINK_DOWN, ChangeKind.LINK_LEVELS_CHANGED)
                .flatMap(kind -> of.apply(kind).stream())
                .forEach(change -> readLoss(scene, change));
        metrics.add(scene, of.apply(ChangeKind.METRIC_CHANGED));
        report(
                scene,
                of.apply(ChangeKind.OVERLOAD_SET),
                (node, change) -> new Subject.Overload(node, scene.name(node)));
        report(
                scene,
                of.apply(ChangeKind.SYSTEM_ID_CONTESTED),
                (node, change) -> new Subject.Happening(node, change.text()));
        for (Change change : changes) {
            String node = requireNonNullElse(change.node(), "");
            switch (change.kind()) {
                case ROUTER_RESTARTED -> routers.restarted(scene, node, change);
                case DESIGNATED_ROUTER_CHANGED ->
                    elections.add(requireNonNull(change.before()), node, new Evidence(scene, change));

                case ATTACHED_CHANGED -> {
                    if (scene.wasUp(node) && Objects.equals(change.afterValue(), false)) {
                        withdrawals.detached(scene, node, change);
                    }
                }
                case ROUTER_DOWN, ROUTER_UP, LINK_UP, OVERLOAD_CLEARED, PREFIX_ADDED -> attach(change, scene.end());
                default -> {}
            }
        }
        of.apply(ChangeKind.PREFIX_WITHDRAWN).stream()
                .filter(change ->
                        scene.wasUp(requireNonNull(change.node())) && !startUp.speaksAnew(change.node(), scene))
                .collect(Collectors.groupingBy(
                        change -> requireNonNull(change.node()), TreeMap::new, Collectors.toList()))
                .forEach((router, its) -> withdrawals.add(scene, router, its));
        faults.mend(scene.after(), scene.end()).stream()
                .filter(fault -> fault.kind() == ChangeKind.ROUTER_DOWN)
                .forEach(fault -> losses.returned(fault, scene));
    }

    /** A monitor's link carries nothing, and a virtual one only follows the others. */
    private void readLoss(Scene scene, Change change) {
        Network before = scene.before();
        int link = before.link(requireNonNull(change.link()));
        if (link < 0 || !before.isTwoWay(link) || leadsNowhere(before, link)) {
            return;
        }
        boolean down = change.kind() == ChangeKind.LINK_DOWN;
        if (down) {
            withdrawals.linkDown(before, link);
        }
        boolean loses = down
                || !change.levels()
                        .containsAll(before.links().get(link).twoWayLevels().stream()
                                .map(Level::number)
                                .toList());
        if (loses && FailureSweep.canFail(before, link)) {
            losses.add(
                    scene,
                    link,
                    change,
                    Stream.of(change.source(), change.target())
                            .anyMatch(end -> startUp.speaksAnew(requireNonNull(end), scene)));
        }
    }

    /** A router alone on a LAN may be its DIS, as each is for a moment at a slow start. Only that LAN's subnet can be lost. */
    private boolean leadsNowhere(Network network, int link) {
        int lan = network.target(link);
        return !network.isRouter(lan)
                && network.linksAt(lan).stream().noneMatch(other -> other != link && network.isTwoWay(other))
                && losses.all()
                        .noneMatch(loss ->
                                !loss.isAfterReturn() && loss.link().target().equals(network.label(lan)));
    }

    private void report(Scene scene, List<Change> changes, BiFunction<String, Change, Subject> subject) {
        List<Fault> verdicts = changes.stream()
                .map(change -> new Fault(
                        change.kind(),
                        List.of(subject.apply(requireNonNull(change.node()), change)),
                        new Evidence(scene, change),
                        1))
                .toList();
        faults.report(verdicts, verdict -> Optional.empty(), scene.after(), scene.end());
    }

    /** Lists a change that is no cause with the loss or the incident that it belongs to. */
    private void attach(Change change, Instant time) {
        String link = change.link();
        Optional<Loss> loss = link != null
                ? losses.of(link)
                : change.kind() == ChangeKind.ROUTER_DOWN
                        ? losses.at(requireNonNull(change.node())).findFirst()
                        : Optional.empty();
        if (loss.isPresent() && !loss.get().isAfterReturn()) {
            loss.get().evidence().add(change);
            loss.get().evidence().extendTo(time);
            return;
        }
        faults.all()
                .filter(fault -> fault.isOpen() || fault.isRecent(Loss.MOMENT, time))
                .filter(fault -> fault.subjects().stream().anyMatch(subject -> subject.isUndoneBy(change)))
                .reduce((first, last) -> last)
                .ifPresent(fault -> faults.attach(fault, change));
    }
}
