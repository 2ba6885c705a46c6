package dev.hippity.appliance.networks.changes;

import static java.time.Duration.ofSeconds;

import dev.hippity.analysis.history.Timeline;
import dev.hippity.analysis.impact.WatchedPrefix;
import dev.hippity.analysis.incident.CaptureIncidents;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Models;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.history.Recorder;
import dev.hippity.appliance.networks.incidents.IncidentDesk;
import dev.hippity.appliance.networks.incidents.IncidentDesks;
import dev.hippity.appliance.networks.incidents.IncidentTable;
import dev.hippity.appliance.networks.inventory.Inventories;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.tables.StoreCursor;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.rest.EventStreams;
import dev.hippity.appliance.rest.LastEventId;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.platform.memory.Heap;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Reads and acknowledges the incidents of any network, once what is stored of them is up to date. */
@Component
public final class Incidents {
    /** For all the impacts of one capture. */
    private static final Duration CAPTURE_TIME = ofSeconds(20);

    private final IncidentDesks desks;
    private final IncidentTable table;
    private final Recorder recorder;
    private final History history;
    private final Networks networks;
    private final VersionTable versions;
    private final Inventories inventories;
    private final WorkMemory memory;

    Incidents(
            IncidentDesks desks,
            IncidentTable table,
            Recorder recorder,
            History history,
            Networks networks,
            VersionTable versions,
            WorkMemory memory,
            Inventories inventories) {
        this.inventories = inventories;
        this.desks = desks;
        this.table = table;
        this.recorder = recorder;
        this.history = history;
        this.networks = networks;
        this.versions = versions;
        this.memory = memory;
    }

    /** Of a source whose history is kept, the oldest first and without acknowledgements. It needs no store. */
    public List<Incident> unresolved(Source source) {
        return desks.find(source.key()).map(IncidentDesk::unresolved).orElse(List.of());
    }

    public Page<Incident> page(Source source, RunningRouter router, IncidentTable.Filter filter, PageRequest page) {
        return table.page(stored(source, router), filter, page);
    }

    /** Throws a 404. */
    Incident find(Source source, RunningRouter router, String id) {
        String key = stored(source, router);
        return Optional.of(id)
                .filter(text -> text.matches("[0-9]{1,18}"))
                .flatMap(text -> table.find(key, Long.parseLong(text)))
                .orElseThrow(() -> Problem.noSuch("incident", id));
    }

    /** Null takes an acknowledgement back. */
    Incident acknowledge(Source source, Incident incident, Incident.@Nullable Acknowledgement given) {
        table.acknowledge(source.key(), incident.id(), given);
        return incident.acknowledged(given);
    }

    void close(Source source, Incident incident, String why) {
        IncidentDesk desk = desks.find(source.key())
                .orElseThrow(() -> Problem.conflict("An import's incidents stay as its file left them"));
        if (!recorder.betweenRounds(() -> desk.close(incident.id(), why))) {
            throw Problem.conflict("Incident " + incident.id() + " has ended already");
        }
    }

    /** Each incident again whenever it changes. */
    EventStreams.Feed follow(Source source, RunningRouter router, IncidentTable.Filter filter, LastEventId last) {
        String key = stored(source, router);
        return new StoreCursor(
                last.id() == null && filter.since() != null ? 0 : last.orLatest(table.lastRevision(key)),
                table::writes,
                cursor -> {
                    List<EventStreams.Message> found = table.after(key, filter, cursor).stream()
                            .map(each -> new EventStreams.Message(each.revision(), each.incident()))
                            .toList();
                    return new StoreCursor.Batch(
                            found,
                            found.isEmpty()
                                    ? cursor
                                    : found.get(found.size() - 1).id(),
                            found.isEmpty());
                });
    }

    private String stored(Source source, RunningRouter router) {
        history.checkKept(source);
        if (source.feed().isPresent()) {
            desks.save(source.key());
        } else if (!table.isWorkedOut(source.key())) {
            table.putAllOfImport(
                    source.key(), networks.inTurn(() -> replay(source, WatchedPrefix.of(router.config()))));
        }
        return source.key();
    }

    private List<Incident> replay(Source source, List<WatchedPrefix> watched) {
        List<Timeline.Sighting> sightings =
                history.query(source, key -> versions.sightings(key, VersionTable.heldIn(memory)));
        Network.Context context = source.viewpoint().readOnly().context();
        long model = sightings.isEmpty() ? 0 : Models.size(source.snapshot().map(Source.Entry::lsp));
        memory.take(
                WorkMemory.Use.ANSWER,
                Math.min(3 * model, Heap.OURS.historyStep()) + model + AnswerCost.WHAT_IF.memory(model));
        long deadline = System.nanoTime() + CAPTURE_TIME.toNanos();
        return CaptureIncidents.of(
                new Timeline(List.of(), system -> false, context),
                sightings,
                Heap.OURS.historyStep(),
                lsps -> Network.of(lsps, context),
                watched,
                inventories.of(source),
                () -> System.nanoTime() - deadline < 0,
                IncidentTable.MOST);
    }
}
