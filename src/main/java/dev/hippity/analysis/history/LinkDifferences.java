package dev.hippity.analysis.history;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.model.End;
import dev.hippity.analysis.model.Link;
import dev.hippity.analysis.model.Matching;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.model.Report;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.attribute.Words;
import dev.hippity.engine.isis.ChangeKind;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Metric;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What differs between the two-way links of two databases. */
public final class LinkDifferences {
    private final Network before;
    private final Network after;
    private final List<Change> changes = new ArrayList<>();
    /** The new ID of each LAN that has elected another designated router. */
    private final Map<NodeId, NodeId> renamed = new HashMap<>();

    private final Map<String, Link> earlier = new HashMap<>();

    private LinkDifferences(Network before, Network after) {
        this.before = before;
        this.after = after;
    }

    static List<Change> between(Network before, Network after) {
        return between(before, Link::isTwoWay, after, Link::isTwoWay).changes;
    }

    /** Of the two-way links, only those count as up that pass their network's test. */
    public static LinkDifferences between(Network before, Predicate<Link> wasUp, Network after, Predicate<Link> isUp) {
        var differences = new LinkDifferences(before, after);
        List<Link> were = before.links().stream().filter(wasUp).toList();
        List<Link> are = after.links().stream().filter(isUp).toList();
        differences.followLans(members(were), members(are));
        Map<List<NodeId>, List<Link>> old = byEnds(were, differences.renamed);
        Map<List<NodeId>, List<Link>> now = byEnds(are, Map.of());
        new LanMoves(after, old, now).follow();
        now.forEach((ends, links) ->
                differences.compare(Objects.requireNonNullElseGet(old.remove(ends), ArrayList::new), links));
        old.values().forEach(links -> differences.compare(links, new ArrayList<>()));
        return differences;
    }

    public List<Change> changes() {
        return changes;
    }

    /** The links that were up, by the IDs that they have in the later network, or in their changes. */
    public Map<String, Link> earlier() {
        return earlier;
    }

    private static Map<List<NodeId>, List<Link>> byEnds(List<Link> up, Map<NodeId, NodeId> renamed) {
        var links = new LinkedHashMap<List<NodeId>, List<Link>>();
        for (Link link : up) {
            NodeId target =
                    renamed.getOrDefault(link.target().node(), link.target().node());
            links.computeIfAbsent(List.of(link.source().node(), target), key -> new ArrayList<>())
                    .add(link);
        }
        return links;
    }

    /** A LAN that has lost its members to a new one is the same LAN. */
    private void followLans(Map<NodeId, Set<NodeId>> old, Map<NodeId, Set<NodeId>> now) {
        Set<NodeId> kept = old.keySet().stream().filter(now::containsKey).collect(Collectors.toSet());
        old.keySet().removeAll(kept);
        now.keySet().removeAll(kept);
        old.forEach((lan, members) -> now.keySet().stream()
                .filter(other -> requireNonNull(now.get(other)).stream()
                                .filter(members::contains)
                                .count()
                        >= 2)
                .findFirst()
                .ifPresent(successor -> {
                    now.remove(successor);
                    renamed.put(lan, successor);
                    String text = "The LAN " + before.name(lan)
                            + (before.name(lan).equals(after.name(successor))
                                    ? " has a new DIS, "
                                            + after.name(successor.system().node())
                                    : " is now " + after.name(successor));
                    changes.add(Change.at(successor, ChangeKind.DESIGNATED_ROUTER_CHANGED, text)
                            .of(Edit.of("pseudonode", lan.toString(), successor.toString())));
                }));
    }

    private static Map<NodeId, Set<NodeId>> members(List<Link> up) {
        return up.stream()
                .filter(link -> link.target().node().isPseudonode())
                .collect(Collectors.groupingBy(
                        link -> link.target().node(),
                        TreeMap::new,
                        Collectors.mapping(link -> link.source().node(), Collectors.toSet())));
    }

    private void compare(List<Link> old, List<Link> now) {
        int[] partners =
                Matching.partners(old, now, (one, other) -> likeness(one, other, old.size() == 1 && now.size() == 1));
        boolean parallel = Math.max(old.size(), now.size()) > 1;
        Set<String> taken = now.stream().map(Link::id).collect(Collectors.toCollection(HashSet::new));
        for (int at = 0; at < partners.length; at++) {
            Link link = old.get(at);
            if (partners[at] == Matching.NO_PARTNER) {
                Link gone = renumbered(link, taken);
                earlier.put(gone.id(), link);
                changes.add(Change.on(gone, null, ChangeKind.LINK_DOWN, text(before, link, parallel, "down"))
                        .in(link.twoWayLevels()));
            } else {
                earlier.put(now.get(partners[at]).id(), link);
                compare(link, now.get(partners[at]));
            }
        }
        for (Link link : Matching.unmatched(now, partners)) {
            changes.add(Change.on(link, null, ChangeKind.LINK_UP, text(after, link, parallel, "up"))
                    .in(link.twoWayLevels()));
        }
    }

    /** One of several is told by its address, or failing that by its number, lest it read as all of them. */
    private static String text(Network network, Link link, boolean parallel, String state) {
        String which = link.key().local().stream()
                .findFirst()
                .map(address -> " (" + address + ")")
                .orElse(link.suffix().isEmpty() ? " #1" : "");
        return (link.isVirtual() ? "Virtual link " : "Link ") + network.name(link) + (parallel ? which : "") + " "
                + state;
    }

    /** Two networks number their parallel links apart, so one that is gone must not take the ID of one that is up. */
    private static Link renumbered(Link gone, Set<String> taken) {
        String first = Network.label(gone.source().node()) + "-"
                + Network.label(gone.target().node());
        String id = gone.id();
        for (int number = 2; !taken.add(id); number++) {
            id = first + "-" + number;
        }
        return new Link(id, gone.source(), gone.target());
    }

    /** IDs from one register settle it. Between two networks the keys do, but a lone link may have been renumbered. */
    private int likeness(Link one, Link other, boolean lone) {
        if (before.context().linkIds().agreesWith(after.context().linkIds())
                && one.target().node().equals(other.target().node())) {
            return one.id().equals(other.id()) ? 0 : Matching.UNLIKE;
        }
        return lone ? 0 : one.likeness(other);
    }

    private void compare(Link old, Link now) {
        Edit levels = Edit.ofLevels(old.twoWayLevels(), now.twoWayLevels());
        if (levels.isChange()) {
            changes.add(Change.on(
                            now, null, ChangeKind.LINK_LEVELS_CHANGED, "Link " + after.name(now) + ": " + levels.text())
                    .in(now.twoWayLevels())
                    .of(levels));
        }
        compare(now, old.source(), now.source());
        compare(now, old.target(), now.target());
    }

    /** What happens alike at both levels, or in several topologies, is one change. */
    private void compare(Link link, End old, End now) {
        if (old.equals(now) || old.inferred() || now.inferred() || now.node().isPseudonode()) {
            return;
        }
        var found = new LinkedHashMap<Change, List<Level>>();
        String which = after.name(now.node()) + " to "
                + after.name(link.opposite(now.node()).node()) + link.suffix();
        for (Report report : now.reports()) {
            Report was = old.report(report.level(), report.topology());
            if (was == null) {
                continue;
            }
            BiConsumer<ChangeKind, Edit> note = (kind, edit) -> {
                if (edit.isChange()) {
                    found.computeIfAbsent(
                                    Change.on(link, now.node(), kind, which + ": " + edit.text())
                                            .of(edit),
                                    key -> new ArrayList<>())
                            .add(report.level());
                }
            };
            for (Metric metric : Metric.values()) {
                String name = metric == Metric.DEFAULT ? "metric" : Words.of(metric) + "Metric";
                note.accept(ChangeKind.METRIC_CHANGED, Edit.of(name, value(was, metric), value(report, metric)));
            }
            TlvEdits.between(was.typedSubTlvs(), report.typedSubTlvs())
                    .forEach(edit -> note.accept(ChangeKind.LINK_ATTRIBUTE_CHANGED, edit));
            note.accept(ChangeKind.LINK_ATTRIBUTE_CHANGED, Edit.of("srlgs", was.srlgs(), report.srlgs()));
        }
        found.forEach((change, levels) -> changes.add(change.in(levels)));
    }

    private static @Nullable Long value(Report report, Metric metric) {
        return report.metrics().has(metric) ? report.metrics().get(metric) : null;
    }
}
