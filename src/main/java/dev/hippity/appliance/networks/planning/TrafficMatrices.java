package dev.hippity.appliance.networks.planning;

import dev.hippity.analysis.demands.MatrixCodec;
import dev.hippity.analysis.demands.NewMatrix;
import dev.hippity.analysis.traffic.TrafficMatrix;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.store.Store;
import dev.hippity.engine.attribute.Words;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** The stored traffic matrices. They go by the source's ID, and also serve its snapshots. None ever changes. */
@Component
public final class TrafficMatrices {
    static final int MOST_OF_A_NETWORK = 100;
    static final long MOST_OCTETS = 256 << 20;

    private static final int PIECE = 64 << 10;

    /** A source and a rate, and as much again for the stored form or for a question's own copy. */
    private static final int OCTETS_PER_DEMAND = 20;

    private static final int OCTETS_PER_DESTINATION = 200;

    private final Store store;
    private final JdbcTemplate sql;
    private final JsonMapper json;
    private final WorkMemory memory;
    private final Map<String, SoftReference<TrafficMatrix>> decoded = new HashMap<>();

    TrafficMatrices(Store store, JdbcTemplate sql, JsonMapper json, WorkMemory memory) {
        this.store = store;
        this.sql = sql;
        this.json = json;
        this.memory = memory;
    }

    /** By ID or name, with its memory taken. Throws a 400 at {@code trafficMatrix}. */
    TrafficMatrix find(Source source, String id) {
        return demands(summary(source, id)
                .orElseThrow(() -> Problem.badRequest("trafficMatrix " + Words.quoted(id)
                                + " is no traffic matrix of this network; its traffic-matrices lists them")
                        .at("trafficMatrix")));
    }

    /** By ID, or by a name that only one has. */
    Optional<MatrixSummary> summary(Source source, String id) {
        List<MatrixSummary> all = of(source);
        List<MatrixSummary> found = all.stream()
                .filter(each -> each.id().equals(id) || each.name().equals(id))
                .toList();
        if (found.size() > 1) {
            throw Problem.badRequest("Several traffic matrices are called " + Words.quoted(id) + "; give the ID of one")
                    .at("trafficMatrix");
        }
        return found.stream().findFirst();
    }

    /** Its own, the oldest first, and then those that it inherits. */
    List<MatrixSummary> of(Source source) {
        return store.call(() -> Lineage.of(source).stream()
                .flatMap(network -> own(network).stream())
                .toList());
    }

    /** Its memory is taken, once for all who use it at a time. */
    TrafficMatrix demands(MatrixSummary matrix) {
        long size = OCTETS_PER_DEMAND * matrix.demandCount()
                + OCTETS_PER_DESTINATION * Math.min(matrix.demandCount(), NewMatrix.MOST_PREFIXES);
        memory.take(WorkMemory.Use.ANSWER, 0, new WorkMemory.Shared(matrix.id(), size));
        synchronized (decoded) {
            decoded.values().removeIf(each -> each.get() == null);
            SoftReference<TrafficMatrix> kept = decoded.get(matrix.id());
            TrafficMatrix found = kept == null ? null : kept.get();
            if (found == null) {
                found = MatrixCodec.decode(store.call(() -> octets(matrix)));
                decoded.put(matrix.id(), new SoftReference<>(found));
            }
            return found;
        }
    }

    /** Additions take turns, so that the limits hold. A dry run gives no ID. */
    public synchronized MatrixSummary add(Source source, String name, NewMatrix matrix, DryRun dryRun) {
        var summary = new MatrixSummary(
                dryRun.asked() ? "" : UUID.randomUUID().toString(),
                name,
                source.id(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                Words.of(matrix.format()),
                matrix.format() == NewMatrix.Format.GRAVITY,
                matrix.method(),
                matrix.demands(),
                matrix.bitsPerSecond(),
                matrix.warnings());
        try {
            store.run(() -> {
                checkRoom(source, matrix.octets().length);
                if (!dryRun.asked()) {
                    insert(source, summary, matrix.octets());
                }
            });
        } catch (DataIntegrityViolationException deletedMeanwhile) {
            throw Problem.noSuch("network", source.id());
        }
        return summary;
    }

    void delete(MatrixSummary matrix) {
        store.run(() -> sql.update("delete from traffic_matrices where id = ?", matrix.id()));
        synchronized (decoded) {
            decoded.remove(matrix.id());
        }
    }

    private List<MatrixSummary> own(String network) {
        return sql.query(
                "select summary from traffic_matrices where network = ? order by epoch_millis, id",
                (row, number) -> json.readValue(row.getString(1), MatrixSummary.class),
                network);
    }

    private void checkRoom(Source source, int octets) {
        if (own(source.id()).size() >= MOST_OF_A_NETWORK) {
            throw Problem.conflict(
                    "A network has at most " + MOST_OF_A_NETWORK + " traffic matrices; delete one first");
        }
        Long used = sql.queryForObject("select sum(octets) from traffic_matrices", Long.class);
        if ((used == null ? 0 : used) + octets > MOST_OCTETS) {
            throw Problem.conflict(
                    "All traffic matrices together may take " + (MOST_OCTETS >> 20) + " MiB; delete one first");
        }
    }

    private void insert(Source source, MatrixSummary summary, byte[] octets) {
        sql.update(
                "insert into traffic_matrices (id, network, epoch_millis, octets, summary, import_network)"
                        + " values (?, ?, ?, ?, ?, ?)",
                summary.id(),
                source.id(),
                summary.createdAt().toEpochMilli(),
                octets.length,
                json.writeValueAsString(summary),
                source.feed().isEmpty() ? source.id() : null);
        for (int from = 0; from < octets.length; from += PIECE) {
            sql.update(
                    "insert into traffic_matrix_pieces (matrix, place, octets) values (?, ?, ?)",
                    summary.id(),
                    from,
                    Arrays.copyOfRange(octets, from, Math.min(octets.length, from + PIECE)));
        }
    }

    private byte[] octets(MatrixSummary matrix) {
        List<byte[]> pieces = sql.query(
                "select octets from traffic_matrix_pieces where matrix = ? order by place",
                (row, number) -> row.getBytes(1),
                matrix.id());
        if (pieces.isEmpty()) {
            throw Problem.noSuch("traffic matrix", matrix.name());
        }
        var whole = ByteBuffer.allocate(
                pieces.stream().mapToInt(piece -> piece.length).sum());
        pieces.forEach(whole::put);
        return whole.array();
    }
}
