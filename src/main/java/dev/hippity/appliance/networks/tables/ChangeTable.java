package dev.hippity.appliance.networks.tables;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.history.Change;
import dev.hippity.appliance.blocks.Blocks;
import dev.hippity.appliance.blocks.Contents;
import dev.hippity.appliance.blocks.Entry;
import dev.hippity.appliance.blocks.Log;
import dev.hippity.appliance.blocks.Packer;
import dev.hippity.appliance.blocks.Series;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.attribute.Syntaxes;
import dev.hippity.engine.isis.ChangeKind;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** The stored changes. Call it inside a transaction of the store. */
@Component
public final class ChangeTable {
    private static final int BATCH = 200;

    private final Blocks blocks;
    private final ChangeCodec codec;
    private final WorkMemory memory;

    /** Which changes are wanted; null admits all. */
    public record Filter(
            Set<ChangeKind> kinds,
            @Nullable Instant since,
            @Nullable Instant until,
            @Nullable Set<String> nodes,
            NetworkNames.@Nullable Links links,
            @Nullable IpPrefix prefix) {
        static Filter of(ChangeKind kind, @Nullable Instant since, @Nullable Instant until) {
            return new Filter(Set.of(kind), since, until, null, null, null);
        }

        public boolean admits(Change change) {
            return (kinds.isEmpty() || kinds.contains(change.kind()))
                    && admits(ChangeCodec.Subject.of(change))
                    && (prefix == null || change.mayConcern(prefix));
        }

        private boolean admits(ChangeCodec.Subject subject) {
            return (links == null || links.contains(subject))
                    && (nodes == null
                            || Stream.of(subject.node(), subject.source(), subject.target())
                                    .filter(Objects::nonNull)
                                    .anyMatch(nodes::contains));
        }
    }

    /** The wanted changes with IDs up to one, and whether that was the last. */
    public record Batch(List<Change> changes, long upTo, boolean isLast) {}

    /** How often a link has gone down. */
    public record Downs(String link, long count, Instant last) {}

    ChangeTable(Blocks blocks, JsonMapper json, WorkMemory memory) {
        this.blocks = blocks;
        this.codec = new ChangeCodec(json);
        this.memory = memory;
    }

    /** The finder hands over the changes, a batch at a time. */
    public void insert(String network, Consumer<Consumer<List<Change>>> finder) {
        Packer.pack(
                packer -> finder.accept(changes -> codec.pack(changes, packer)),
                block -> blocks.append(network, Series.CHANGES, block));
    }

    public Page<Change> page(String network, Filter filter, boolean newestFirst, PageRequest page) {
        Long cursor = page.after(Syntaxes.COUNT::read);
        long above = cursor == null || newestFirst ? 0 : cursor;
        long below = cursor == null || !newestFirst ? Long.MAX_VALUE : cursor;
        var search = new Search(filter);
        Log log = search.in(network);
        var total = new AtomicLong(log.only(search::admitsAll).count());
        log.only(block -> !search.admitsAll(block)).forEach(entry -> total.addAndGet(search.admits(entry) ? 1 : 0));
        List<Change> found = log.only(block -> block.lastId() > above && block.firstId() < below)
                .first(
                        (int) Math.min(total.get(), page.limit() + 1L),
                        newestFirst,
                        entry -> entry.id() > above && entry.id() < below && search.admits(entry),
                        entry -> codec.read(entry, octets -> memory.take(WorkMemory.Use.ANSWER, octets)));
        return page.take(found.iterator(), total.get(), change -> String.valueOf(change.id()));
    }

    /** The ID of the newest, or 0. */
    public long latest(String network) {
        return latest(blocks.read(network, Series.CHANGES));
    }

    /** What a stream sends next. */
    public Batch after(String network, Filter filter, long cursor) {
        var search = new Search(filter);
        Log later = blocks.read(network, Series.CHANGES).only(block -> block.lastId() > cursor);
        List<Change> found = later.only(search::mayAdmit)
                .first(BATCH, false, entry -> entry.id() > cursor && search.admits(entry), this::read);
        return found.size() < BATCH
                ? new Batch(found, Math.max(cursor, latest(later)), true)
                : new Batch(found, requireNonNull(found.get(BATCH - 1).id()), false);
    }

    /** Hands over the wanted changes after an ID, the oldest first, and gives the ID to go on from. */
    public long forEach(String network, Filter filter, long cursor, Consumer<Change> reader) {
        var search = new Search(filter);
        Log later = blocks.read(network, Series.CHANGES).only(block -> block.lastId() > cursor);
        later.only(search::mayAdmit).forEach(entry -> {
            if (entry.id() > cursor && search.admits(entry)) {
                reader.accept(read(entry));
            }
        });
        return Math.max(cursor, latest(later));
    }

    /** The worst first. */
    public List<Downs> downs(String network, Filter filter) {
        var byLink = new HashMap<String, Downs>();
        new Search(filter).forEach(network, entry -> {
            String link = requireNonNull(ChangeCodec.Subject.of(entry).link());
            byLink.merge(
                    link,
                    new Downs(link, 1, Instant.ofEpochMilli(entry.millis())),
                    (sum, one) -> new Downs(link, sum.count + 1, one.last.isAfter(sum.last) ? one.last : sum.last));
        });
        return byLink.values().stream()
                .sorted(Comparator.comparingLong(Downs::count)
                        .thenComparing(Downs::last)
                        .reversed()
                        .thenComparing(Downs::link))
                .toList();
    }

    /** Those that any change names. */
    public Set<String> links(String network) {
        var links = new HashSet<String>();
        blocks.read(network, Series.CHANGES)
                .forEach(entry -> Optional.ofNullable(
                                ChangeCodec.Subject.of(entry).link())
                        .ifPresent(links::add));
        return links;
    }

    /** Tells each name that a router has given up, and the router's ID. */
    public void formerHostnames(String network, BiConsumer<@Nullable String, String> told) {
        var search = new Search(Filter.of(ChangeKind.HOSTNAME_CHANGED, null, null));
        search.in(network)
                .first(PageRequest.HIGHEST_LIMIT, true, search::admits, this::read)
                .forEach(change -> told.accept(change.before(), requireNonNull(change.node())));
    }

    public Set<SystemId> contested(String network, @Nullable Instant since, @Nullable Instant until) {
        var systems = new HashSet<SystemId>();
        new Search(Filter.of(ChangeKind.SYSTEM_ID_CONTESTED, since, until))
                .forEach(
                        network,
                        entry -> systems.add(SystemId.parse(
                                requireNonNull(ChangeCodec.Subject.of(entry).node()))));
        return systems;
    }

    public void prune(String network, Instant oldest, int most) {
        Log all = blocks.readToRewrite(network, Series.CHANGES);
        long excess = all.newestBut(most).map(Entry::id).orElse(0L);
        long horizon = oldest.toEpochMilli();
        Log old = all.upToLast(block -> block.firstId() <= excess || block.leastMillis() < horizon);
        blocks.replace(
                old,
                packer -> old.only(block -> block.lastId() > excess && block.mostMillis() >= horizon)
                        .forEach(entry -> {
                            if (entry.id() > excess && entry.millis() >= horizon) {
                                packer.add(entry);
                            }
                        }));
    }

    /** For one that is soon let go, and needs no account. */
    private Change read(Entry entry) {
        return codec.read(entry, octets -> {});
    }

    private static long latest(Log log) {
        return log.blocks().stream()
                .mapToLong(block -> block.contents().lastId())
                .max()
                .orElse(0);
    }

    /** A filter in the terms of blocks and their entries. */
    private final class Search {
        private final Filter filter;
        private final Set<String> tags;
        private final long since;
        private final long until;
        private final boolean anySubject;

        Search(Filter filter) {
            this.filter = filter;
            this.tags = Stream.of(ChangeKind.values())
                    .filter(kind -> filter.kinds.isEmpty() || filter.kinds.contains(kind))
                    .filter(kind -> filter.prefix == null || Change.WITH_PREFIXES.contains(kind))
                    .map(ChangeKind::toString)
                    .collect(Collectors.toSet());
            this.since = filter.since == null ? Long.MIN_VALUE : filter.since.toEpochMilli();
            this.until = filter.until == null ? Long.MAX_VALUE : filter.until.toEpochMilli();
            this.anySubject = filter.nodes == null && filter.links == null;
        }

        Log in(String network) {
            return blocks.read(network, Series.CHANGES).only(this::mayAdmit);
        }

        boolean mayAdmit(Contents block) {
            return block.mostMillis() >= since
                    && block.leastMillis() < until
                    && block.tags().stream().anyMatch(tags::contains);
        }

        void forEach(String network, Consumer<Entry> reader) {
            in(network).forEach(entry -> {
                if (admits(entry)) {
                    reader.accept(entry);
                }
            });
        }

        boolean admitsAll(Contents block) {
            return anySubject
                    && filter.prefix == null
                    && block.leastMillis() >= since
                    && block.mostMillis() < until
                    && tags.containsAll(block.tags());
        }

        boolean admits(Entry entry) {
            return entry.millis() >= since
                    && entry.millis() < until
                    && tags.contains(entry.tag())
                    && (anySubject || filter.admits(ChangeCodec.Subject.of(entry)))
                    && (filter.prefix == null || read(entry).mayConcern(filter.prefix));
        }
    }
}
