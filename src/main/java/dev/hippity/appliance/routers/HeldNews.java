package dev.hippity.appliance.routers;

import dev.hippity.engine.address.Octets;
import dev.hippity.engine.bgp.rib.RibListener;
import dev.hippity.engine.event.Event;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.update.FeedState;
import dev.hippity.engine.isis.update.LspChange;
import dev.hippity.engine.router.RouterObserver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a router tells before the appliance is there to listen. It is passed on in order; only the loop uses this. */
final class HeldNews implements RouterObserver {
    /** Events and changed LSPs. History makes up for more from the database itself. */
    static final int MOST = 100_000;

    private static final Logger LOG = LoggerFactory.getLogger(HeldNews.class);

    private final ArrayList<Consumer<RouterObserver>> held = new ArrayList<>();
    private @Nullable RouterObserver listener;
    private RibListener rib = RibListener.NONE;
    private long dropped;

    void passOnTo(RouterObserver observer) {
        listener = observer;
        rib = observer.bgpLs();
        held.forEach(news -> news.accept(observer));
        held.clear();
        held.trimToSize();
        if (dropped > 0) {
            LOG.warn("{} events and changes of LSPs came too early in the start to be kept", dropped);
        }
    }

    @Override
    public void event(Event event) {
        tellIfRoom(observer -> observer.event(event));
    }

    @Override
    public void lspChanged(LspChange change) {
        tellIfRoom(observer -> observer.lspChanged(change));
    }

    @Override
    public void calculated(boolean spf, Duration took) {
        tellIfRoom(observer -> observer.calculated(spf, took));
    }

    @Override
    public void feedChanged(Level level, FeedState state) {
        tell(observer -> observer.feedChanged(level, state));
    }

    @Override
    public void stopped() {
        tell(RouterObserver::stopped);
    }

    /** It holds nothing, since BGP-LS starts only when someone listens. */
    @Override
    public RibListener bgpLs() {
        return new RibListener() {
            @Override
            public void peers(Set<String> names) {
                rib.peers(names);
            }

            @Override
            public void established(String peer) {
                rib.established(peer);
            }

            @Override
            public void reach(String peer, Octets nlri, Octets attribute) {
                rib.reach(peer, nlri, attribute);
            }

            @Override
            public void withdraw(String peer, Octets nlri) {
                rib.withdraw(peer, nlri);
            }

            @Override
            public void endOfRib(String peer) {
                rib.endOfRib(peer);
            }

            @Override
            public void lost(String peer, String reason) {
                rib.lost(peer, reason);
            }
        };
    }

    private void tellIfRoom(Consumer<RouterObserver> news) {
        if (held.size() < MOST) {
            tell(news);
        } else {
            dropped++;
        }
    }

    private void tell(Consumer<RouterObserver> news) {
        if (listener == null) {
            held.add(news);
        } else {
            news.accept(listener);
        }
    }
}
