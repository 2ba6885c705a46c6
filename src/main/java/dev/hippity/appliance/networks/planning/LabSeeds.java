package dev.hippity.appliance.networks.planning;

import dev.hippity.analysis.demands.NewMatrix;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.analysis.traffic.TrafficMatrix;
import dev.hippity.appliance.lab.Lab;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.inventory.Inventories;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.store.Store;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/**
 * Gives {@code lab} and {@code live} the lab file's inventory and traffic. As with a router's configuration, what a user
 * then changes holds until the file says something new.
 */
@Component
public final class LabSeeds {
    public static final String MATRIX = "lab traffic";

    private static final Logger LOG = LoggerFactory.getLogger(LabSeeds.class);

    private final JdbcTemplate sql;
    private final JsonMapper json;
    private final Inventories inventories;
    private final TrafficMatrices matrices;

    LabSeeds(
            ObjectProvider<Lab> running,
            Sources sources,
            Store store,
            JdbcTemplate sql,
            JsonMapper json,
            Inventories inventories,
            TrafficMatrices matrices) {
        this.sql = sql;
        this.json = json;
        this.inventories = inventories;
        this.matrices = matrices;
        running.ifAvailable(lab -> store.whenReady(() -> {
            for (Source source : sources.running(lab.routers().pick(null))) {
                store.run(() -> seedInventory(
                        source, lab.facts().inventory(), lab.routers().all().size()));
                try {
                    store.run(() -> seedTraffic(source, lab.facts().traffic()));
                } catch (Problem refused) {
                    // A full store of matrices must not keep the database shut.
                    LOG.warn("The lab file's traffic is not stored: {}", refused.getMessage());
                }
            }
        }));
    }

    public static NewMatrix matrix(TrafficMatrix traffic) {
        return NewMatrix.of(traffic, "The demands of a lab file.");
    }

    /** A file with none takes away only what an earlier file gave, and nobody has changed. */
    private void seedInventory(Source source, Inventory inventory, int routers) {
        String subject = "inventory of " + source.id();
        String last = last(subject);
        boolean none = inventory.holdsNothing();
        if (none
                ? digest(inventories.held(source)).equals(last)
                : !digest(inventory).equals(last)) {
            inventories.put(source, inventory, routers);
            remember(subject, none ? null : digest(inventory));
        }
    }

    private void seedTraffic(Source source, @Nullable TrafficMatrix traffic) {
        String subject = "traffic of " + source.id();
        String last = last(subject);
        NewMatrix matrix = traffic == null ? null : matrix(traffic);
        String digest = matrix == null ? null : digest(matrix.octets());
        // What is remembered is the digest, and then the ID of the matrix that was stored.
        if (last != null && digest != null && last.startsWith(digest)) {
            return;
        }
        Optional<MatrixSummary> earlier =
                last == null ? Optional.empty() : matrices.summary(source, last.substring(last.indexOf(' ') + 1));
        earlier.ifPresent(each -> {
            matrices.delete(each);
            remember(subject, null);
        });
        if (matrix != null) {
            remember(
                    subject,
                    digest + " "
                            + matrices.add(source, MATRIX, matrix, new DryRun(false))
                                    .id());
        }
    }

    private @Nullable String last(String subject) {
        return sql.queryForList("select digest from lab_seeds where subject = ?", String.class, subject).stream()
                .findFirst()
                .orElse(null);
    }

    private void remember(String subject, @Nullable String digest) {
        sql.update("delete from lab_seeds where subject = ?", subject);
        if (digest != null) {
            sql.update("insert into lab_seeds (subject, digest) values (?, ?)", subject, digest);
        }
    }

    private String digest(Inventory inventory) {
        return digest(json.writeValueAsBytes(
                new Inventory(new TreeMap<>(inventory.links()), new TreeMap<>(inventory.routers()))));
    }

    private static String digest(byte[] octets) {
        return UUID.nameUUIDFromBytes(octets).toString();
    }
}
