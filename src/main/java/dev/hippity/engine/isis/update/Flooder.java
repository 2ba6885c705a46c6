package dev.hippity.engine.isis.update;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import dev.hippity.engine.address.LspId;
import dev.hippity.engine.attribute.Settings;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.tlv.FloodingParameters;
import dev.hippity.engine.time.Timer;
import dev.hippity.engine.time.Timers;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The SRM flags of one link (7.3.15), kept as queues, and the sending of the LSPs that they stand for. */
final class Flooder {
    static final Duration LINK_BUSY = ofMillis(10);
    private static final int MOST_AT_ONCE = 128;
    private static final Duration BETWEEN_SYNCHRONISATIONS = ofSeconds(1);
    /** A neighbour's report of an older version may have crossed an LSP that was sent less than this long ago. */
    private static final Duration IN_FLIGHT = ofMillis(500);

    private final UpdateProcess process;
    private final FloodingLink link;
    private final Timers timers;
    private final Summariser summariser;
    private final Set<LspId> news = new LinkedHashSet<>();
    /** What one neighbour lacks can be a whole database, and news must not wait behind that. */
    private final Set<LspId> backlog = new LinkedHashSet<>();
    /** With the time of sending, the oldest first. */
    private final Map<LspId, Long> unacknowledged = new LinkedHashMap<>();

    private final Pacer pacer = new Pacer();
    private final CongestionWindow window = new CongestionWindow();
    private final Timer sending;
    private final Timer retransmitting;
    private final Timer justSynchronised;

    Flooder(UpdateProcess process, FloodingLink link, Timers parent) {
        this.process = process;
        this.link = link;
        this.timers = parent.child();
        this.summariser = new Summariser(process, link, timers);
        this.sending = timers.timer(this::send);
        this.retransmitting = timers.timer(this::retransmit);
        this.justSynchronised = timers.timer(() -> {});
    }

    FloodingLink link() {
        return link;
    }

    Summariser summariser() {
        return summariser;
    }

    boolean isBlocked() {
        return Objects.equals(link.meshGroup(), CircuitSettings.BLOCKED);
    }

    /** While fewer LSPs than this are unacknowledged, the next need not wait for the pace. */
    int window() {
        return window.size() > 0 && link.followsAcknowledgements() ? window.size() : 0;
    }

    /** Sets SRM for a new version, and clears SSN. */
    void flood(LspId id) {
        backlog.remove(id);
        queue(id, news);
    }

    /** Sets SRM because the neighbour lacks our version. */
    void offer(LspId id) {
        Long sent = unacknowledged.get(id);
        if (!news.contains(id) && (sent == null || timers.since(sent).compareTo(IN_FLIGHT) >= 0)) {
            if (sent != null) {
                window.lost(sent, timers.now());
            }
            queue(id, backlog);
        }
    }

    private void queue(LspId id, Set<LspId> queue) {
        summariser.forget(id);
        unacknowledged.remove(id);
        queue.add(id);
        wake();
    }

    /** Clears SRM. */
    void settle(LspId id) {
        news.remove(id);
        backlog.remove(id);
        if (unacknowledged.remove(id) != null && hasUnsent()) {
            wake();
        }
    }

    /** Clears SRM for an entry of an SNP. {@link #snpEnded} follows the last. */
    void acknowledged(LspId id) {
        Long sent = unacknowledged.remove(id);
        if (sent != null) {
            window.acknowledged(sent, timers.now());
        }
        settle(id);
    }

    void snpEnded() {
        window.adjust(unacknowledged.size(), link.pace());
        if (hasUnsent()) {
            wake();
        }
    }

    /** 7.3.17 c. In the order of IDs, because FRR drops a fragment that comes before its fragment 0. */
    void synchronise() {
        if (justSynchronised.isRunning()) {
            return;
        }
        justSynchronised.start(BETWEEN_SYNCHRONISATIONS);
        summariser.startOver();
        if (!isBlocked()) {
            unacknowledged.clear();
            backlog.addAll(process.database().lsps().keySet());
            wake();
        }
    }

    void reconfigured(Settings before) {
        retransmit();
        summariser.reconfigured(before);
    }

    void close() {
        timers.close();
    }

    private boolean hasUnsent() {
        return !news.isEmpty() || !backlog.isEmpty();
    }

    private void wake() {
        sending.noLaterThan(maySend() ? timers.now() : due());
    }

    private boolean maySend() {
        return pacer.next() <= timers.now() || unacknowledged.size() < window();
    }

    /** News does not wait for a batch of the backlog. */
    private long due() {
        return link.isBroadcast() ? pacer.next() : pacer.nextBatch(firstQueue().size(), link.pace());
    }

    private Set<LspId> firstQueue() {
        return news.isEmpty() ? backlog : news;
    }

    private void send() {
        FloodingParameters pace = link.pace();
        for (int count = 0; hasUnsent(); count++) {
            if (pace.receiveWindow() > 0 && unacknowledged.size() >= pace.receiveWindow()) {
                return;
            }
            if (count == MOST_AT_ONCE || !maySend()) {
                sending.startAt(maySend() ? timers.now() + 1 : due());
                return;
            }
            LspId id = firstQueue().iterator().next();
            StoredLsp stored = process.database().get(id);
            if (stored != null && !stored.overheard() && !transmit(stored, pace)) {
                sending.start(LINK_BUSY);
                return;
            }
            news.remove(id);
            backlog.remove(id);
        }
    }

    private boolean transmit(StoredLsp stored, FloodingParameters pace) {
        Lsp lsp = stored.lsp();
        if (lsp.length() > link.maximumLspLength()) {
            link.tooLarge(lsp);
            return true;
        }
        // 7.3.16.3: each hop takes a second off, but only expiry makes a purge.
        int lifetime = lsp.isPurge() ? 0 : Math.max(1, stored.remainingLifetime(timers.now()) - 1);
        if (!link.send(lsp.type(), lsp.encode(lifetime))) {
            return false;
        }
        pacer.sent(timers.now(), pace, link.isBroadcast());
        if (!link.isBroadcast()) {
            unacknowledged.put(lsp.id(), timers.now());
            retransmitting.within(retransmissionInterval());
        }
        return true;
    }

    /** 7.3.15.5. */
    private void retransmit() {
        long interval = retransmissionInterval().toNanos();
        for (var waiting = unacknowledged.entrySet().iterator(); waiting.hasNext(); ) {
            var oldest = waiting.next();
            if (oldest.getValue() + interval > timers.now()) {
                retransmitting.startAt(oldest.getValue() + interval);
                break;
            }
            window.lost(oldest.getValue(), timers.now());
            news.add(oldest.getKey());
            waiting.remove();
            wake();
        }
    }

    private Duration retransmissionInterval() {
        return process.config().get(RoutingSettings.MINIMUM_LSP_TRANSMISSION_INTERVAL);
    }
}
