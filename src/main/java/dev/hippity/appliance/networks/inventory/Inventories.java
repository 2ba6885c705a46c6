package dev.hippity.appliance.networks.inventory;

import dev.hippity.analysis.inventory.Geography;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.store.Store;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/**
 * Each network's inventory. It goes by the source's ID, so a lab's routers share that of {@code live}. Those of running
 * networks are also held in memory, since their questions are answered while the store is away.
 */
@Component
public final class Inventories {
    private final Store store;
    private final JdbcTemplate sql;
    private final JsonMapper json;
    private final Layouts layouts;
    private final Map<String, Inventory> running = new ConcurrentHashMap<>();
    private volatile boolean loaded;

    Inventories(Store store, JdbcTemplate sql, JsonMapper json, Layouts layouts) {
        this.layouts = layouts;
        this.store = store;
        this.sql = sql;
        this.json = json;
        store.whenReady(() -> store.call(() ->
                        sql.queryForList("select network from inventories where import_network is null", String.class))
                .forEach(id -> running.put(id, read(id))));
        store.whenReady(() -> loaded = true);
    }

    public Inventory of(Source source) {
        if (source.feed().isEmpty()) {
            return read(source.id());
        }
        store.awaitFirstTry();
        return held(source);
    }

    /** What an answer must say, if the store has been away since the start. */
    public List<String> notes(Source source) {
        store.awaitFirstTry();
        return loaded || source.feed().isEmpty()
                ? List.of()
                : List.of("The database is away, so the SRLGs of any inventory are not known and not tried.");
    }

    /** That of a running network, without waiting for the store to open. */
    public Inventory held(Source source) {
        return running.getOrDefault(source.id(), Inventory.NONE);
    }

    /** In place of the one that it has. New coordinates place the map, if enough of so many routers have them. */
    public synchronized void put(Source source, Inventory inventory, int routers) {
        boolean stored = source.feed().isEmpty();
        try {
            store.run(() -> write(source.id(), stored, inventory, routers));
        } catch (DataIntegrityViolationException deletedMeanwhile) {
            throw Problem.noSuch("network", source.id());
        }
        if (!stored) {
            running.put(source.id(), inventory);
        }
    }

    /** For a new import or snapshot, in its transaction. */
    public void insert(String id, Inventory inventory, int routers) {
        write(id, true, inventory, routers);
    }

    private void write(String id, boolean stored, Inventory inventory, int routers) {
        var geography = Geography.of(inventory);
        if (geography.covers(routers) && !geography.equals(Geography.of(read(id)))) {
            layouts.replace(
                    id,
                    stored,
                    geography.places().stream()
                            .map(place -> new Layouts.Place(place.router(), place.x(), place.y()))
                            .toList());
        }
        sql.update("delete from inventories where network = ?", id);
        if (!inventory.holdsNothing()) {
            sql.update(
                    "insert into inventories (network, entries, import_network) values (?, ?, ?)",
                    id,
                    json.writeValueAsString(inventory),
                    stored ? id : null);
        }
    }

    private Inventory read(String id) {
        List<String> found = store.call(
                () -> sql.queryForList("select entries from inventories where network = ?", String.class, id));
        return found.isEmpty() ? Inventory.NONE : json.readValue(found.get(0), Inventory.class);
    }
}
