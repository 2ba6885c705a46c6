package dev.hippity.appliance.networks.incidents;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.incident.Memo;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.store.Store;
import dev.hippity.engine.attribute.Syntaxes;
import dev.hippity.engine.isis.ChangeKind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** The stored incidents. Each method is a transaction, and throws a 503 while the store is away. */
@Component
public final class IncidentTable {
    /** Of each network, beside those that are open. */
    public static final int MOST = 2_000;

    private static final int BATCH = 100;
    private static final int OCTETS_PER_CHARACTER = 3;

    /** @param memo only of one that is still followed */
    record Body(Incident incident, @Nullable Memo memo) {}

    public record Revised(long revision, Incident incident) {}

    /** Empty sets admit all. The times admit those that were open at any moment between them. */
    public record Filter(
            Set<Incident.State> states,
            Set<Incident.Severity> severities,
            Set<ChangeKind> kinds,
            @Nullable Instant since,
            @Nullable Instant until) {
        /** Only constants and numbers go into it. */
        private String sql() {
            return (states.size() == 1
                            ? " and end_millis is " + (states.contains(Incident.State.OPEN) ? "null" : "not null")
                            : "")
                    + among("severity", severities)
                    + among("kind", kinds)
                    + (since == null ? "" : " and (end_millis is null or end_millis >= " + since.toEpochMilli() + ")")
                    + (until == null ? "" : " and start_millis <= " + until.toEpochMilli());
        }

        private static String among(String column, Set<? extends Enum<?>> values) {
            return values.isEmpty()
                    ? ""
                    : values.stream()
                            .map(Enum::name)
                            .collect(Collectors.joining("', '", " and " + column + " in ('", "')"));
        }
    }

    private final Store store;
    private final JdbcTemplate sql;
    private final JsonMapper json;
    private final WorkMemory memory;
    private final AtomicLong writes = new AtomicLong();

    IncidentTable(Store store, JdbcTemplate sql, JsonMapper json, WorkMemory memory) {
        this.store = store;
        this.sql = sql;
        this.json = json;
        this.memory = memory;
    }

    /** It rises after each write. */
    public long writes() {
        return writes.get();
    }

    long lastId(String network) {
        return store.call(() -> highest("id", network));
    }

    public long lastRevision(String network) {
        return store.call(() -> highest("revision", network));
    }

    List<Body> open(String network) {
        return store.call(() -> sql.query(
                "select body from incidents where network = ? and end_millis is null order by id",
                (row, number) -> json.readValue(unzip(row.getBytes(1)), Body.class),
                network));
    }

    public Optional<Incident> find(String network, long id) {
        return store
                .call(() -> sql.query(
                        "select * from incidents where network = ? and id = ?",
                        (row, number) -> read(row),
                        network,
                        id))
                .stream()
                .findFirst();
    }

    /** The newest first. */
    public Page<Incident> page(String network, Filter filter, PageRequest page) {
        Long after = page.after(Syntaxes.COUNT::read);
        String where = " from incidents where network = ?" + filter.sql();
        return store.call(() -> page.take(
                sql.query(
                                "select *" + where + " and id < ? order by id desc limit ?",
                                (row, number) -> read(row),
                                network,
                                requireNonNullElse(after, Long.MAX_VALUE),
                                page.limit() + 1L)
                        .iterator(),
                requireNonNull(sql.queryForObject("select count(*)" + where, Long.class, network)),
                incident -> String.valueOf(incident.id())));
    }

    /** Some of those written after a revision, in that order. */
    public List<Revised> after(String network, Filter filter, long revision) {
        return store.call(() -> sql.query(
                "select * from incidents where network = ? and revision > ?" + filter.sql()
                        + " order by revision limit " + BATCH,
                (row, number) -> new Revised(row.getLong("revision"), read(row)),
                network,
                revision));
    }

    void put(String network, List<Body> bodies) {
        write(() -> {
            insert(network, bodies, null);
            sql.queryForList(
                            "select id from incidents where network = ? and end_millis is not null order by id desc limit 1 offset ?",
                            Long.class,
                            network,
                            MOST)
                    .forEach(id -> sql.update(
                            "delete from incidents where network = ? and id <= ? and end_millis is not null",
                            network,
                            id));
        });
    }

    public boolean isWorkedOut(String importId) {
        return store.call(() -> sql.queryForList(
                        "select has_incidents from imports where network = ?", Boolean.class, importId))
                .contains(true);
    }

    /** Nothing, if it has been deleted or worked out meanwhile. */
    public void putAllOfImport(String importId, List<Incident> incidents) {
        write(() -> {
            if (sql.update("update imports set has_incidents = true where network = ? and not has_incidents", importId)
                    == 1) {
                insert(
                        importId,
                        incidents.stream()
                                .map(incident -> new Body(incident, null))
                                .toList(),
                        importId);
            }
        });
    }

    public void acknowledge(String network, long id, Incident.@Nullable Acknowledgement given) {
        write(() -> sql.update(
                "update incidents set acknowledgement = ?, revision = ? where network = ? and id = ?",
                given == null ? null : json.writeValueAsString(given),
                highest("revision", network) + 1,
                network,
                id));
    }

    /** The newest and the last written stay, so that no ID or revision is given twice. */
    public void prune(String network, Instant oldest) {
        store.run(() -> sql.update(
                "delete from incidents where network = ? and end_millis < ? and id < ? and revision < ?",
                network,
                oldest.toEpochMilli(),
                highest("id", network),
                highest("revision", network)));
    }

    /** Writers take turns, so that revisions are committed in their order. */
    private synchronized void write(Runnable work) {
        store.run(work);
        writes.incrementAndGet();
    }

    private void insert(String network, List<Body> bodies, @Nullable String importId) {
        long revision = highest("revision", network);
        for (Body body : bodies) {
            Incident incident = body.incident;
            Object[] values = {
                ++revision,
                incident.start().toEpochMilli(),
                new SqlParameterValue(
                        Types.BIGINT,
                        incident.end() == null ? null : incident.end().toEpochMilli()),
                incident.severity().name(),
                incident.cause().kind().name(),
                zip(json.writeValueAsBytes(body)),
                importId,
                network,
                incident.id()
            };
            if (sql.update(
                            "update incidents set revision = ?, start_millis = ?, end_millis = ?, severity = ?, kind = ?, body = ?, import_network = ? where network = ? and id = ?",
                            values)
                    == 0) {
                sql.update(
                        "insert into incidents (revision, start_millis, end_millis, severity, kind, body, import_network, network, id) values (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                        values);
            }
        }
    }

    private long highest(String column, String network) {
        return requireNonNull(sql.queryForObject(
                "select coalesce(max(" + column + "), 0) from incidents where network = ?", Long.class, network));
    }

    private Incident read(ResultSet row) throws SQLException {
        byte[] text = unzip(row.getBytes("body"));
        memory.take(WorkMemory.Use.ANSWER, (long) OCTETS_PER_CHARACTER * text.length);
        String given = row.getString("acknowledgement");
        return json.readValue(text, Body.class)
                .incident
                .acknowledged(given == null ? null : json.readValue(given, Incident.Acknowledgement.class));
    }

    private static byte[] zip(byte[] text) {
        var zipped = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(zipped)) {
            out.write(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return zipped.toByteArray();
    }

    private static byte[] unzip(byte[] zipped) {
        try (var in = new GZIPInputStream(new ByteArrayInputStream(zipped))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
