package dev.hippity.appliance.networks.bgpls;

import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.networks.ChangeFeed;
import dev.hippity.appliance.networks.LspKey;
import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.Viewpoint;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.bgp.ls.LinkStateTable;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.update.FeedState;
import dev.hippity.engine.isis.update.LspChange;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One BGP-LS instance, as the LSPs that its NLRIs stand for. */
public final class BgpLsSource implements Source {
    private final BgpLsNetworks family;
    private final long instance;
    private final Executor thread;
    private final ChangeFeed feed = new ChangeFeed();
    private final Viewpoint viewpoint = new Viewpoint(Network.Context.none(), List.of());
    private final Map<LspKey, Lsp> lsps = new ConcurrentHashMap<>();
    private @Nullable FeedState told;
    private boolean hasLinks;
    private boolean hasBeenCurrent;
    private boolean hasHistory;
    private volatile @Nullable Instant staleSince = now();
    private volatile List<String> warnings = List.of(LinkStateTable.UNTOLD);

    /** {@code thread} is the one that calls {@link #follow}. */
    BgpLsSource(BgpLsNetworks family, long instance, Executor thread) {
        this.family = family;
        this.instance = instance;
        this.thread = thread;
    }

    /** What the keys of a router's instances start with. */
    static String keys(RunningRouter router) {
        return BGP_LS + ":" + router.name() + ":";
    }

    long instance() {
        return instance;
    }

    boolean hasLsps() {
        return !lsps.isEmpty();
    }

    /** The lowest instance has the plain name. */
    @Override
    public String id() {
        return family.all().indexOf(this) > 0 ? numberedId() : BGP_LS;
    }

    @Override
    public boolean isCalled(String id) {
        return id().equals(id) || numberedId().equals(id);
    }

    @Override
    public String name() {
        return instance == 0 ? BGP_LS : BGP_LS + " (instance " + Long.toUnsignedString(instance) + ")";
    }

    @Override
    public String key() {
        return keys(family.router()) + Long.toUnsignedString(instance);
    }

    @Override
    public Optional<RunningRouter> watcher() {
        return Optional.of(family.router());
    }

    @Override
    public NetworkSummary.Origin origin() {
        return NetworkSummary.Origin.BGP_LS;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    /** Never of half a batch. */
    @Override
    public synchronized Stream<Entry> snapshot() {
        return List.copyOf(lsps.values()).stream().map(lsp -> new Entry(lsp, lsp.remainingLifetime(), lsp.checksum()));
    }

    @Override
    public void snapshotInOrder(Consumer<Stream<Entry>> receiver) {
        thread.execute(() -> receiver.accept(snapshot()));
    }

    @Override
    public boolean isComplete() {
        return family.isComplete() && staleSince == null;
    }

    @Override
    public Viewpoint viewpoint() {
        return viewpoint;
    }

    @Override
    public Optional<ChangeFeed> feed() {
        return Optional.of(feed);
    }

    @Override
    public @Nullable Instant staleSince() {
        return staleSince;
    }

    /** A restart does not make the view any younger. */
    @Override
    public synchronized void lastCurrentAt(Instant time) {
        hasHistory = true;
        if (!hasBeenCurrent) {
            staleSince = time;
        }
    }

    /** @param inSight a peer is up, and no part of the network is held as it last was */
    synchronized void follow(LinkStateTable.@Nullable Batch batch, boolean inSight, List<String> newWarnings) {
        warnings = List.copyOf(newWarnings);
        boolean wasCurrent = staleSince == null;
        if (batch != null) {
            hasLinks = batch.anyLinks();
        }
        // An exporter that has restarted with us knows only itself at first, which is no news of its links.
        boolean trusted = hasLinks || hasBeenCurrent || !hasHistory;
        if (wasCurrent && !inSight) {
            staleSince = now();
            tell(FeedState.CUT_OFF);
        }
        if (batch != null && !batch.changes().isEmpty()) {
            if (batch.learned() && !wasCurrent && hasBeenCurrent) {
                tell(FeedState.CUT_OFF);
            }
            tell(
                    !trusted
                            ? FeedState.CUT_OFF
                            : batch.learned() || !hasBeenCurrent ? FeedState.SYNCHRONISING : FeedState.SYNCHRONISED);
            batch.changes().forEach(this::apply);
        }
        if (!wasCurrent && inSight && trusted && hasLsps()) {
            staleSince = null;
            hasBeenCurrent = true;
            // History learns of staleness only with other news.
            told = null;
        }
        if (staleSince == null) {
            tell(FeedState.SYNCHRONISED);
        } else if (told == null) {
            tell(hasBeenCurrent ? FeedState.CUT_OFF : FeedState.ALONE);
        }
    }

    private void apply(LspChange change) {
        lsps.compute(LspKey.of(change.after()), (key, old) -> change.after().isPurge() ? null : change.after());
        feed.changed(change);
    }

    private void tell(FeedState state) {
        if (told != state) {
            told = state;
            Stream.of(Level.values()).forEach(level -> feed.feedChanged(level, state));
        }
    }

    private String numberedId() {
        return BGP_LS + "-" + Long.toUnsignedString(instance);
    }

    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }
}
