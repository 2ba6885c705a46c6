package dev.hippity.appliance.networks.tables;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** The SQL for what {@code staleSince} has been. Call it inside a transaction of the store. */
@Component
public final class StalenessTable {
    /** What it was from a time on. */
    public record Period(Instant from, @Nullable Instant staleSince) {}

    private final JdbcTemplate sql;

    StalenessTable(JdbcTemplate sql) {
        this.sql = sql;
    }

    public void insert(String network, List<Period> periods) {
        Batches.run(
                sql,
                "insert into network_staleness (network, from_millis, confirmed_millis, stale_since_millis) values (?, ?, ?, ?)",
                periods,
                (row, period) -> {
                    row.setString(1, network);
                    row.setLong(2, period.from.toEpochMilli());
                    row.setLong(3, period.from.toEpochMilli());
                    row.setObject(4, period.staleSince == null ? null : period.staleSince.toEpochMilli(), Types.BIGINT);
                });
    }

    /** Notes that the last period still lasts, for a start after a crash to find. */
    public void confirm(String network, Instant now) {
        for (Long last : sql.queryForList(
                "select id from network_staleness where network = ? order by id desc limit 1", Long.class, network)) {
            sql.update("update network_staleness set confirmed_millis = ? where id = ?", now.toEpochMilli(), last);
        }
    }

    /** The time since the last run, in which nothing was watched. That run stored its last LSP at the time given. */
    public Period downtime(String network, Instant lastVersion) {
        return sql
                .query(
                        "select * from network_staleness where network = ? order by id desc limit 1",
                        (row, number) -> {
                            Instant end = Instant.ofEpochMilli(
                                    Math.max(row.getLong("confirmed_millis"), lastVersion.toEpochMilli()));
                            return new Period(end, Objects.requireNonNullElse(staleSince(row), end));
                        },
                        network)
                .stream()
                .findFirst()
                .orElse(new Period(lastVersion, lastVersion));
    }

    public @Nullable Instant at(String network, Instant time) {
        List<Optional<Instant>> found = sql.query(
                "select * from network_staleness where network = ? and from_millis <= ? order by id desc limit 1",
                (row, number) -> Optional.ofNullable(staleSince(row)),
                network,
                time.toEpochMilli());
        return found.isEmpty() ? null : found.get(0).orElse(null);
    }

    /** The period in which history now starts stays. */
    public void prune(String network, Instant oldest, int most) {
        var firstKept = new ArrayList<>(sql.queryForList(
                "select id from network_staleness where network = ? and from_millis <= ? order by id desc limit 1",
                Long.class,
                network,
                oldest.toEpochMilli()));
        firstKept.addAll(sql.queryForList(
                "select id from network_staleness where network = ? order by id desc limit 1 offset ?",
                Long.class,
                network,
                most - 1));
        firstKept.forEach(id -> sql.update("delete from network_staleness where network = ? and id < ?", network, id));
    }

    private static @Nullable Instant staleSince(ResultSet row) throws SQLException {
        long millis = row.getLong("stale_since_millis");
        return row.wasNull() ? null : Instant.ofEpochMilli(millis);
    }
}
