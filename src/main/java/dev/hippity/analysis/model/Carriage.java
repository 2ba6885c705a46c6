package dev.hippity.analysis.model;

import dev.hippity.engine.circuit.LastResort;
import dev.hippity.engine.isis.Protocol;

/** Whether a link is two-way, and the protocols that it can carry at any metric, as the bits of one number. */
final class Carriage {
    static final int TWO_WAY = 1 << 3;
    /** A tunnel that is in IP's shortest paths, and carries only CLNP. */
    static final int WITHOUT_IP = 1 << 4;

    private Carriage() {}

    static int bit(Protocol protocol) {
        return Traits.routing(protocol);
    }

    /** With the {@link Traits} of its two ends. */
    static byte of(Link link, int source, int target) {
        int far = link.target().node().isPseudonode() ? source : target;
        int routed = source & far;
        // Many routers forward CLNP without saying so, so only IP is held to the list of protocols.
        routed |= bit(Protocol.CLNP);
        int bits = 0;
        if (isTunnel(link.source(), source) || isTunnel(link.target(), target)) {
            bits = WITHOUT_IP;
            routed = bit(Protocol.CLNP);
        }
        for (Report report : link.source().reports()) {
            if (link.target().report(report.level(), report.topology()) != null) {
                bits |= TWO_WAY;
                for (Protocol protocol : Protocol.values()) {
                    if (Traits.topology(source, report.level(), protocol) == report.topology()
                            && Traits.topology(far, report.level(), protocol) == report.topology()) {
                        bits |= routed & bit(protocol);
                    }
                }
            }
        }
        return (byte) bits;
    }

    /** No standard TLV says so. Such a router lists CLNP, and gives the link a metric of last resort. */
    private static boolean isTunnel(End end, int traits) {
        Long metric = end.metric();
        return metric != null
                && LastResort.marksTunnel(metric)
                && !end.node().isPseudonode()
                && (traits & bit(Protocol.CLNP)) != 0;
    }
}
