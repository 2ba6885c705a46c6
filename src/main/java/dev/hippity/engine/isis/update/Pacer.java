package dev.hippity.engine.isis.update;

import dev.hippity.engine.isis.tlv.FloodingParameters;
import java.util.ArrayDeque;
import java.util.Deque;

/** Lets a burst through, and then one PDU in each interval (7.3.15.6; RFC 9681 §6.2.1). */
final class Pacer {
    private static final long SECOND = 1_000_000_000L;
    /** RFC 9681 §6.2.1.1 lets the rate be averaged over 10 to 30 ms. */
    private static final long LONGEST_BATCH = 5_000_000L;

    /** When the latest PDUs went, on a LAN: as many as one second may hold. */
    private final Deque<Long> latest = new ArrayDeque<>();

    private long next = Long.MIN_VALUE;
    private long secondOver = Long.MIN_VALUE;

    /** When the next PDU may go. */
    long next() {
        return Math.max(next, secondOver);
    }

    /** When several of so many waiting PDUs may go together, which saves a wake-up for each. */
    long nextBatch(int waiting, FloodingParameters pace) {
        long interval = pace.intervalMicros() * 1_000;
        long batch = Math.min(waiting, Math.min(pace.burstSize() / 5, LONGEST_BATCH / interval));
        return next() + Math.max(0, batch - 1) * interval;
    }

    /**
     * A PDU that went ahead of its time leaves no debt. On a LAN a burst buys nothing extra: no second holds more PDUs
     * than it does intervals.
     */
    void sent(long now, FloodingParameters pace, boolean lan) {
        long interval = pace.intervalMicros() * 1_000;
        next = Math.min(now, Math.max(next, now - (pace.burstSize() - 1) * interval)) + interval;
        if (lan) {
            latest.add(now);
            while (latest.size() >= Math.max(1, SECOND / interval)) {
                secondOver = latest.remove() + Math.max(SECOND, interval);
            }
        }
    }
}
