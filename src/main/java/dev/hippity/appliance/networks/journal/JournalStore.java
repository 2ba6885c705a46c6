package dev.hippity.appliance.networks.journal;

import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.appliance.blocks.Blocks;
import dev.hippity.appliance.blocks.Packer;
import dev.hippity.appliance.blocks.Series;
import dev.hippity.appliance.networks.tables.ChangeCodec;
import dev.hippity.appliance.networks.tables.NameTable;
import dev.hippity.appliance.networks.tables.StalenessTable;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.store.Store;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Reads and writes all that is stored of a journal. Each method that needs the store throws a 503 while it is away. */
@Component
public final class JournalStore {
    private final Store store;
    private final Blocks blocks;
    private final VersionTable versions;
    private final ChangeCodec codec;
    private final StalenessTable staleness;
    private final NameTable names;
    private final AtomicLong writes = new AtomicLong();

    JournalStore(
            Store store,
            Blocks blocks,
            VersionTable versions,
            JsonMapper json,
            StalenessTable staleness,
            NameTable names) {
        this.store = store;
        this.blocks = blocks;
        this.versions = versions;
        this.codec = new ChangeCodec(json);
        this.staleness = staleness;
        this.names = names;
    }

    public boolean isReady() {
        return store.isReady();
    }

    /** Whether the store has yet to say if it works, as during a migration. */
    public boolean isOpening() {
        return !store.isReady() && store.trouble().isEmpty();
    }

    /** {@code renumbered} runs once the stored link IDs have replaced those that were given meanwhile. */
    public void resume(Journal journal, Runnable renumbered) {
        String key = journal.source().key();
        store.run(() -> {
            names.restore(key, journal.linkIds());
            renumbered.run();
            Instant last = versions.span(key).to();
            journal.resume(
                    versions.at(key, null).stream().map(ImportedLsp::lsp).toList(),
                    last == null ? null : staleness.downtime(key, last));
        });
    }

    /** Packs the backlog into the spool, if that has room. It needs no store. */
    public void spool(Journal journal) {
        if (journal.spool().hasRoom()) {
            journal.backlog()
                    .save(batch -> journal.spool()
                            .add(new Spool.Batch(
                                    Packer.pack(packer -> VersionTable.pack(batch.versions(), packer)),
                                    Packer.pack(packer -> codec.pack(batch.changes(), packer)),
                                    batch.periods(),
                                    batch.circuits())));
        }
    }

    /** Writes what is in the spool. */
    public void save(Journal journal) {
        String key = journal.source().key();
        journal.spool().save(batches -> {
            // First, so that no stored change has an ID that a crash could free.
            journal.linkIds().save(entries -> store.run(() -> names.putLinkIds(key, entries)));
            if (!batches.isEmpty()) {
                store.run(() -> batches.forEach(batch -> {
                    batch.versions().forEach(block -> blocks.append(key, Series.VERSIONS, block));
                    batch.changes().forEach(block -> blocks.append(key, Series.CHANGES, block));
                    staleness.insert(key, batch.periods());
                    names.putCircuits(key, batch.circuits());
                }));
                writes.incrementAndGet();
            }
        });
    }

    /** It rises whenever more history can be read. */
    public long writes() {
        return writes.get();
    }

    public void confirmRunning(Journal journal) {
        store.run(() -> staleness.confirm(journal.source().key(), Instant.now()));
    }
}
