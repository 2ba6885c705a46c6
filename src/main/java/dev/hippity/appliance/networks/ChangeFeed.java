package dev.hippity.appliance.networks;

import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.update.FeedState;
import dev.hippity.engine.isis.update.LspChange;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** Passes a source's news on to those that follow it. */
public final class ChangeFeed implements Source.Listener {
    private final List<Source.Listener> listeners = new CopyOnWriteArrayList<>();
    private final AtomicLong revision = new AtomicLong();

    public void subscribe(Source.Listener listener) {
        listeners.add(listener);
    }

    void unsubscribe(Source.Listener listener) {
        listeners.remove(listener);
    }

    /** It rises whenever the database says something new. */
    public long revision() {
        return revision.get();
    }

    @Override
    public void changed(LspChange change) {
        revision.incrementAndGet();
        listeners.forEach(listener -> listener.changed(change));
    }

    @Override
    public void invalidated() {
        revision.incrementAndGet();
        listeners.forEach(Source.Listener::invalidated);
    }

    @Override
    public void feedChanged(Level level, FeedState state) {
        listeners.forEach(listener -> listener.feedChanged(level, state));
    }

    @Override
    public void contested(SystemId system) {
        listeners.forEach(listener -> listener.contested(system));
    }
}
