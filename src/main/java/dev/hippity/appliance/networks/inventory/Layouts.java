package dev.hippity.appliance.networks.inventory;

import static java.util.Objects.requireNonNull;

import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.tables.Batches;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.store.Store;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** Where the nodes of each network's map are drawn. They go by the source's ID, so a lab's routers share those of {@code live}. */
@Component
final class Layouts {
    static final int MOST_PLACES = 30_000;

    private static final int OCTETS_PER_PLACE = 400;

    /** A link is usually 1,000 long, and y grows upwards. */
    record Place(String node, int x, int y) {}

    private final Store store;
    private final JdbcTemplate sql;
    private final WorkMemory memory;

    Layouts(Store store, JdbcTemplate sql, WorkMemory memory) {
        this.memory = memory;
        this.store = store;
        this.sql = sql;
    }

    List<Place> of(Source source) {
        return List.copyOf(store.call(() -> read(source)).values());
    }

    /** Gives the layout that results. Edits take turns, so that each sees all of the one before. */
    synchronized List<Place> edit(Source source, LayoutEdit.Checked edit, DryRun dryRun) {
        try {
            return store.call(() -> {
                Map<String, Place> before = read(source);
                var after = new TreeMap<>(before);
                edit.forget().forEach(after::remove);
                edit.places().forEach(place -> after.put(place.node, place));
                edit.ifUnplaced().forEach(place -> after.putIfAbsent(place.node, place));
                if (after.size() > MOST_PLACES) {
                    throw Problem.conflict("A layout has at most " + MOST_PLACES
                            + " places; forget those of nodes that have gone, as Arrange afresh does");
                }
                if (!dryRun.asked()) {
                    write(source, onlyIn(before, after), onlyIn(after, before));
                }
                return List.copyOf(after.values());
            });
        } catch (DataIntegrityViolationException deletedMeanwhile) {
            throw Problem.noSuch("network", source.id());
        }
    }

    /** Replaces a whole layout, in the caller's transaction. {@code stored} says that the network is an import or a snapshot. */
    void replace(String id, boolean stored, List<Place> places) {
        sql.update("delete from layout_places where network = ?", id);
        insert(id, stored, places);
    }

    private Map<String, Place> read(Source source) {
        Long count =
                sql.queryForObject("select count(*) from layout_places where network = ?", Long.class, source.id());
        memory.take(WorkMemory.Use.ANSWER, OCTETS_PER_PLACE * requireNonNull(count));
        var places = new TreeMap<String, Place>();
        sql.query(
                        "select node, x, y from layout_places where network = ?",
                        (row, number) -> new Place(row.getString(1), row.getInt(2), row.getInt(3)),
                        source.id())
                .forEach(place -> places.put(place.node, place));
        return places;
    }

    private void write(Source source, List<Place> gone, List<Place> added) {
        Batches.run(sql, "delete from layout_places where network = ? and node = ?", gone, (row, place) -> {
            row.setString(1, source.id());
            row.setString(2, place.node);
        });
        insert(source.id(), source.feed().isEmpty(), added);
    }

    private void insert(String id, boolean stored, List<Place> added) {
        Batches.run(
                sql,
                "insert into layout_places (network, node, x, y, import_network) values (?, ?, ?, ?, ?)",
                added,
                (row, place) -> {
                    row.setString(1, id);
                    row.setString(2, place.node);
                    row.setInt(3, place.x);
                    row.setInt(4, place.y);
                    row.setString(5, stored ? id : null);
                });
    }

    private static List<Place> onlyIn(Map<String, Place> these, Map<String, Place> those) {
        return these.values().stream()
                .filter(place -> !place.equals(those.get(place.node)))
                .toList();
    }
}
