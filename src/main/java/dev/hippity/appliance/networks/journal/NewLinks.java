package dev.hippity.appliance.networks.journal;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.history.Timeline;
import dev.hippity.analysis.model.Link;
import dev.hippity.analysis.model.Lookup;
import dev.hippity.appliance.networks.Model;
import dev.hippity.appliance.networks.Source;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.ChangeKind;
import dev.hippity.engine.isis.pdu.Lsp;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the circuits of the links that come up, so that their names still find them when they are down. */
final class NewLinks {
    private static final int MOST_WAITING = 64;

    private final Predicate<SystemId> local;

    /** The LSPs around new links, as they were then: a link may be gone again before its circuit is looked for. */
    private final Deque<List<Lsp>> waiting = new ArrayDeque<>();

    /** The systems that are {@code local} are routers of this process, whose circuits are known. */
    NewLinks(Predicate<SystemId> local) {
        this.local = local;
    }

    /** The routers that a change is about. */
    static Stream<SystemId> routers(Change change) {
        return Stream.of(change.node(), change.source(), change.target())
                .filter(Objects::nonNull)
                .flatMap(id -> Lookup.parsed(id, SystemId::parse).stream());
    }

    /** The timeline must be as it was when it told these changes. */
    void note(List<Change> changes, Timeline timeline) {
        Set<SystemId> ends = changes.stream()
                .filter(change ->
                        change.kind() == ChangeKind.LINK_UP && routers(change).anyMatch(local))
                .flatMap(NewLinks::routers)
                .collect(Collectors.toSet());
        if (!ends.isEmpty()) {
            waiting.add(timeline.lsps()
                    .filter(lsp ->
                            ends.contains(lsp.id().system()) || lsp.id().node().isPseudonode())
                    .toList());
        }
        if (waiting.size() > MOST_WAITING) {
            waiting.remove();
        }
    }

    /** Tells each link's ID and its circuit. If the source does not answer, the rest wait. */
    void name(Source source, BiConsumer<String, String> named) {
        for (; !waiting.isEmpty(); waiting.remove()) {
            Model model = Model.of(waiting.element(), source.viewpoint().readOnly());
            for (Link link : model.network().links()) {
                String circuit = model.linkNames().get(link.id());
                if (circuit != null && link.isTwoWay()) {
                    named.accept(link.id(), circuit);
                }
            }
        }
    }
}
