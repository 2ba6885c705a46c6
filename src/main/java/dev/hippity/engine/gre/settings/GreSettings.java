package dev.hippity.engine.gre.settings;

import static dev.hippity.engine.attribute.Syntaxes.FLAG;
import static dev.hippity.engine.attribute.Syntaxes.IP_ADDRESS;
import static java.util.Objects.requireNonNullElse;

import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.attribute.Attribute;
import dev.hippity.engine.attribute.AttributePath;
import dev.hippity.engine.attribute.Rule;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.attribute.Schema;
import dev.hippity.engine.attribute.Settings;
import dev.hippity.engine.attribute.Support;
import dev.hippity.engine.attribute.Syntaxes;
import dev.hippity.engine.attribute.Trait;
import dev.hippity.engine.port.InterfaceAddress;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tunnel under a point-to-point circuit. */
public final class GreSettings {

    private static final int PATH_MTU = 1500;

    public static final Attribute<IpAddress> LOCAL = Attribute.of(
                    "local",
                    IP_ADDRESS,
                    "Our end: an address of this machine, so the private one behind NAT. The circuit waits for it.")
            .required();
    public static final Attribute<IpAddress> REMOTE = Attribute.of(
                    "remote", IP_ADDRESS, "The far end. GRE from any other address is ignored.")
            .required();
    public static final Attribute<InterfaceAddress> ADDRESS = Attribute.of(
            "address",
            new Scalar.Text<>("an IP address with its prefix length", "192.0.2.5/30", InterfaceAddress::parse),
            "Our address inside the tunnel, for a neighbour that wants one in hellos. It is not advertised, and answers no ping.");
    public static final Attribute<Long> KEY =
            Attribute.of("key", Syntaxes.UNSIGNED_32, "Tells tunnels between the same ends apart. It is no password.");
    public static final Attribute<Boolean> CHECKSUM = Attribute.of(
                    "checksum", FLAG, "Send checksums. Those received are always checked.")
            .byDefault(false);
    public static final Attribute<Boolean> SEQUENCE_NUMBERS = Attribute.of(
                    "sequenceNumbers", FLAG, "Send sequence numbers. Those received are always checked.")
            .byDefault(false);
    public static final Attribute<Integer> MTU = Attribute.of(
            "mtu",
            new Scalar.WholeNumber(512, 65_000, "octets"),
            "The largest PDU that we make for the tunnel. Unset, it is what a path of 1500 leaves: 1476 over IPv4 and 1456 over IPv6, less 4 for each of key, checksum and sequenceNumbers.");
    public static final Attribute<Duration> KEEPALIVE = Attribute.of(
            "keepalive",
            Scalar.seconds(1, 32_767),
            "The time between our keepalives. Unset, none is sent. The far end's are always answered.");
    public static final Attribute<Integer> KEEPALIVE_RETRIES = Attribute.of(
                    "keepaliveRetries",
                    Scalar.number(1, 255),
                    "After so many lost keepalives in a row the link is down.")
            .byDefault(3);
    public static final Attribute<IpAddress> PUBLIC_ADDRESS = Attribute.of(
            "publicAddress",
            IP_ADDRESS,
            "Behind 1:1 NAT, our end as the far end sees it. Our keepalives return there.");
    public static final Attribute<Boolean> ACCEPT_IP_LOSS = Attribute.of(
                    "acceptIpLoss",
                    FLAG,
                    "Advertise the tunnel even while routers would send IP into it, where it is lost. Both ends need it.")
            .byDefault(false);

    public static final Attribute<Settings> GRE = Attribute.of(
                    "gre",
                    Schema.of(
                            "GreTunnel",
                            LOCAL,
                            REMOTE,
                            ADDRESS,
                            KEY,
                            MTU,
                            CHECKSUM,
                            SEQUENCE_NUMBERS,
                            KEEPALIVE,
                            KEEPALIVE_RETRIES,
                            PUBLIC_ADDRESS,
                            ACCEPT_IP_LOSS),
                    "Run in a GRE tunnel, in place of an interface. It carries IS-IS, ES-IS and CLNP, and no IP.")
            .definedFor(Support.on(Trait.POINT_TO_POINT))
            .rule(Rule.WHILE_OFF);

    /** What tells one tunnel's packets from another's. */
    public record Flow(
            IpAddress local, IpAddress remote, @Nullable Long key) {
        public static Flow of(Settings gre) {
            return new Flow(gre.get(LOCAL), gre.get(REMOTE), gre.find(KEY));
        }
    }

    private GreSettings() {}

    public static int mtu(Settings gre) {
        return requireNonNullElse(gre.find(MTU), PATH_MTU - overhead(gre));
    }

    public static IpAddress publicAddress(Settings gre) {
        return requireNonNullElse(gre.find(PUBLIC_ADDRESS), gre.get(LOCAL));
    }

    /** Refuses settings that contradict each other. */
    public static void check(Settings gre, AttributePath at) {
        IpFamily family = gre.get(LOCAL).family();
        for (Attribute<IpAddress> end : List.of(LOCAL, REMOTE, PUBLIC_ADDRESS)) {
            IpAddress address = requireNonNullElse(gre.find(end), gre.get(LOCAL));
            if (address.family() != family) {
                throw at.key(end).invalid("must be of the same IP version as local");
            }
            if (!isUnicast(address) || address.isLinkLocal()) {
                throw at.key(end).invalid("must be a unicast address that is not link-local, not " + address);
            }
            if (!end.equals(REMOTE) && address.equals(gre.get(REMOTE))) {
                throw at.key(REMOTE).invalid("must differ from " + end.name());
            }
        }
        InterfaceAddress inside = gre.find(ADDRESS);
        if (inside != null && !isUnicast(inside.address())) {
            throw at.key(ADDRESS).invalid("must be a unicast address, not " + inside.address());
        }

        for (Attribute<?> each : List.of(KEEPALIVE_RETRIES, PUBLIC_ADDRESS)) {
            if (!gre.isSet(KEEPALIVE) && gre.differsFrom(gre.with(each, null), each)) {
                throw at.key(each).invalid("serves only our keepalives, so it needs keepalive");
            }
        }
    }

    private static boolean isUnicast(IpAddress address) {
        boolean broadcast = address.family() == IpFamily.IPV4 && address.high() >>> 32 == 0xffffffffL;
        return !address.isMulticast() && !broadcast && (address.high() | address.low()) != 0;
    }

    /** The IP header, and GRE's with its optional words. */
    private static int overhead(Settings gre) {
        long words = Stream.of(true, gre.isSet(KEY), gre.get(CHECKSUM), gre.get(SEQUENCE_NUMBERS))
                .filter(present -> present)
                .count();
        return (gre.get(LOCAL).family() == IpFamily.IPV4 ? 20 : 40) + 4 * (int) words;
    }
}
