package dev.hippity.analysis.history;

import dev.hippity.analysis.model.Link;
import dev.hippity.analysis.model.Matching;
import dev.hippity.analysis.model.Network;
import dev.hippity.engine.address.NodeId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the links to LANs that seem to have gone, though their routers are on those LANs as before. The two maps have the
 * links that were and are up, by their ends.
 */
record LanMoves(Network after, Map<List<NodeId>, List<Link>> old, Map<List<NodeId>, List<Link>> now) {
    /** Moves them in {@code old} to their new ends, or takes them out of it. */
    void follow() {
        var members = new HashMap<NodeId, Integer>();
        old.keySet().stream()
                .filter(ends -> ends.get(1).isPseudonode())
                .forEach(ends -> members.merge(ends.get(1), 1, Integer::sum));
        for (var entry : new ArrayList<>(old.entrySet())) {
            List<NodeId> ends = entry.getKey();
            int router = after.index(ends.get(0));
            if (!ends.get(1).isPseudonode() || now.containsKey(ends) || router < 0) {
                continue;
            }
            Link gone = entry.getValue().get(0);
            List<Link> others = after.linksAt(router).stream()
                    .map(after.links()::get)
                    .filter(link ->
                            link.target().node().isPseudonode() && !ends(link).equals(ends))
                    .toList();
            Link same = others.stream()
                    .filter(link -> now.containsKey(ends(link)) && hasSamePseudonodes(gone, link))
                    .findFirst()
                    .orElse(null);
            if (same != null) {
                old.remove(ends);
                old.putIfAbsent(ends(same), entry.getValue());
            } else if (members.getOrDefault(ends.get(1), 0) == 1
                    && others.stream().anyMatch(link -> joins(gone, link))) {
                old.remove(ends);
            }
        }
    }

    /** A LAN's level 1 pseudonode goes by the ID of that at level 2 only while the two can be told to be one LAN. */
    private static boolean hasSamePseudonodes(Link gone, Link link) {
        return link.twoWayLevels().containsAll(gone.twoWayLevels())
                && gone.source().reports().stream()
                        .filter(was -> gone.twoWayLevels().contains(was.level()))
                        .allMatch(was -> link.source().reports().stream()
                                .anyMatch(is -> is.level() == was.level()
                                        && is.neighbour().equals(was.neighbour())));
    }

    /** A router that had a pseudonode to itself has met others there. Without an address, only a new link can be that. */
    private boolean joins(Link gone, Link link) {
        int likeness = gone.source().key().likeness(link.source().key());
        return likeness > 0
                || (likeness != Matching.UNLIKE
                        && !old.containsKey(ends(link))
                        && gone.source()
                                .node()
                                .system()
                                .equals(gone.target().node().system()));
    }

    private static List<NodeId> ends(Link link) {
        return List.of(link.source().node(), link.target().node());
    }
}
