package dev.hippity.engine.clnp;

import static java.time.Duration.ofMillis;

import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.Nsap;
import dev.hippity.engine.clnp.Forwarder.Origin;
import dev.hippity.engine.clnp.pdu.Answers;
import dev.hippity.engine.clnp.pdu.Decoded;
import dev.hippity.engine.clnp.pdu.DiscardReason;
import dev.hippity.engine.clnp.pdu.Malformed;
import dev.hippity.engine.clnp.pdu.Npdu;
import dev.hippity.engine.clnp.pdu.NpduDecoder;
import dev.hippity.engine.clnp.pdu.NpduType;
import dev.hippity.engine.clnp.pdu.Option;
import dev.hippity.engine.clnp.pdu.Options;
import dev.hippity.engine.clnp.pdu.RecordedRoute;
import dev.hippity.engine.clnp.pdu.SourceRoute;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.event.Reporter;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.decision.NextHop;
import dev.hippity.engine.isis.decision.Routes;
import dev.hippity.engine.port.Frame;
import dev.hippity.engine.time.Timer;
import dev.hippity.engine.time.Timers;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The CLNP entity of a router: it receives PDUs (7.4.4), relays those of others, and sends and takes its own. */
public final class Clnp {
    /** A tunnel to a border router may cross a virtual link; nothing nests deeper. */
    private static final int DEEPEST_NESTING = 2;

    /** How long after an overrun of the input the congestion bit is set (D.2.1). */
    private static final Duration OVERRUN_MEMORY = ofMillis(100);

    /** A protocol that runs between network entities, inside data PDUs. */
    public interface User {
        /** The circuit is the one that the PDU, or its last segment, came by; null if we sent it ourselves. */
        void received(Npdu pdu, @Nullable Subnetwork circuit);
    }

    /** Where a PDU came from, and out of how many others it was taken. */
    private record Arrival(@Nullable Subnetwork circuit, MacAddress sender, int depth) {
        static final Arrival LOCAL = new Arrival(null, MacAddress.ZERO, 0);

        Origin origin() {
            return circuit != null && circuit.isLevel2Router(sender) ? Origin.LEVEL2_NEIGHBOUR : Origin.OTHER;
        }
    }

    private final ForwardingTables tables;
    private final Endpoint endpoint;
    private final Outputs outputs;
    private final Forwarder forwarder;
    private final FormatErrors formatErrors;
    private final Timer overrun;
    private final Map<Integer, User> users = new HashMap<>();
    private boolean carriesLabels;

    public Clnp(Timers timers, Reporter reporter, RouterConfig config) {
        this.tables = new ForwardingTables(config);
        this.endpoint = new Endpoint(timers, tables::net, this::route);
        this.outputs = new Outputs(timers, endpoint::discard);
        this.forwarder = new Forwarder(tables, outputs, endpoint);
        this.formatErrors = new FormatErrors(timers, reporter);
        this.overrun = timers.timer(() -> {});
        configure(config);
    }

    /** Whether a router with this configuration carries CLNP at all. If not, no circuit may be attached. */
    public static boolean runsUnder(RouterConfig config) {
        return config.routes(Protocol.CLNP) && !config.isMonitor();
    }

    public void configure(RouterConfig config) {
        tables.configure(config);
        carriesLabels = config.get(RoutingSettings.SECURITY_PASS_THROUGH);
        outputs.pool().resize(config.get(RoutingSettings.MAXIMUM_BUFFERS));
    }

    public void useRoutes(Routes routes) {
        tables.update(routes);
    }

    public void useInterDomain(InterDomainRouting routing) {
        forwarder.useInterDomain(routing);
    }

    /** Hands over the data PDUs for our NET whose first octet of data is {@code protocol}. */
    public void serve(int protocol, User user) {
        users.put(protocol, user);
    }

    /** A circuit has come up. */
    public void attach(Subnetwork subnetwork) {
        outputs.attach(subnetwork);
    }

    /** A circuit has gone down; what waited for it is discarded. */
    public void detach(String circuit) {
        outputs.detach(circuit);
    }

    /** A circuit may have lost a neighbour. */
    public void flush(String circuit) {
        outputs.flush(circuit);
    }

    /** Frames arrive faster than we take them. */
    public void overrun() {
        overrun.start(OVERRUN_MEMORY);
    }

    /** The sender is {@link MacAddress#ZERO} on a circuit with no LAN addresses. */
    public void receive(Subnetwork circuit, MacAddress sender, byte[] bytes) {
        Npdu pdu = decode(bytes, circuit);
        if (pdu != null) {
            accept(pdu, new Arrival(circuit, sender, 0));
        }
    }

    /** The way to a neighbour on a circuit, known from its ES-IS or IS-IS hellos; null if it is not heard. */
    public @Nullable NextHop neighbour(String circuit, Nsap address) {
        return outputs.neighbour(circuit, address);
    }

    /** Sends data from our NET, by the routes. */
    public void send(Nsap destination, Options options, byte[] data) {
        endpoint.originate(endpoint.data(destination, options, data));
    }

    /** Sends data from our NET straight to a neighbour. */
    public void send(NextHop neighbour, Nsap destination, Options options, byte[] data) {
        endpoint.originate(endpoint.data(destination, options, data), pdu -> outputs.send(neighbour, pdu, true));
    }

    /** Sends a level 1 LSP or SNP to the partition with this virtual NET. False if it was discarded. */
    public boolean sendOverVirtualLink(Nsap farEnd, byte[] pdu) {
        return forwarder.acrossLevel2(
                Encapsulation.wrapControl(pdu, tables.ownVirtualNet(), farEnd, endpoint.nextDataUnit()),
                Origin.THIS_ROUTER);
    }

    /** Hands over the LSPs and SNPs that come over virtual links, each with the virtual NET of its sender. */
    public void serveVirtualLinks(BiPredicate<Nsap, byte[]> update) {
        serve(Frame.IS_IS, (outer, circuit) -> {
            if ((circuit != null && circuit.isExternal())
                    || !update.test(outer.source(), Encapsulation.unwrappedControl(outer))) {
                endpoint.discard(outer, DiscardReason.PROCEDURE_ERROR);
            }
        });
    }

    public boolean isInArea(Nsap address) {
        return tables.isInArea(address);
    }

    /** For a circuit that took a PDU and then could not send it: counts it, and tells its source. */
    public void discard(Npdu pdu, DiscardReason reason) {
        endpoint.discard(pdu, reason);
    }

    public FormatErrors formatErrors() {
        return formatErrors;
    }

    public Echoes echoes() {
        return endpoint.echoes();
    }

    public Statistics statistics() {
        return endpoint.statistics(forwarder.forwarded(), outputs.pool().inUse());
    }

    private @Nullable Npdu decode(byte[] bytes, @Nullable Subnetwork circuit) {
        Decoded decoded = NpduDecoder.decode(bytes);
        if (!(decoded instanceof Malformed malformed)) {
            return (Npdu) decoded;
        }
        formatErrors.report(
                bytes,
                malformed.reason(),
                circuit == null ? null : circuit.name(),
                "A CLNP PDU: " + malformed.detail());
        endpoint.discard(malformed);
        return null;
    }

    private void route(Npdu own) {
        if (hasArrived(own)) {
            deliver(own, Arrival.LOCAL);
        } else {
            forwarder.forward(own, Origin.THIS_ROUTER);
        }
    }

    private void accept(Npdu received, Arrival arrival) {
        if (!carriesLabels && received.options().get(Option.SECURITY) != null) {
            // RFC 994 6.10.4 b: a system without the security function sends no report of a labelled PDU.
            endpoint.discardSilently(DiscardReason.UNSUPPORTED_SECURITY);
            return;
        }
        Npdu pdu = received;
        SourceRoute route = pdu.options().sourceRoute();
        Nsap waypoint = route == null ? null : route.next();
        if (route != null && waypoint != null && tables.isOurs(waypoint)) {
            pdu = pdu.with(route.advanced().option());
        } else if (route != null && route.complete() && !hasArrived(pdu)) {
            endpoint.discard(pdu, DiscardReason.SOURCE_ROUTE_NOT_ACCEPTABLE);
            return;
        }
        if (hasArrived(pdu)) {
            deliver(pdu, arrival);
        } else if (pdu.lifetime() <= 1) {
            endpoint.discard(pdu, DiscardReason.LIFETIME_EXPIRED);
        } else {
            relay(pdu, arrival);
        }
    }

    private boolean hasArrived(Npdu pdu) {
        if (!tables.isOurs(pdu.destination())) {
            return false;
        }
        SourceRoute route = pdu.options().sourceRoute();
        return route == null || route.next() == null;
    }

    private void relay(Npdu received, Arrival arrival) {
        Npdu pdu = received.withLifetime(received.lifetime() - 1);
        RecordedRoute recorded = pdu.options().recordedRoute();
        if (recorded != null && !recorded.full()) {
            pdu = pdu.with(recorded.through(tables.net()).option());
        }
        NextHop hop = forwarder.forward(overrun.isRunning() ? pdu.congested() : pdu, arrival.origin());
        Subnetwork circuit = arrival.circuit();
        if (hop != null
                && circuit != null
                && arrival.depth() == 0
                && hop.circuit().equals(circuit.name())
                && pdu.options().get(Option.SOURCE_ROUTE) == null) {
            circuit.turnedBack(pdu, arrival.sender(), hop);
        }
    }

    private void deliver(Npdu received, Arrival arrival) {
        Npdu pdu = endpoint.deliver(received);
        if (pdu == null) {
            return;
        }
        User user = users.get(pdu.dataProtocol());
        boolean forNet = pdu.destination().selector() == 0;
        if (pdu.type() == NpduType.ERROR_REPORT) {
            passBack(pdu);
        } else if (forNet && pdu.dataProtocol() == Frame.CLNP) {
            unwrap(pdu, arrival);
        } else if (forNet && user != null) {
            user.received(pdu, arrival.circuit());
        } else {
            endpoint.discard(pdu, DiscardReason.DESTINATION_UNKNOWN);
        }
    }

    private void unwrap(Npdu outer, Arrival arrival) {
        // Only routers of our own domain tunnel to us.
        if (arrival.depth() >= DEEPEST_NESTING
                || (arrival.circuit() != null && arrival.circuit().isExternal())) {
            endpoint.discard(outer, DiscardReason.PROCEDURE_ERROR);
            return;
        }
        Npdu inner = decode(outer.data(), arrival.circuit());
        if (inner != null) {
            accept(
                    Encapsulation.unwrapped(inner, outer),
                    new Arrival(arrival.circuit(), arrival.sender(), arrival.depth() + 1));
        }
    }

    /** A discard inside one of our tunnels is reported to us, but concerns the source of what we had wrapped. */
    private void passBack(Npdu errorReport) {
        Npdu inner = Encapsulation.lostInside(errorReport);
        if (inner != null) {
            endpoint.report(inner, Answers.reason(errorReport), 0, errorReport.source());
        }
    }
}
