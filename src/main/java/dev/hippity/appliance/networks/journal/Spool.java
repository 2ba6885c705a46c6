package dev.hippity.appliance.networks.journal;

import dev.hippity.appliance.blocks.Packed;
import dev.hippity.appliance.networks.tables.StalenessTable;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A journal's history, packed, on its way from the thread that finds it to the one that waits for the store. */
final class Spool {
    private static final int OCTETS_PER_BATCH = 300;
    private static final int OCTETS_PER_NAME = 200;

    /** @param circuits their names, by link ID */
    record Batch(
            List<Packed> versions,
            List<Packed> changes,
            List<StalenessTable.Period> periods,
            Map<String, String> circuits) {
        long octets() {
            return OCTETS_PER_BATCH
                    + (long) OCTETS_PER_NAME * (periods.size() + circuits.size())
                    + Stream.concat(versions.stream(), changes.stream())
                            .mapToLong(Packed::size)
                            .sum();
        }
    }

    private final Queue<Batch> batches = new ConcurrentLinkedQueue<>();
    private final AtomicLong octets = new AtomicLong();
    private final long limit;

    Spool(long limit) {
        this.limit = limit;
    }

    boolean hasRoom() {
        return octets.get() < limit;
    }

    void add(Batch batch) {
        octets.addAndGet(batch.octets());
        batches.add(batch);
    }

    /** Hands over all that waits, even if that is nothing. It stays if the writer throws. */
    void save(Consumer<List<Batch>> writer) {
        List<Batch> waiting = List.copyOf(batches);
        writer.accept(waiting);
        waiting.forEach(batch -> octets.addAndGet(-batches.remove().octets()));
    }
}
