package dev.hippity.appliance.networks.tables;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.springframework.jdbc.core.BatchPreparedStatementSetter;
import org.springframework.jdbc.core.JdbcTemplate;

/** Runs a statement for many rows, a batch at a time, so that the driver never holds a copy of them all. */
public final class Batches {
    private static final int SIZE = 1_000;

    public interface Columns<T> {
        void set(PreparedStatement row, T item) throws SQLException;
    }

    private Batches() {}

    public static <T> void run(JdbcTemplate sql, String statement, List<T> items, Columns<T> columns) {
        for (int from = 0; from < items.size(); from += SIZE) {
            List<T> batch = items.subList(from, Math.min(items.size(), from + SIZE));
            sql.batchUpdate(statement, new BatchPreparedStatementSetter() {
                @Override
                public void setValues(PreparedStatement row, int index) throws SQLException {
                    columns.set(row, batch.get(index));
                }

                @Override
                public int getBatchSize() {
                    return batch.size();
                }
            });
        }
    }
}
