package dev.hippity.analysis.model;

import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.isis.tlv.LinkIdentifier;
import dev.hippity.engine.isis.tlv.LinkSubTlv;
import dev.hippity.engine.isis.tlv.TypedTlv;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * What tells a link from its parallels, seen from one end (RFC 9885 §3.2.1). Routers send any part of it, or none.
 *
 * @param localId with {@code remoteId}, the link identifiers of RFC 5307 §1.1; 0 if unknown
 */
public record LinkKey(List<IpAddress> local, List<IpAddress> remote, long localId, long remoteId) {
    public static final LinkKey NONE = new LinkKey(List.of(), List.of(), 0, 0);

    /** Addresses outlast a restart and identifiers may not, so one address counts for more than both identifiers. */
    private static final int ADDRESS = 5;

    private static final int IDENTIFIER = 1;

    /** How two keys agree, and how they conflict. */
    private record Evidence(int agreement, int conflict) {}

    /** A link-local address may be the same on every link, so it is no part of a key. */
    static LinkKey of(List<? extends LinkSubTlv> subTlvs) {
        if (subTlvs.isEmpty()) {
            return NONE;
        }
        LinkIdentifier.LocalRemote ids = TypedTlv.first(subTlvs, LinkIdentifier.LocalRemote.class);
        var key = new LinkKey(
                telling(TypedTlv.all(subTlvs, LinkIdentifier.InterfaceAddress.class).stream()
                        .map(LinkIdentifier.InterfaceAddress::address)),
                telling(TypedTlv.all(subTlvs, LinkIdentifier.NeighbourAddress.class).stream()
                        .map(LinkIdentifier.NeighbourAddress::address)),
                ids == null ? 0 : ids.localId(),
                ids == null ? 0 : ids.remoteId());
        return key.isEmpty() ? NONE : key;
    }

    private static List<IpAddress> telling(Stream<IpAddress> addresses) {
        return List.copyOf(addresses
                .filter(address -> !address.isLinkLocal() && (address.high() != 0 || address.low() != 0))
                .distinct()
                .sorted()
                .toList());
    }

    /** The same link, seen from its other end. */
    public LinkKey flipped() {
        return isEmpty()
                ? this
                : new LinkKey(
                        /* local= */ remote, /* remote= */ local, /* localId= */ remoteId, /* remoteId= */ localId);
    }

    public boolean isEmpty() {
        return local.isEmpty() && remote.isEmpty() && localId == 0 && remoteId == 0;
    }

    /** This key, with what it lacks taken from another. */
    public LinkKey or(LinkKey other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        return new LinkKey(
                or(local, other.local),
                or(remote, other.remote),
                localId == 0 ? other.localId : localId,
                remoteId == 0 ? other.remoteId : remoteId);
    }

    private static List<IpAddress> or(List<IpAddress> known, List<IpAddress> more) {
        return Stream.concat(
                        known.stream(),
                        more.stream()
                                .filter(address -> of(known, address.family()).isEmpty()))
                .sorted()
                .toList();
    }

    /** Whether two entries of one router are parts of one link: they agree in something, and conflict in nothing. */
    boolean isSameAs(LinkKey other) {
        Evidence evidence = compare(other);
        return evidence.agreement > 0 && evidence.conflict == 0;
    }

    /** 0 if the keys tell nothing, more the better they agree, and {@link Matching#UNLIKE} if they only conflict. */
    public int likeness(LinkKey other) {
        Evidence evidence = compare(other);
        if (evidence.agreement == 0) {
            return evidence.conflict == 0 ? 0 : Matching.UNLIKE;
        }
        return 32 + evidence.agreement - evidence.conflict;
    }

    /** The leading bits that its addresses share with another's. The two ends of a subnet share the most. */
    int nearness(LinkKey other) {
        int most = 0;
        for (IpAddress ours : addresses()) {
            for (IpAddress theirs : of(other.addresses(), ours.family())) {
                int shared = ours.high() == theirs.high()
                        ? Long.SIZE + Long.numberOfLeadingZeros(ours.low() ^ theirs.low())
                        : Long.numberOfLeadingZeros(ours.high() ^ theirs.high());
                most = Math.max(most, shared);
            }
        }
        return most;
    }

    private List<IpAddress> addresses() {
        return Stream.concat(local.stream(), remote.stream()).toList();
    }

    private Evidence compare(LinkKey other) {
        if (isEmpty() || other.isEmpty()) {
            return new Evidence(0, 0);
        }
        int[] signs = {
            ADDRESS * sign(local, other.local, IpFamily.IPV4),
            ADDRESS * sign(remote, other.remote, IpFamily.IPV4),
            ADDRESS * sign(local, other.local, IpFamily.IPV6),
            ADDRESS * sign(remote, other.remote, IpFamily.IPV6),
            IDENTIFIER * sign(localId, other.localId),
            IDENTIFIER * sign(remoteId, other.remoteId)
        };
        int agreement = 0;
        int conflict = 0;
        for (int sign : signs) {
            agreement += Math.max(sign, 0);
            conflict -= Math.min(sign, 0);
        }
        return new Evidence(agreement, conflict);
    }

    private static int sign(List<IpAddress> ours, List<IpAddress> theirs, IpFamily family) {
        List<IpAddress> a = of(ours, family);
        List<IpAddress> b = of(theirs, family);
        return a.isEmpty() || b.isEmpty() ? 0 : Collections.disjoint(a, b) ? -1 : 1;
    }

    private static int sign(long ours, long theirs) {
        return ours == 0 || theirs == 0 ? 0 : ours == theirs ? 1 : -1;
    }

    private static List<IpAddress> of(List<IpAddress> addresses, IpFamily family) {
        var found = new ArrayList<IpAddress>(1);
        for (IpAddress address : addresses) {
            if (address.family() == family) {
                found.add(address);
            }
        }
        return found;
    }
}
