package dev.hippity.appliance.networks.sources;

import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.update.FeedState;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Since when a router's view of its network has been out of date. It is while routing is off; while no level is kept up
 * to date; and while a level that has lost its feed still holds old LSPs. A router that has never had a neighbour is a
 * network of one, unless it is there only to watch.
 */
final class Staleness {
    private final InstantSource clock;
    private final BooleanSupplier onlyWatches;
    private final Map<Level, FeedState> feeds = new EnumMap<>(Level.class);
    private final Set<Level> outdated = EnumSet.noneOf(Level.class);
    private boolean hasBeenCurrent;
    private boolean knowsOfNetwork;
    private volatile @Nullable Instant since;

    Staleness(InstantSource clock, BooleanSupplier onlyWatches) {
        this.clock = clock;
        this.onlyWatches = onlyWatches;
        review();
    }

    @Nullable
    Instant since() {
        return since;
    }

    synchronized void feedChanged(Level level, FeedState state) {
        feeds.put(level, state);
        if (state == FeedState.CUT_OFF) {
            outdated.add(level);
        } else if (state != FeedState.SYNCHRONISING) {
            outdated.remove(level);
        }
        hasBeenCurrent |= state.isCurrent();
        knowsOfNetwork |= state.isCurrent() || state == FeedState.CUT_OFF;
        review();
    }

    synchronized void stopped() {
        feeds.clear();
        outdated.clear();
        review();
    }

    /** A restart does not make the view any younger. */
    synchronized void lastCurrentAt(Instant time) {
        knowsOfNetwork = true;
        if (!hasBeenCurrent) {
            since = time;
        }
    }

    /** The role or the circuits may have changed. */
    synchronized void review() {
        boolean unfed = feeds.values().stream().noneMatch(FeedState::isCurrent);
        if (!(feeds.isEmpty() || !outdated.isEmpty() || (unfed && (knowsOfNetwork || onlyWatches.getAsBoolean())))) {
            since = null;
        } else if (since == null) {
            since = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        }
    }
}
