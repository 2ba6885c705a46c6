package dev.hippity.appliance.networks.tables;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.history.Timeline;
import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.appliance.blocks.Block;
import dev.hippity.appliance.blocks.Blocks;
import dev.hippity.appliance.blocks.Entry;
import dev.hippity.appliance.blocks.Log;
import dev.hippity.appliance.blocks.Packer;
import dev.hippity.appliance.blocks.Series;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.engine.address.LspId;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.PduDecoder;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The stored versions of LSPs. Call it inside a transaction of the store. */
@Component
public final class VersionTable {
    private static final String LIVE = "live";
    private static final String PURGE = "purge";
    private static final int KEY = 1 + Long.BYTES;

    /** Beside its octets, while it is in a list. */
    private static final int OCTETS_PER_LSP = 150;

    /** Where an LSP's octets have its ID, and its checksum (9.8). */
    private static final int ID_AT = 12;

    private static final int CHECKSUM_AT = 24;

    private final Blocks blocks;

    /** A printout has no times, which is stored as zero. */
    public record Span(@Nullable Instant from, @Nullable Instant to) {}

    VersionTable(Blocks blocks) {
        this.blocks = blocks;
    }

    /** Takes the memory for each LSP that a request loads. */
    public static Consumer<Lsp> heldIn(WorkMemory memory) {
        return lsp -> memory.take(WorkMemory.Use.ANSWER, OCTETS_PER_LSP + lsp.length());
    }

    /** It needs no store. */
    public static void pack(List<ImportedLsp> versions, Packer packer) {
        for (ImportedLsp version : versions) {
            Lsp lsp = version.lsp();
            packer.add(
                    version.time() == null ? 0 : version.time().toEpochMilli(),
                    tag(lsp.isPurge()),
                    key(lsp.level().number(), lsp.id().bits()),
                    body(lsp.id().bits(), version.checksum(), lsp.encode()));
        }
    }

    /** From a row of the table that release 0.1.0 kept. */
    static Entry entry(ResultSet row) throws SQLException {
        byte[] body = body(row.getLong("lsp_id"), row.getInt("checksum"), row.getBytes("octets"));
        return new Entry(
                row.getLong("id"),
                row.getLong("epoch_millis"),
                tag(row.getBoolean("purged")),
                key(row.getInt("lsp_level"), row.getLong("lsp_id")),
                () -> body);
    }

    public void insert(String network, List<ImportedLsp> versions) {
        Packer.pack(packer -> pack(versions, packer), block -> blocks.append(network, Series.VERSIONS, block));
    }

    /** The newest version of each LSP at a time, or at the end; purges are among them. */
    public List<ImportedLsp> at(String network, @Nullable Instant time) {
        return at(network, time, lsp -> {});
    }

    /** The same; {@code loaded} hears of each as it is read, and may throw. */
    public List<ImportedLsp> at(String network, @Nullable Instant time, Consumer<Lsp> loaded) {
        long until = time == null ? Long.MAX_VALUE : time.toEpochMilli();
        Log log = blocks.read(network, Series.VERSIONS).only(block -> block.leastMillis() <= until);
        var newest = new HashMap<Place, Long>();
        log.forEach(entry -> {
            if (entry.millis() <= until) {
                newest.put(Place.of(entry), entry.id());
            }
        });
        var found = new ArrayList<ImportedLsp>();
        log.forEach(newest.values(), entry -> found.add(read(entry, loaded)));
        return found;
    }

    /** All that have a time, the oldest first. */
    public List<Timeline.Sighting> sightings(String network, Consumer<Lsp> loaded) {
        var found = new ArrayList<Timeline.Sighting>();
        blocks.read(network, Series.VERSIONS).forEach(entry -> {
            if (entry.millis() != 0) {
                found.add(new Timeline.Sighting(
                        Instant.ofEpochMilli(entry.millis()),
                        read(entry, loaded).lsp()));
            }
        });
        return found;
    }

    /** The newest first. */
    public List<ImportedLsp> of(String network, LspId id, @Nullable Level level, int most, Consumer<Lsp> loaded) {
        return blocks.read(network, Series.VERSIONS)
                .first(
                        most,
                        true,
                        entry -> {
                            Place place = Place.of(entry);
                            return place.id == id.bits() && (level == null || place.level == level.number());
                        },
                        entry -> read(entry, loaded));
    }

    /** The last names of the systems with an LSP that has been purged. */
    public Map<SystemId, String> hostnamesOfPurged(String network) {
        Log log = blocks.read(network, Series.VERSIONS);
        var purges = new HashMap<Place, Long>();
        log.only(block -> block.tags().contains(PURGE)).forEach(entry -> {
            if (entry.tag().equals(PURGE)) {
                purges.put(Place.of(entry), entry.id());
            }
        });
        var last = new HashMap<Place, Long>();
        log.only(block -> !purges.isEmpty()).forEach(entry -> {
            Place place = Place.of(entry);
            if (entry.tag().equals(LIVE) && purges.containsKey(place)) {
                last.put(place, entry.id());
            }
        });
        last.entrySet().removeIf(live -> live.getValue() > requireNonNull(purges.get(live.getKey())));
        var names = new HashMap<SystemId, String>();
        log.forEach(last.values(), entry -> {
            Lsp lsp = read(entry, unused -> {}).lsp();
            Optional.ofNullable(lsp.hostname())
                    .ifPresent(name -> names.put(lsp.id().system(), name));
        });
        return names;
    }

    public Span span(String network) {
        LongSummaryStatistics times = blocks.read(network, Series.VERSIONS).blocks().stream()
                .map(Block::contents)
                .flatMapToLong(block -> LongStream.of(block.leastMillis(), block.mostMillis()))
                .summaryStatistics();
        return times.getCount() == 0 ? new Span(null, null) : new Span(time(times.getMin()), time(times.getMax()));
    }

    /** Folds all that is older than a time, or than the newest {@code most} versions, into the database as it was then. */
    public void prune(String network, Instant oldest, int most) {
        Log all = blocks.readToRewrite(network, Series.VERSIONS);
        long horizon = Math.max(
                oldest.toEpochMilli(), all.newestBut(most).map(Entry::millis).orElse(Long.MIN_VALUE));
        Log old = all.upToLast(block -> block.leastMillis() <= horizon);
        var checkpoint = new HashMap<Place, Long>();
        var isFolded = new AtomicBoolean(true);
        old.forEach(entry -> {
            if (entry.millis() <= horizon) {
                boolean purge = entry.tag().equals(PURGE);
                Long before = purge ? checkpoint.remove(Place.of(entry)) : checkpoint.put(Place.of(entry), entry.id());
                if (purge || before != null || entry.millis() < horizon) {
                    isFolded.set(false);
                }
            }
        });
        if (!isFolded.get()) {
            blocks.replace(
                    old,
                    packer -> old.forEach(entry -> {
                        if (entry.millis() > horizon) {
                            packer.add(entry);
                        } else if (Objects.equals(checkpoint.get(Place.of(entry)), entry.id())) {
                            packer.add(entry.at(horizon));
                        }
                    }));
        }
    }

    private record Place(int level, long id) {
        static Place of(Entry entry) {
            return new Place(entry.key()[0], ByteBuffer.wrap(entry.key()).getLong(1));
        }

        /** The low bits of IDs are nearly all the same. */
        @Override
        public int hashCode() {
            return Long.hashCode((id + level) * 0x9e3779b97f4a7c15L);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Place place && place.level == level && place.id == id;
        }
    }

    private static String tag(boolean purge) {
        return purge ? PURGE : LIVE;
    }

    private static byte[] key(int level, long id) {
        return ByteBuffer.allocate(KEY).put((byte) level).putLong(id).array();
    }

    /** The octets, and the checksum that was seen. What is said twice is masked to zeros, which take no room. */
    private static byte[] body(long id, int checksum, byte[] octets) {
        ByteBuffer body =
                ByteBuffer.allocate(octets.length + Integer.BYTES).put(octets).putInt(checksum);
        return masked(body, id).array();
    }

    /** It undoes itself. */
    private static ByteBuffer masked(ByteBuffer body, long id) {
        int end = body.capacity() - Integer.BYTES;
        return body.putLong(ID_AT, body.getLong(ID_AT) ^ id).putInt(end, body.getInt(end) ^ body.getChar(CHECKSUM_AT));
    }

    private static ImportedLsp read(Entry entry, Consumer<Lsp> loaded) {
        ByteBuffer body = masked(ByteBuffer.wrap(entry.body()), Place.of(entry).id);
        byte[] octets = new byte[body.capacity() - Integer.BYTES];
        body.get(octets);
        if (!(PduDecoder.decodeObserved(octets) instanceof Lsp lsp)) {
            throw new IllegalStateException("the stored LSP " + entry.id() + " does not decode");
        }
        loaded.accept(lsp);
        return new ImportedLsp(lsp, body.getInt(), time(entry.millis()));
    }

    private static @Nullable Instant time(long millis) {
        return millis == 0 ? null : Instant.ofEpochMilli(millis);
    }
}
