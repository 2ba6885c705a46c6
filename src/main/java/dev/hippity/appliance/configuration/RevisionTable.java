package dev.hippity.appliance.configuration;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** The stored revisions, for use inside a transaction of the store. */
@Component
final class RevisionTable {
    private static final String SUMMARY = "revision, epoch_millis, author, cause";

    private final JdbcTemplate sql;

    RevisionTable(JdbcTemplate sql) {
        this.sql = sql;
    }

    void insert(String router, Current current) {
        sql.update(
                "insert into revisions (router, " + SUMMARY + ", document) values (?, ?, ?, ?, ?, ?)",
                router,
                current.number(),
                current.time().toEpochMilli(),
                current.author(),
                current.cause(),
                Trees.toJson(current.config()));
    }

    void deleteUpTo(String router, long revision) {
        sql.update("delete from revisions where router = ? and revision <= ?", router, revision);
    }

    Optional<RevisionRow> find(String router, long revision) {
        return latest(router, "revision = ?", revision);
    }

    Optional<RevisionRow> latestBelow(String router, long revision) {
        return latest(router, "revision < ?", revision);
    }

    Optional<RevisionRow> latestBy(String router, String author) {
        return latest(router, "author = ?", author);
    }

    /** The newest first. */
    List<Revision> below(String router, long revision, int most) {
        return sql.query(
                "select " + SUMMARY
                        + " from revisions where router = ? and revision < ? order by revision desc limit ?",
                (row, number) -> summary(row),
                router,
                revision,
                most);
    }

    long count(String router) {
        return requireNonNull(
                sql.queryForObject("select count(*) from revisions where router = ?", Long.class, router));
    }

    private Optional<RevisionRow> latest(String router, String test, Object value) {
        return sql
                .query(
                        "select " + SUMMARY + ", document from revisions where router = ? and " + test
                                + " order by revision desc limit 1",
                        (row, number) -> new RevisionRow(summary(row), row.getString("document")),
                        router,
                        value)
                .stream()
                .findFirst();
    }

    private static Revision summary(ResultSet row) throws SQLException {
        return new Revision(
                row.getLong("revision"),
                Instant.ofEpochMilli(row.getLong("epoch_millis")),
                row.getString("author"),
                row.getString("cause"));
    }
}
