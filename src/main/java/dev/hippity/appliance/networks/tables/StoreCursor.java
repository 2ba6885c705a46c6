package dev.hippity.appliance.networks.tables;

import dev.hippity.appliance.rest.EventStreams;
import java.time.Duration;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;

/** One stream's place among stored things. It asks the store only when something has been written. */
public final class StoreCursor implements EventStreams.Feed {
    /** @param upTo where the next one starts */
    public record Batch(List<EventStreams.Message> messages, long upTo, boolean isLast) {}

    private final LongSupplier writes;
    private final LongFunction<Batch> reader;
    private long cursor;
    private long writesRead = -1;

    /** {@code writes} rises after each commit; the reader gives what follows an ID. */
    public StoreCursor(long after, LongSupplier writes, LongFunction<Batch> reader) {
        this.cursor = after;
        this.writes = writes;
        this.reader = reader;
    }

    @Override
    public List<EventStreams.Message> next(Duration patience) throws InterruptedException {
        long written = writes.getAsLong();
        if (written == writesRead) {
            Thread.sleep(patience.toMillis());
            return List.of();
        }
        Batch batch = reader.apply(cursor);
        cursor = batch.upTo();
        if (batch.isLast()) {
            writesRead = written;
        }
        return batch.messages();
    }
}
