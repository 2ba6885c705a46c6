package dev.hippity.engine.isis.tlv;

import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.OctetReader;
import dev.hippity.engine.address.OctetWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shared risk link groups of one link. Several TLVs for one link add up. */
public sealed interface Srlg extends TopLevelTlv {
    static boolean isType(int type) {
        return type == TlvType.SRLG || type == TlvType.IPV6_SRLG || type == TlvType.APPLICATION_SPECIFIC_SRLG;
    }

    NodeId neighbour();

    /** Which link to that neighbour is meant, as its entry in TLV 22 would say it. */
    List<LinkIdentifier> link();

    List<Long> groups();

    /** The same link with other groups. */
    Srlg withGroups(List<Long> groups);

    @Override
    default List<Tlv> tlvs() {
        int room = Tlv.MAXIMUM_VALUE_LENGTH - withGroups(List.of()).value().length();
        return MultiPart.chunks(groups(), room / Integer.BYTES).stream()
                .map(part -> withGroups(part).tlv())
                .toList();
    }

    /**
     * TLV 138 (RFC 5307 §1.3).
     *
     * @param local the interface's IPv4 address if the link is numbered, or else its local identifier
     * @param remote the same of the neighbour
     */
    record Ipv4(NodeId neighbour, int flags, long local, long remote, List<Long> groups) implements Srlg {
        public static final int NUMBERED = 1;

        public Ipv4 {
            groups = List.copyOf(groups);
        }

        public static Ipv4 numbered(NodeId neighbour, IpAddress local, IpAddress remote, List<Long> groups) {
            Wire.require(IpFamily.IPV4, local);
            Wire.require(IpFamily.IPV4, remote);
            return new Ipv4(neighbour, NUMBERED, local.high() >>> Integer.SIZE, remote.high() >>> Integer.SIZE, groups);
        }

        public static Ipv4 unnumbered(NodeId neighbour, long localId, long remoteId, List<Long> groups) {
            return new Ipv4(neighbour, 0, localId, remoteId, groups);
        }

        static Ipv4 read(OctetReader in) {
            return new Ipv4(in.nodeId(), in.u8(), in.u32(), in.u32(), Wire.words(in));
        }

        @Override
        public List<LinkIdentifier> link() {
            return (flags & NUMBERED) == 0
                    ? List.of(new LinkIdentifier.LocalRemote(local, remote))
                    : List.of(
                            new LinkIdentifier.InterfaceAddress(address(local)),
                            new LinkIdentifier.NeighbourAddress(address(remote)));
        }

        private static IpAddress address(long bits) {
            return new IpAddress(IpFamily.IPV4, bits << Integer.SIZE, 0);
        }

        @Override
        public Ipv4 withGroups(List<Long> others) {
            return new Ipv4(neighbour, flags, local, remote, others);
        }

        @Override
        public void writeValue(OctetWriter out) {
            out.put(neighbour).u8(flags).u32(local).u32(remote);
            groups.forEach(out::u32);
        }
    }

    /**
     * TLV 139 (RFC 6119 §4.4).
     *
     * @param reserved the flags, but for the one that says whether the neighbour's address is there
     */
    record Ipv6(
            NodeId neighbour,
            int reserved,
            IpAddress interfaceAddress,
            @Nullable IpAddress neighbourAddress,
            List<Long> groups)
            implements Srlg {
        private static final int NAMES_NEIGHBOUR = 1;

        public Ipv6 {
            Wire.require(IpFamily.IPV6, interfaceAddress);
            Wire.require(IpFamily.IPV6, neighbourAddress == null ? interfaceAddress : neighbourAddress);
            groups = List.copyOf(groups);
        }

        static Ipv6 read(OctetReader in) {
            NodeId neighbour = in.nodeId();
            int flags = in.u8();
            return new Ipv6(
                    neighbour,
                    flags & ~NAMES_NEIGHBOUR,
                    Wire.ipv6(in),
                    (flags & NAMES_NEIGHBOUR) == 0 ? null : Wire.ipv6(in),
                    Wire.words(in));
        }

        @Override
        public List<LinkIdentifier> link() {
            var local = new LinkIdentifier.InterfaceAddress(interfaceAddress);
            return neighbourAddress == null
                    ? List.of(local)
                    : List.of(local, new LinkIdentifier.NeighbourAddress(neighbourAddress));
        }

        @Override
        public Ipv6 withGroups(List<Long> others) {
            return new Ipv6(neighbour, reserved, interfaceAddress, neighbourAddress, others);
        }

        @Override
        public void writeValue(OctetWriter out) {
            out.put(neighbour).u8(reserved | (neighbourAddress == null ? 0 : NAMES_NEIGHBOUR));
            link().forEach(address -> address.writeValue(out));
            groups.forEach(out::u32);
        }
    }

    /**
     * TLV 238 (RFC 9479 §4.3).
     *
     * @param subTlvs the link's identifiers
     */
    record ForApplications(NodeId neighbour, Applications applications, List<LinkSubTlv> subTlvs, List<Long> groups)
            implements Srlg {
        public ForApplications {
            subTlvs = List.copyOf(subTlvs);
            groups = List.copyOf(groups);
        }

        static ForApplications read(OctetReader in) {
            return new ForApplications(
                    in.nodeId(), Applications.read(in), Registries.LINK.readBlock(in), Wire.words(in));
        }

        @Override
        public List<LinkIdentifier> link() {
            return TypedTlv.all(subTlvs, LinkIdentifier.class);
        }

        @Override
        public ForApplications withGroups(List<Long> others) {
            return new ForApplications(neighbour, applications, subTlvs, others);
        }

        @Override
        public void writeValue(OctetWriter out) {
            applications.writeTo(out.put(neighbour));
            Wire.block(out, subTlvs);
            groups.forEach(out::u32);
        }
    }
}
