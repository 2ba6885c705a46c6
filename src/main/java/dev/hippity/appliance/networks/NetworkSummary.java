package dev.hippity.appliance.networks;

import dev.hippity.engine.attribute.Words;
import dev.hippity.engine.isis.pdu.Lsp;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network that can be asked questions.
 *
 * @param historyFrom with {@code historyTo}, when its first and last stored LSPs were seen
 * @param siblings the other networks that came from the same file
 * @param staleSince when it lost sight of its network; null while it is current, and for an import. A snapshot keeps
 *     its source's
 * @param snapshotOf null unless it is a snapshot, which was taken at {@code importedAt}
 */
@Schema(name = "Network")
public record NetworkSummary(
        String id,
        String name,
        Origin kind,
        @Nullable String format,
        @Nullable Instant importedAt,
        @Nullable Instant historyFrom,
        @Nullable Instant historyTo,
        int lspCount,
        int routerCount,
        List<String> warnings,
        List<String> siblings,
        @Nullable Instant staleSince,
        @Nullable SnapshotOf snapshotOf) {
    /** @param time the moment that it shows; null for CLI output that has none */
    public record SnapshotOf(
            String network, String name, @Nullable Instant time) {}

    public enum Origin {
        LIVE,
        LAB,
        BGP_LS,
        IMPORT,
        SNAPSHOT;

        @Override
        public String toString() {
            return Words.of(this);
        }
    }

    public static int routers(Stream<Lsp> lsps) {
        return (int) lsps.filter(lsp -> !lsp.isPurge())
                .map(lsp -> lsp.id().node())
                .filter(node -> !node.isPseudonode())
                .distinct()
                .count();
    }

    public NetworkSummary named(String newName) {
        return with(newName, siblings);
    }

    public NetworkSummary withSiblings(List<String> others) {
        return with(name, others);
    }

    private NetworkSummary with(String newName, List<String> others) {
        return new NetworkSummary(
                id,
                newName,
                kind,
                format,
                importedAt,
                historyFrom,
                historyTo,
                lspCount,
                routerCount,
                warnings,
                others,
                staleSince,
                snapshotOf);
    }
}
