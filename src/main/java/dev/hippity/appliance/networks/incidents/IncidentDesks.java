package dev.hippity.appliance.networks.incidents;

import dev.hippity.analysis.impact.WatchedPrefix;
import dev.hippity.analysis.incident.Assessment;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.incident.IncidentTracker;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.appliance.memory.NoRoomException;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.Models;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.inventory.Inventories;
import dev.hippity.appliance.networks.journal.Journal;
import dev.hippity.appliance.networks.tables.NameTable;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.store.Store;
import dev.hippity.engine.isis.pdu.Lsp;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** The desk of each source whose history is kept, and what joins it to the rest of the appliance. */
@Component
public final class IncidentDesks {
    private final Routers routers;
    private final IncidentTable table;
    private final Store store;
    private final NameTable names;
    private final Assessor assessor;
    private final Inventories inventories;
    private final WorkMemory memory;
    private final ObjectProvider<IncidentSubscriber> subscribers;
    private final Map<String, IncidentDesk> desks = new ConcurrentHashMap<>();

    IncidentDesks(
            Routers routers,
            IncidentTable table,
            Store store,
            NameTable names,
            Assessor assessor,
            WorkMemory memory,
            ObjectProvider<IncidentSubscriber> subscribers,
            Inventories inventories) {
        this.inventories = inventories;
        this.routers = routers;
        this.table = table;
        this.store = store;
        this.names = names;
        this.assessor = assessor;
        this.memory = memory;
        this.subscribers = subscribers;
    }

    /** {@code thread} is the one that the journal belongs to. */
    public IncidentDesk open(Journal journal, Executor thread) {
        var desk = new IncidentDesk(journal, InstantSource.system(), new SourceServices(journal.source(), thread));
        desks.put(journal.source().key(), desk);
        return desk;
    }

    public Optional<IncidentDesk> find(String key) {
        return Optional.ofNullable(desks.get(key));
    }

    /** On the journal's thread. It throws a 503 while the store is away, as does the next. */
    public void resume(String key) {
        find(key)
                .filter(desk -> !desk.isResumed())
                .ifPresent(
                        desk -> desk.resume(table.lastId(key), table.open(key), store.call(() -> names.origins(key))));
    }

    /** Writers take turns, so that no older state is written over a newer one. */
    public synchronized void save(String key) {
        find(key).filter(IncidentDesk::isResumed).ifPresent(desk -> {
            desk.save(batch -> table.put(key, batch));
            desk.saveOrigins(origins -> store.run(() -> names.putOrigins(key, origins)));
        });
    }

    private final class SourceServices implements IncidentDesk.Services {
        private final Source source;
        private final Executor thread;

        SourceServices(Source source, Executor thread) {
            this.source = source;
            this.thread = thread;
        }

        /** A whole lab watches what any of its routers does. */
        @Override
        public List<WatchedPrefix> watched() {
            return source.watcher().map(List::of).orElseGet(routers::all).stream()
                    .flatMap(router -> WatchedPrefix.of(router.config()).stream())
                    .distinct()
                    .toList();
        }

        @Override
        public Inventory inventory() {
            return inventories.held(source);
        }

        @Override
        public @Nullable Network build(List<Lsp> lsps, Network.Context context) {
            try (var unused = memory.open()) {
                memory.take(WorkMemory.Use.ANSWER, Models.size(lsps.stream()));
                return Network.of(lsps, context);
            } catch (NoRoomException e) {
                return null;
            }
        }

        @Override
        public void assess(long id, Assessment assessment, IncidentTracker.Result result) {
            assessor.assess(List.of(source.key(), id), assessment, thread, result);
        }

        @Override
        public void tell(Incident incident, IncidentSubscriber.Notice notice) {
            source.watcher()
                    .ifPresent(router ->
                            subscribers.forEach(subscriber -> subscriber.told(router, source.id(), incident, notice)));
        }

        @Override
        public void guard(Runnable work) {
            routers.loop().faults().guard(work);
        }
    }
}
