package dev.hippity.appliance.networks.metrics;

import static java.time.Duration.ofHours;
import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.health.Downs;
import dev.hippity.analysis.health.Health;
import dev.hippity.analysis.model.Lan;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.SystemId;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows one network's history for what has gone down, and keeps the names of what has left its database. */
final class DownsFollower {
    /** For how long a router or link that has left the database is still known to be down. */
    static final Duration MEMORY = ofHours(24);

    private static final Logger LOG = LoggerFactory.getLogger(DownsFollower.class);

    /** @param hasHistory false if what has left the database may be missing from it */
    record View(Health health, Map<NodeId, String> names, boolean hasHistory) {
        String name(NodeId id) {
            return requireNonNull(names.get(id));
        }
    }

    private final Source source;
    private final History history;
    private final ChangeTable changes;
    private final VersionTable versions;
    private final Downs downs = new Downs();
    private Map<NodeId, String> names = Map.of();
    private long cursor;

    DownsFollower(Source source, History history, ChangeTable changes, VersionTable versions) {
        this.source = source;
        this.history = history;
        this.changes = changes;
        this.versions = versions;
    }

    /** History is read after the model, so that it knows of all that the model has lost. */
    synchronized View view(Network network) {
        Instant oldest = source.feed().isEmpty() ? Instant.EPOCH : Instant.now().minus(MEMORY);
        var filter = new ChangeTable.Filter(Downs.KINDS, oldest, null, null, null, null);
        Optional<Long> latest = fromHistory(key -> changes.forEach(key, filter, cursor, change -> {
            cursor = requireNonNull(change.id());
            downs.add(change);
        }));
        cursor = latest.orElse(cursor);
        downs.settle(oldest);
        Health health = Health.of(network, downs);
        names = names(network, health);
        return new View(health, names, latest.isPresent());
    }

    /** A series must keep its labels when its router dies. */
    private Map<NodeId, String> names(Network network, Health health) {
        var found = new HashMap<NodeId, String>();
        var nameless = new TreeSet<NodeId>();
        Stream.concat(
                        health.routers().stream().map(Health.RouterState::id),
                        health.links().stream().flatMap(link -> Stream.of(link.source(), link.target())))
                .distinct()
                .forEach(id -> {
                    String name = network.hasLsp(id) ? network.name(id) : names.get(id);
                    if (name == null) {
                        nameless.add(id);
                    } else {
                        found.put(id, name);
                    }
                });
        Map<SystemId, String> purged = nameless.isEmpty()
                ? Map.of()
                : fromHistory(versions::hostnamesOfPurged).orElse(Map.of());
        for (NodeId id : nameless) {
            NodeId router = id.system().node();
            String name = network.hasLsp(router)
                    ? network.name(router)
                    : purged.getOrDefault(id.system(), network.name(router));
            found.put(id, id.isPseudonode() ? Lan.defaultName(name, id) : name);
        }
        return found;
    }

    private <T> Optional<T> fromHistory(Function<String, T> query) {
        try {
            return history.isAvailable(source) ? Optional.of(history.query(source, query)) : Optional.empty();
        } catch (Problem away) {
            LOG.debug("A scrape goes without history: {}", away.getMessage());
            return Optional.empty();
        }
    }
}
