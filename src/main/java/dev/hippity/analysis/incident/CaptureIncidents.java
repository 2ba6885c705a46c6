package dev.hippity.analysis.incident;

import static java.time.Duration.ofMinutes;

import dev.hippity.analysis.history.Timeline;
import dev.hippity.analysis.impact.WatchedPrefix;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.pdu.Lsp;
import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/** The incidents of a database whose past is known, as a capture's is. */
public final class CaptureIncidents implements IncidentTracker.Database, IncidentTracker.Listener {
    private final Timeline timeline;
    private final Function<List<Lsp>, Network> models;
    private final List<WatchedPrefix> watched;
    private final Inventory inventory;
    private final BooleanSupplier hasTime;
    private final int most;
    private final TreeMap<Long, Incident> found = new TreeMap<>();

    private CaptureIncidents(
            Timeline timeline,
            Function<List<Lsp>, Network> models,
            List<WatchedPrefix> watched,
            Inventory inventory,
            BooleanSupplier hasTime,
            int most) {
        this.inventory = inventory;
        this.timeline = timeline;
        this.models = models;
        this.watched = watched;
        this.hasTime = hasTime;
        this.most = most;
    }

    /**
     * The last {@code most}, the oldest first. The timeline is empty, and {@code models} have its link IDs.
     *
     * @param inventory its shared-risk groups count as the advertised ones do
     * @param hasTime whether to go on working impacts out
     */
    public static List<Incident> of(
            Timeline timeline,
            List<Timeline.Sighting> sightings,
            long memory,
            Function<List<Lsp>, Network> models,
            List<WatchedPrefix> watched,
            Inventory inventory,
            BooleanSupplier hasTime,
            int most) {
        var capture = new CaptureIncidents(timeline, models, watched, inventory, hasTime, most);
        var tracker = new IncidentTracker(capture, capture);
        // Any router may be seen for the first time until all have refreshed their LSPs.
        Instant learned =
                sightings.isEmpty() ? Instant.EPOCH : sightings.get(0).time().plus(ofMinutes(20));
        timeline.advance(sightings, memory, tracker::hear, step -> {
            if (step.end().isBefore(learned)) {
                tracker.learning(step.end().minusSeconds(1));
            }
            tracker.step(step);
        });
        if (!sightings.isEmpty()) {
            tracker.advance(sightings
                    .get(sightings.size() - 1)
                    .time()
                    .plus(Loss.DIS_PATIENCE)
                    .plusSeconds(1));
        }
        return List.copyOf(capture.found.values());
    }

    @Override
    public Stream<Lsp> lsps() {
        return timeline.lsps();
    }

    @Override
    public Network build(List<Lsp> lsps) {
        return models.apply(lsps);
    }

    @Override
    public boolean isSeenDirectly(SystemId system) {
        return false;
    }

    @Override
    public List<WatchedPrefix> watched() {
        return watched;
    }

    @Override
    public Inventory inventory() {
        return inventory;
    }

    @Override
    public void changed(Incident incident, Memo memo) {
        found.put(incident.id(), incident);
        if (found.size() > most) {
            found.pollFirstEntry();
        }
    }

    @Override
    public void assess(long id, Assessment assessment, IncidentTracker.Result result) {
        assessment.run(
                done -> {
                    if (!hasTime.getAsBoolean()) {
                        throw new CancellationException("the time for a capture's impacts ran out");
                    }
                },
                result);
    }
}
