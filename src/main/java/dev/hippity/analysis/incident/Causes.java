package dev.hippity.analysis.incident;

import dev.hippity.analysis.model.Network;
import dev.hippity.engine.isis.ChangeKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds and names the cause that some subjects have in common. */
final class Causes {
    /** The links of a shared-risk group may fail so far apart, as their holding timers run out. */
    static final Duration SHARED_RISK = Duration.ofSeconds(15);

    private static final int MOST_NAMED = 3;

    record Named(Incident.Cause cause, String text) {}

    private Causes() {}

    /** @param drain the metrics of all of a router's links have risen */
    static Named name(ChangeKind kind, Collection<Subject> subjects, int count, boolean drain) {
        Named named = switch (kind) {
            case LINK_DOWN, LINK_LEVELS_CHANGED -> links(only(Subject.Cut.class, subjects), count);
            case METRIC_CHANGED -> metrics(only(Subject.Metric.class, subjects), drain);
            case PREFIX_WITHDRAWN -> withdrawals(only(Subject.Withdrawn.class, subjects));
            case PREFIX_ADDED -> origins(only(Subject.NewOrigin.class, subjects));
            case ROUTER_DOWN -> routers(kind, only(Subject.Dead.class, subjects), "down");
            case OVERLOAD_SET ->
                routers(kind, only(Subject.Overload.class, subjects), "overloaded, so drained of transit traffic");
            case ATTACHED_CHANGED ->
                routers(kind, only(Subject.Detached.class, subjects), "no longer attached to other areas");
            case ROUTER_RESTARTED -> routers(kind, only(Subject.Happening.class, subjects), "restarted");
            default -> happening(kind, only(Subject.Happening.class, subjects));
        };
        boolean counted = count == 1 || kind == ChangeKind.LINK_DOWN || kind == ChangeKind.LINK_LEVELS_CHANGED;
        return counted ? named : new Named(named.cause, named.text + " (" + count + " times)");
    }

    /** The shared-risk group that most of these links are in, if at least two are. */
    static Optional<Long> srlg(Collection<Subject.Cut> cuts) {
        return mostCommon(cuts, cut -> cut.srlgs().stream());
    }

    /** The same for a router or LAN that they end at. */
    static Optional<String> commonEnd(Collection<Subject.Cut> cuts) {
        return mostCommon(cuts, cut -> Stream.of(cut.link().source(), cut.link().target()));
    }

    private static <T extends Comparable<T>> Optional<T> mostCommon(
            Collection<Subject.Cut> cuts, Function<Subject.Cut, Stream<T>> keys) {
        return cuts.stream()
                .flatMap(keys)
                .collect(Collectors.groupingBy(key -> key, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(each -> each.getValue() > 1)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    static <T> List<T> only(Class<T> type, Collection<Subject> subjects) {
        return subjects.stream().filter(type::isInstance).map(type::cast).toList();
    }

    private static Named links(List<Subject.Cut> cuts, int count) {
        Subject.Cut first = cuts.get(0);
        LinkRef link = first.link();
        boolean wholly = cuts.stream().anyMatch(cut -> cut.kept().isEmpty());
        ChangeKind kind = wholly ? ChangeKind.LINK_DOWN : ChangeKind.LINK_LEVELS_CHANGED;
        String state = (count > 1 ? " flapping: down " + count + " times" : " down")
                + (wholly ? "" : " at level " + (first.kept().contains(1) ? 2 : 1));
        if (cuts.size() == 1) {
            return new Named(new Incident.Cause(kind, null, link.id(), null), "Link " + link.name() + state);
        }
        String names = listed(cuts.stream().map(Subject::name));
        Long srlg = srlg(cuts)
                .filter(group -> cuts.stream().allMatch(cut -> cut.srlgs().contains(group)))
                .orElse(null);
        if (srlg != null) {
            return new Named(
                    new Incident.Cause(kind, null, link.id(), srlg),
                    "Shared-risk group " + srlg + ": " + cuts.size() + " links" + state + " (" + names + ")");
        }
        String end = commonEnd(cuts)
                .filter(node -> cuts.stream()
                        .allMatch(cut ->
                                cut.node().equals(node) || cut.link().target().equals(node)))
                .orElse(null);
        var cause = new Incident.Cause(kind, end, link.id(), null);
        if (link.leadsToLan()
                && link.target().equals(end)
                && cuts.size() > link.peers().size()) {
            String members = listed(cuts.stream().map(cut -> cut.link().sourceName()));
            return new Named(
                    cause,
                    (cuts.size() == 2 ? "Link " + members.replace(", ", " - ") : "The LAN of " + members) + state);
        }
        return new Named(cause, cuts.size() + " links" + state + " (" + names + ")");
    }

    private static Named metrics(List<Subject.Metric> metrics, boolean drain) {
        Subject.Metric first = metrics.get(0);
        boolean oneLink = metrics.stream()
                .allMatch(each -> each.link().id().equals(first.link().id()));
        String changes = listed(metrics.stream().map(each -> each.name() + " from " + each.was() + " to " + each.is()));
        return new Named(
                new Incident.Cause(
                        ChangeKind.METRIC_CHANGED,
                        first.node(),
                        oneLink ? first.link().id() : null,
                        null),
                (drain ? "Router drained by its metrics: " : "Metric changed: ") + changes);
    }

    private static Named withdrawals(List<Subject.Withdrawn> all) {
        return new Named(
                new Incident.Cause(ChangeKind.PREFIX_WITHDRAWN, all.get(0).node(), null, null),
                listed(all.stream().flatMap(each -> each.prefixes().keySet().stream())) + " withdrawn by "
                        + listed(all.stream().map(Subject::name)));
    }

    private static Named origins(List<Subject.NewOrigin> all) {
        return new Named(
                new Incident.Cause(ChangeKind.PREFIX_ADDED, all.get(0).node(), null, null),
                "Watched prefix " + listed(all.stream().map(each -> each.watchedAs() + " (" + each.prefix() + ")"))
                        + " appears from a new router, " + listed(all.stream().map(Subject::name)));
    }

    private static Named routers(ChangeKind kind, List<? extends Subject> all, String state) {
        return new Named(
                new Incident.Cause(kind, all.get(0).node(), null, null),
                (all.size() == 1 ? "Router " : "Routers ") + listed(all.stream().map(Subject::name)) + " " + state);
    }

    private static Named happening(ChangeKind kind, List<Subject.Happening> all) {
        return new Named(
                new Incident.Cause(kind, all.get(0).node(), null, null),
                listed(all.stream().map(Subject::name)));
    }

    private static String listed(Stream<String> names) {
        List<String> all = names.distinct().toList();
        return String.join(", ", all.subList(0, Math.min(MOST_NAMED, all.size())))
                + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
    }

    /** By shared-risk group, then by a common LAN or router. */
    static List<List<Loss>> groups(List<Loss> losses, Network now) {
        var left = new LinkedHashMap<Loss, Subject.Cut>();
        losses.forEach(loss -> left.put(loss, loss.cut(now)));
        var groups = new ArrayList<List<Loss>>();
        Consumer<Predicate<Subject.Cut>> take = member -> {
            List<Loss> group = left.entrySet().stream()
                    .filter(each -> member.test(each.getValue()))
                    .map(Map.Entry::getKey)
                    .toList();
            group.forEach(left::remove);
            groups.add(group);
        };
        // Past a storm's number of groups they all become one.
        for (int round = 0; round <= FaultList.STORM; round++) {
            srlg(left.values())
                    .ifPresentOrElse(
                            srlg -> take.accept(cut -> cut.srlgs().contains(srlg)),
                            () -> commonEnd(left.values())
                                    .ifPresent(
                                            end -> take.accept(cut -> cut.node().equals(end)
                                                    || cut.link().target().equals(end))));
        }
        left.keySet().forEach(loss -> groups.add(List.of(loss)));
        return groups;
    }
}
