package dev.hippity.appliance.networks.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hippity.analysis.model.LinkIds;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.blocks.Blocks;
import dev.hippity.appliance.blocks.Log;
import dev.hippity.appliance.blocks.Packer;
import dev.hippity.appliance.blocks.Series;
import dev.hippity.appliance.networks.Viewpoint;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** The names and link IDs that no LSP carries; of each, the newest entry counts. Call it inside a transaction of the store. */
@Component
public final class NameTable {
    private static final String SEEN_FROM = "seenFrom:";
    private static final String MONITOR = "monitor:";

    private final Blocks blocks;

    NameTable(Blocks blocks) {
        this.blocks = blocks;
    }

    public void putPrinted(String network, Map<SystemId, String> names) {
        put(network, Series.PRINTED_NAMES, names);
    }

    /** Those that an import's file gave its routers. */
    Map<SystemId, String> printed(String network) {
        return all(network, Series.PRINTED_NAMES).entrySet().stream()
                .collect(Collectors.toMap(entry -> SystemId.parse(entry.getKey()), Map.Entry::getValue));
    }

    public void putCircuits(String network, Map<String, String> byLink) {
        put(network, Series.CIRCUIT_NAMES, byLink);
    }

    /** By link ID, also for links that are down. */
    public Map<String, String> circuits(String network) {
        return all(network, Series.CIRCUIT_NAMES);
    }

    /** Entries as {@link LinkIds#save} hands them out. */
    public void putLinkIds(String network, Map<String, String> entries) {
        put(network, Series.LINK_IDS, entries);
    }

    public void restore(String network, LinkIds linkIds) {
        all(network, Series.LINK_IDS).forEach(linkIds::restore);
    }

    /** A prefix with no routers is forgotten. */
    public void putOrigins(String network, Map<IpPrefix, Set<NodeId>> origins) {
        put(
                network,
                Series.WATCHED_ORIGINS,
                origins.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                each -> each.getValue().stream()
                                        .map(Network::label)
                                        .sorted()
                                        .collect(Collectors.joining(" ")))));
    }

    public Map<IpPrefix, Set<NodeId>> origins(String network) {
        return all(network, Series.WATCHED_ORIGINS).entrySet().stream()
                .collect(Collectors.toMap(
                        each -> IpPrefix.parse(each.getKey()),
                        each -> Stream.of(each.getValue().split(" "))
                                .map(Network::id)
                                .collect(Collectors.toSet())));
    }

    /** All that a snapshot knows beside its LSPs. */
    public void putViewpoint(String network, Viewpoint viewpoint) {
        Network.Context context = viewpoint.context();
        putPrinted(network, context.names());
        context.linkIds().save(entries -> putLinkIds(network, entries));
        var entries = new HashMap<>(viewpoint.names());
        context.seenFrom().forEach(system -> entries.put(SEEN_FROM + system, "true"));
        context.monitors().forEach(system -> entries.put(MONITOR + system, "true"));
        put(network, Series.VIEWPOINT, entries);
    }

    /** That of an import or a snapshot. */
    public Viewpoint viewpoint(String network) {
        var linkIds = new LinkIds();
        restore(network, linkIds);
        Map<String, String> entries = all(network, Series.VIEWPOINT);
        var context = new Network.Context(take(entries, SEEN_FROM), take(entries, MONITOR), printed(network), linkIds);
        return new Viewpoint(context, List.of(), entries);
    }

    private static Set<SystemId> take(Map<String, String> entries, String mark) {
        List<String> keys =
                entries.keySet().stream().filter(key -> key.startsWith(mark)).toList();
        keys.forEach(entries::remove);
        return keys.stream()
                .map(key -> SystemId.parse(key.substring(mark.length())))
                .collect(Collectors.toSet());
    }

    /** Drops all that has been replaced or removed, and the circuits of links that are not remembered. */
    public void prune(String network, Predicate<String> remembered) {
        prune(network, Series.CIRCUIT_NAMES, remembered);
        prune(network, Series.LINK_IDS, ends -> true);
        prune(network, Series.WATCHED_ORIGINS, prefix -> true);
    }

    /** An empty name only removes the old one. */
    void put(String network, Series series, Map<?, String> names) {
        if (names.isEmpty()) {
            return;
        }
        // In order they compress far better.
        var sorted = new TreeMap<String, String>();
        names.forEach((subject, name) -> sorted.put(subject.toString(), name));
        Packer.pack(
                packer -> sorted.forEach(
                        (subject, name) -> packer.add(0, "", subject.getBytes(UTF_8), name.getBytes(UTF_8))),
                block -> blocks.append(network, series, block));
    }

    private void prune(String network, Series series, Predicate<String> remembered) {
        Log log = blocks.readToRewrite(network, series);
        var newest = new HashMap<String, Long>();
        log.forEach(entry -> {
            String subject = new String(entry.key(), UTF_8);
            newest.compute(subject, (key, old) -> entry.body().length > 0 && remembered.test(key) ? entry.id() : null);
        });
        if (newest.size() < log.count()) {
            blocks.replace(log, packer -> log.forEach(newest.values(), packer::add));
        }
    }

    private Map<String, String> all(String network, Series series) {
        var names = new HashMap<String, String>();
        blocks.read(network, series)
                .forEach(entry -> names.put(new String(entry.key(), UTF_8), new String(entry.body(), UTF_8)));
        names.values().removeIf(String::isEmpty);
        return names;
    }
}
