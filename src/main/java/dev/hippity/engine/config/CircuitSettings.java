package dev.hippity.engine.config;

import static dev.hippity.engine.attribute.Scalar.choice;
import static dev.hippity.engine.attribute.Scalar.microseconds;
import static dev.hippity.engine.attribute.Scalar.number;
import static dev.hippity.engine.attribute.Scalar.seconds;
import static dev.hippity.engine.attribute.Syntaxes.FLAG;
import static java.time.Duration.ofSeconds;

import dev.hippity.engine.attribute.Attribute;
import dev.hippity.engine.attribute.ListOf;
import dev.hippity.engine.attribute.Rule;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.attribute.Schema;
import dev.hippity.engine.attribute.Settings;
import dev.hippity.engine.attribute.Support;
import dev.hippity.engine.attribute.Syntaxes;
import dev.hippity.engine.attribute.Trait;
import dev.hippity.engine.bfd.settings.BfdSettings;
import dev.hippity.engine.gre.settings.GreSettings;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Metrics;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** The characteristics of a Circuit managed object (11.3.2). */
public final class CircuitSettings {
    /** The mesh group of a circuit on which nothing is flooded. */
    public static final int BLOCKED = 0;

    public static final Attribute<String> NAME =
            Attribute.of("name", Syntaxes.NAME, "The circuit's name.").identifier();
    public static final Attribute<CircuitType> TYPE = Attribute.of(
                    "type",
                    choice(CircuitType.class)
                            .orSpelled(CircuitType.POINT_TO_POINT, "p2p", "ptp", "pt-pt")
                            .orSpelled(CircuitType.BROADCAST, "lan"),
                    "The kind of circuit.")
            .byDefault(CircuitType.BROADCAST)
            .rule(Rule.AT_CREATION);
    public static final Attribute<String> INTERFACE = Attribute.of(
                    "interface",
                    Syntaxes.matching("an interface's name", "eth0", "[!-.0-~]{1,64}", "it has no space and no slash"),
                    "The network interface. The circuit waits while there is none of this name.")
            .byDefault("the circuit's name", circuit -> circuit.get(NAME))
            .definedFor(Support.on(Trait.INTERFACE))
            .rule(Rule.WHILE_OFF);
    public static final Attribute<Boolean> ENABLED =
            Attribute.of("enabled", FLAG, "False turns the circuit off.").byDefault(true);
    public static final Attribute<Boolean> EXTERNAL_DOMAIN = Attribute.of(
                    "externalDomain", FLAG, "A link to another domain, where ES-IS and CLNP run but no IS-IS.")
            .byDefault(false)
            .rule(Rule.WHILE_OFF);
    public static final Attribute<Boolean> MANUAL_L2_ONLY_MODE = Attribute.of(
                    "manualL2OnlyMode", FLAG, "Use the circuit only at level 2.")
            .byDefault(false)
            .definedFor(Supports.LEVEL2)
            .rule(Rule.WHILE_OFF);
    public static final Attribute<Boolean> MANUAL_L1_ONLY_MODE = Attribute.of(
                    "manualL1OnlyMode", FLAG, "Use the circuit only at level 1.")
            .byDefault(false)
            .definedFor(Support.on(Trait.L1))
            .rule(Rule.WHILE_OFF);
    public static final Attribute<Duration> HELLO_TIMER = Attribute.of(
                    "helloTimer", seconds(1, 21_845), "The time between ES-IS hellos.")
            .byDefault(ofSeconds(10))
            .rule(Rule.TIMER);
    public static final Attribute<Duration> ISIS_HELLO_TIMER = Attribute.of(
                    "isisHelloTimer", seconds(1, 21_845), "The time between IS-IS hellos.")
            .byDefault(ofSeconds(3))
            .rule(Rule.TIMER);
    public static final Attribute<Integer> HOLDING_MULTIPLIER = Attribute.of(
                    "holdingMultiplier",
                    number(2, 1_000),
                    "After this many hello intervals of silence a neighbour takes us for dead.")
            .byDefault(10);
    public static final MetricSettings L1_METRICS =
            MetricSettings.declare("l1", Metrics.WIDE_LIMIT, "the circuit at level 1", Support.ALWAYS);
    public static final MetricSettings L2_METRICS =
            MetricSettings.declare("l2", Metrics.WIDE_LIMIT, "the circuit at level 2", Supports.LEVEL2);
    public static final Attribute<Integer> L1_PRIORITY = priority(1).definedFor(Supports.LAN);
    public static final Attribute<Integer> L2_PRIORITY = priority(2).definedFor(Supports.LEVEL2_LAN);
    public static final Attribute<Integer> MAXIMUM_ADJACENCIES = Attribute.of(
                    "maximumAdjacencies",
                    number(1, 1_000),
                    "How many routers may be neighbours on the LAN at each level (8.4.2); never more than a hello can list.")
            .byDefault(200)
            .definedFor(Supports.LAN)
            .rule(Rule.RESOURCE);
    public static final Attribute<Settings> HELLO_AUTHENTICATION = Attribute.of(
                    "helloAuthentication", AuthenticationSettings.HELLO, "The keys for hellos.")
            .definedFor(Supports.GREETING);
    public static final Attribute<Boolean> HELLO_PADDING = Attribute.of(
                    "helloPadding",
                    FLAG,
                    "Pad hellos to the MTU, so that no adjacency forms across a link that loses large PDUs.")
            .byDefault(true)
            .definedFor(Supports.GREETING);
    public static final Attribute<Boolean> SUBNET_CHECK = Attribute.of(
                    "subnetCheck",
                    FLAG,
                    "Refuse a neighbour whose IPv4 addresses are in none of the interface's subnets. An unnumbered interface never checks.")
            .byDefault(true)
            .definedFor(Supports.GREETING);
    public static final Attribute<FastReroute> FAST_REROUTE = Attribute.of(
                    "fastReroute",
                    choice(FastReroute.class).orSpelled(FastReroute.TI_LFA, "ti-lfa"),
                    "Keep backups for the routes that leave by this circuit, and switch to them before SPF when it fails.")
            .definedFor(Support.on(Trait.BROADCAST, Trait.POINT_TO_POINT).and(Trait.INTERFACE));
    public static final Attribute<Integer> MESH_GROUP = Attribute.of(
                    "meshGroup",
                    new Scalar.NamedNumber(number(1, Integer.MAX_VALUE), "blocked", BLOCKED),
                    "An LSP is not flooded within the group that it came from, nor on a blocked circuit (RFC 2973).")
            .definedFor(Supports.ONE_NEIGHBOUR);
    public static final Attribute<Integer> LSP_BURST_SIZE = Attribute.of(
                    "lspBurstSize",
                    number(1, 100_000),
                    "How many LSPs go back to back. If set, it is a ceiling; the default gives way to a neighbour's own figure or prompt acknowledgements (RFC 9681).")
            .byDefault(50)
            .definedFor(Supports.ONE_NEIGHBOUR);
    public static final Attribute<Duration> LSP_TRANSMISSION_INTERVAL = Attribute.of(
                    "lspTransmissionInterval",
                    microseconds(1, 1_000_000),
                    "The time between LSPs after that burst. If set, LSPs never go faster; the default gives way as that of lspBurstSize does.")
            .byDefault(Duration.ofNanos(500_000))
            .definedFor(Supports.ONE_NEIGHBOUR);
    public static final Attribute<Integer> RECEIVE_BUFFER = Attribute.of(
                    "receiveBuffer",
                    new Scalar.WholeNumber(1, 1_024, "MiB"),
                    "The kernel's buffer for received frames; 16 holds a burst of 10,000 at an MTU of 1500.")
            .byDefault(16)
            .definedFor(Support.on(Trait.BROADCAST, Trait.POINT_TO_POINT, Trait.LISTEN))
            .rule(Rule.WHILE_OFF);
    public static final Attribute<Long> TAG = Attribute.of(
                    "tag", Syntaxes.UNSIGNED_32, "A route tag to advertise with the circuit's IP prefixes (RFC 5130).")
            .definedFor(Support.on(Trait.BROADCAST, Trait.POINT_TO_POINT, Trait.PASSIVE));
    public static final Attribute<Boolean> MAINTENANCE = Attribute.of(
                    "maintenance",
                    FLAG,
                    "Make the link a last resort: advertise the highest usable metric, and ask the other end for the same (RFC 8500).")
            .byDefault(false)
            .definedFor(Supports.GREETING);
    public static final Attribute<Boolean> ACCEPT_REVERSE_METRIC = Attribute.of(
                    "acceptReverseMetric",
                    FLAG,
                    "Raise the metric towards a neighbour that asks for it; on a LAN, the designated IS does (RFC 8500).")
            .byDefault(false)
            .definedFor(Supports.GREETING);
    public static final Attribute<List<Settings>> REACHABLE_ADDRESSES = Attribute.of(
                    "reachableAddresses",
                    new ListOf<>(ReachableAddressSettings.SCHEMA, 0, 10_000),
                    "OSI prefixes of other domains that lie beyond this circuit (7.3.3.2).")
            .byDefault(List.of())
            .definedFor(Supports.LEVEL2)
            .rule(Rule.CHILDREN);
    public static final Attribute<List<Settings>> MANUAL_ADJACENCIES = Attribute.of(
                    "manualAdjacencies",
                    new ListOf<>(ManualAdjacencySettings.SCHEMA, 0, 1_000),
                    "End systems that send no hellos (7.3.3.1).")
            .byDefault(List.of())
            .definedFor(Support.on(Trait.L1))
            .rule(Rule.CHILDREN);

    public static final Schema SCHEMA = new Schema(
            "Circuit",
            Stream.<Collection<? extends Attribute<?>>>of(
                            List.of(
                                    NAME,
                                    TYPE,
                                    INTERFACE,
                                    GreSettings.GRE,
                                    ENABLED,
                                    EXTERNAL_DOMAIN,
                                    MANUAL_L2_ONLY_MODE,
                                    MANUAL_L1_ONLY_MODE),
                            List.of(HELLO_TIMER, ISIS_HELLO_TIMER, HOLDING_MULTIPLIER),
                            L1_METRICS.attributes().values(),
                            L2_METRICS.attributes().values(),
                            List.of(
                                    L1_PRIORITY,
                                    L2_PRIORITY,
                                    MAXIMUM_ADJACENCIES,
                                    HELLO_AUTHENTICATION,
                                    HELLO_PADDING,
                                    SUBNET_CHECK),
                            List.of(BfdSettings.BFD),
                            List.of(MESH_GROUP, LSP_BURST_SIZE, LSP_TRANSMISSION_INTERVAL, RECEIVE_BUFFER),
                            List.of(
                                    TrafficEngineeringSettings.OF_CIRCUIT,
                                    SegmentRoutingSettings.ADJACENCY_SIDS,
                                    TAG,
                                    MAINTENANCE,
                                    ACCEPT_REVERSE_METRIC,
                                    FAST_REROUTE),
                            CallSettings.ALL,
                            List.of(REACHABLE_ADDRESSES, MANUAL_ADJACENCIES))
                    .<Attribute<?>>flatMap(Collection::stream)
                    .toList());

    private CircuitSettings() {}

    public static MetricSettings metrics(Level level) {
        return level == Level.L1 ? L1_METRICS : L2_METRICS;
    }

    public static Attribute<Integer> priority(Level level) {
        return level == Level.L1 ? L1_PRIORITY : L2_PRIORITY;
    }

    private static Attribute<Integer> priority(int level) {
        return Attribute.of(
                        "l" + level + "IntermediateSystemPriority",
                        number(0, 127),
                        "The highest priority on the LAN becomes its level " + level + " designated IS.")
                .byDefault(64);
    }
}
