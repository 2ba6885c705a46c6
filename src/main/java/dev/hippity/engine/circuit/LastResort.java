package dev.hippity.engine.circuit;

import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.isis.MetricStyle;
import dev.hippity.engine.isis.Metrics;
import dev.hippity.engine.isis.tlv.Neighbour;

/**
 * The metric of a link that carries CLNP and no IP. The two share one topology, so every other path must be cheaper.
 */
public final class LastResort {

    public static final int WIDE = 16_000_000;

    private LastResort() {}

    public static boolean is(Neighbour link) {
        return link.metrics().defaultMetric() >= (link.wide() ? WIDE : Metrics.NARROW_LIMIT);
    }

    /** Whether only a tunnel of ours is likely to have this wide metric. Operators drain links with those near the highest. */
    public static boolean marksTunnel(long metric) {
        return metric > WIDE && metric < WIDE + 500_000;
    }

    /** The configured metric still orders such links among themselves, where there is room. */
    static Metrics above(Metrics configured, MetricStyle style) {
        long metric = configured.defaultMetric();
        return metric == Metrics.WIDE_LIMIT
                ? configured
                : configured.with(Metric.DEFAULT, Math.min(WIDE + metric, style.highestUsableMetric()));
    }
}
