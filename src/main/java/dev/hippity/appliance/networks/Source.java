package dev.hippity.appliance.networks;

import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.update.FeedState;
import dev.hippity.engine.isis.update.LspChange;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a network's LSPs come from: an ID, a snapshot, a feed of changes, and whether it is current. */
public interface Source {
    String LIVE = "live";
    String LAB = "lab";
    String BGP_LS = "bgp-ls";

    /** An LSP as the source holds it. One that was rebuilt from text has another checksum in its octets. */
    record Entry(Lsp lsp, int remainingLifetime, int checksum) {
        public static Entry of(ImportedLsp version) {
            return new Entry(version.lsp(), version.lsp().remainingLifetime(), version.checksum());
        }
    }

    /** It is called by one thread at a time, which may be the routing loop, so it may only note things down. */
    interface Listener {
        void changed(LspChange change);

        /** LSPs have gone with no change told, as when routing stops. */
        default void invalidated() {}

        /** {@link #staleSince} already allows for it. */
        default void feedChanged(Level level, FeedState state) {}

        /** Two routers seem to use one system ID. */
        default void contested(SystemId system) {}
    }

    /** Its name in a request's path. */
    String id();

    default boolean isCalled(String id) {
        return id().equals(id);
    }

    /** For people. */
    default String name() {
        return id();
    }

    /** The router that watches it: its receivers are told, and its watched prefixes count. A whole lab has none. */
    default Optional<RunningRouter> watcher() {
        return Optional.empty();
    }

    /** What it cannot tell, or has left out. */
    default List<String> warnings() {
        return List.of();
    }

    /** What its history and its jobs are kept under. Unlike the ID, it tells a lab's routers apart. */
    String key();

    NetworkSummary.Origin origin();

    /** The newest copy of each LSP, purges included, in no order. */
    Stream<Entry> snapshot();

    /** The same instance for as long as nothing in it changes. */
    Viewpoint viewpoint();

    /** That of the viewpoint, also before the source has started. */
    default Network.Context context() {
        return viewpoint().context();
    }

    /** What changes, if anything can. */
    Optional<ChangeFeed> feed();

    /** Hands over a snapshot in its place among the changes that listeners hear. It may do so later, or not at all. */
    default void snapshotInOrder(Consumer<Stream<Entry>> receiver) {
        receiver.accept(snapshot());
    }

    /** False while an LSP that it lacks may only be one that it has not been told of. */
    default boolean isComplete() {
        return true;
    }

    /** When it lost sight of its network; null while it is current. */
    default @Nullable Instant staleSince() {
        return null;
    }

    /** History shows that it knew its network in an earlier run, until this time. */
    default void lastCurrentAt(Instant time) {}
}
