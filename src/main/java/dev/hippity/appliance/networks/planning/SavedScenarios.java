package dev.hippity.appliance.networks.planning;

import dev.hippity.analysis.whatif.WhatIfQuestion;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.store.Store;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Named what-if bodies. They go by the source's ID, and also serve its snapshots. */
@Component
final class SavedScenarios {
    static final int MOST_OF_A_NETWORK = 100;
    static final int LONGEST = 128 << 10;

    private static final int OCTETS_PER_CHARACTER = 6;

    /**
     * @param network the one that holds it, which for a snapshot may be the one that it was taken of
     * @param whatIf a body for a what-if, a sweep or an optimisation
     */
    record SavedScenario(String name, String network, Instant savedAt, WhatIfQuestion whatIf) {}

    private final Store store;
    private final JdbcTemplate sql;
    private final JsonMapper json;
    private final WorkMemory memory;

    SavedScenarios(Store store, JdbcTemplate sql, JsonMapper json, WorkMemory memory) {
        this.store = store;
        this.sql = sql;
        this.json = json;
        this.memory = memory;
    }

    /** One of its own hides an inherited one of the same name. */
    Collection<SavedScenario> of(Source source) {
        var byName = new TreeMap<String, SavedScenario>();
        for (String network : Lineage.of(source)) {
            Long length = store.call(() -> sql.queryForObject(
                    "select sum(length(body)) from scenarios where network = ?", Long.class, network));
            memory.take(WorkMemory.Use.ANSWER, length == null ? 0 : OCTETS_PER_CHARACTER * length);
            read("network = ?", network).forEach(each -> byName.putIfAbsent(each.name, each));
        }
        return byName.values();
    }

    Optional<SavedScenario> find(Source source, String name) {
        return Lineage.of(source).stream()
                .flatMap(network -> read("network = ? and name = ?", network, name).stream())
                .findFirst();
    }

    /** True if it is new. Saves take turns, so that the limit holds. */
    synchronized boolean save(Source source, SavedScenario scenario, DryRun dryRun) {
        String body = json.writeValueAsString(scenario.whatIf);
        if (body.length() > LONGEST) {
            throw Problem.tooLarge("A saved scenario has at most " + LONGEST + " characters of JSON");
        }
        try {
            return store.call(() -> {
                List<String> names =
                        sql.queryForList("select name from scenarios where network = ?", String.class, source.id());
                boolean isNew = !names.contains(scenario.name);
                if (isNew && names.size() >= MOST_OF_A_NETWORK) {
                    throw Problem.conflict(
                            "A network has at most " + MOST_OF_A_NETWORK + " saved scenarios; delete one first");
                }
                if (!dryRun.asked()) {
                    remove(scenario);
                    sql.update(
                            "insert into scenarios (network, name, epoch_millis, body, import_network) values (?, ?, ?, ?, ?)",
                            source.id(),
                            scenario.name,
                            scenario.savedAt.toEpochMilli(),
                            body,
                            source.feed().isEmpty() ? source.id() : null);
                }
                return isNew;
            });
        } catch (DataIntegrityViolationException deletedMeanwhile) {
            throw Problem.noSuch("network", source.id());
        }
    }

    void delete(SavedScenario scenario) {
        store.run(() -> remove(scenario));
    }

    private void remove(SavedScenario scenario) {
        sql.update("delete from scenarios where network = ? and name = ?", scenario.network, scenario.name);
    }

    private List<SavedScenario> read(String condition, Object... values) {
        return store.call(() -> sql.query(
                "select name, network, epoch_millis, body from scenarios where " + condition,
                (row, number) -> new SavedScenario(
                        row.getString(1),
                        row.getString(2),
                        Instant.ofEpochMilli(row.getLong(3)),
                        json.readValue(row.getString(4), WhatIfQuestion.class)),
                values));
    }
}
