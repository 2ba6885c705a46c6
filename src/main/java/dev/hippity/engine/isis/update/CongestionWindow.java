package dev.hippity.engine.isis.update;

import static java.time.Duration.ofMillis;

import dev.hippity.engine.isis.tlv.FloodingParameters;

/**
 * How many LSPs may be unacknowledged for the next to go ahead of the pace (RFC 9681 §6.2.2). Each acknowledgement then
 * lets another go, so they go as fast as the neighbour takes them. Unlike the RFC's, the window does not grow until
 * something is lost, since a lost LSP costs five seconds: it is one burst, or what one PSNP acknowledges.
 */
final class CongestionWindow {
    /** A PSNP's entries at common MTUs (§5.1). */
    private static final int LARGEST = 90;
    /** What takes longer has waited for a PSNP timer, or in a long queue. */
    private static final long PROMPT = ofMillis(100).toNanos();

    private int size;
    /** What losses have left of the largest size. */
    private double limit = LARGEST;

    private int promptInThisSnp;
    private long lastLate = Long.MIN_VALUE;
    private long lastLoss = Long.MIN_VALUE;

    /** Zero unless the neighbour's latest SNP showed that it is faster than the pace. */
    int size() {
        return size;
    }

    /** One entry of an SNP. What a PSNP timer happens to catch early is not prompt: it was sent before a late one came. */
    void acknowledged(long sent, long now) {
        if (now - sent > PROMPT) {
            lastLate = now;
            promptInThisSnp = 0;
            size = 0;
        } else if (sent > lastLate) {
            promptInThisSnp++;
            limit = Math.min(LARGEST, limit + 1 / limit);
        }
    }

    /** The end of that SNP. The pace leaves a burst or more outstanding with a neighbour that is slower than it. */
    void adjust(int outstanding, FloodingParameters pace) {
        if (promptInThisSnp > 0) {
            int most = pace.receiveWindow() > 0 ? Math.min((int) limit, pace.receiveWindow()) : (int) limit;
            size = outstanding < pace.burstSize()
                    ? (int) Math.min(most, Math.max(pace.burstSize(), promptInThisSnp))
                    : 0;
            promptInThisSnp = 0;
        }
    }

    /** An LSP must be sent again. All that were in flight together count as one loss. */
    void lost(long sent, long now) {
        if (sent >= lastLoss) {
            lastLoss = now;
            limit = Math.max(1, limit / 2);
        }
        size = 0;
    }
}
