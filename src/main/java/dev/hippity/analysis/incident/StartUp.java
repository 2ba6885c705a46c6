package dev.hippity.analysis.incident;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static java.util.Objects.requireNonNullElse;

import dev.hippity.analysis.history.Timeline;
import dev.hippity.analysis.model.Network;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The while after this process has started, in which what its own routers take back is no news. */
final class StartUp {
    private static final Duration STARTING = ofSeconds(20);
    private static final Duration SLOW_START = ofMinutes(5);

    private Predicate<SystemId> restarted = system -> false;
    private Instant restartTime = Instant.EPOCH;
    private @Nullable Instant firstStep;
    private final Set<NodeId> spoken = new HashSet<>();

    void begin(Predicate<SystemId> routers, Instant time) {
        restarted = routers;
        restartTime = time;
        firstStep = null;
    }

    void beforeStep(Timeline.Stepped step) {
        firstStep = requireNonNullElse(firstStep, step.start());
    }

    void afterStep(Timeline.Stepped step) {
        if (isAtStart(step.end())) {
            step.lsps().stream()
                    .map(lsp -> lsp.id().node())
                    .filter(node -> restarted.test(node.system()))
                    .forEach(spoken::add);
        }
    }

    /** Whether this is the first LSP of a router or LAN since the start. Later ones tell real news. */
    boolean speaksAnew(String node, Scene scene) {
        return isStarting(node, scene) && !spoken.contains(Network.id(node));
    }

    boolean isStarting(String node, Scene scene) {
        return isAtStart(scene.end()) && restarted.test(Network.id(node).system());
    }

    /** On a busy machine the routers and the store get going far apart, in either order. */
    private boolean isAtStart(Instant time) {
        Instant first = firstStep;
        if (first == null || !Evidence.isWithin(SLOW_START, first, restartTime)) {
            return Evidence.isWithin(STARTING, restartTime, time);
        }
        return !time.isBefore(first)
                && time.isBefore((first.isAfter(restartTime) ? first : restartTime).plus(STARTING));
    }
}
