package dev.hippity.engine.gre;

import static java.time.Duration.ofSeconds;

import dev.hippity.engine.SimulatedRouter;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.OctetWriter;
import dev.hippity.engine.clnp.Probe;
import dev.hippity.engine.clnp.ProbeResult;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.isis.decision.NextHop;
import dev.hippity.engine.isis.decision.OsiRoutes;
import dev.hippity.engine.isis.decision.Route;
import dev.hippity.engine.port.Frame;
import dev.hippity.engine.port.InterfaceAddress;
import dev.hippity.engine.router.OsiTools;
import dev.hippity.platform.simulated.GreUnderlay;
import dev.hippity.platform.simulated.GreUnderlay.Packet;
import dev.hippity.platform.simulated.Segment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tunnels between the routers of a simulation. Each is the circuit a@b at both ends. */
final class Islands {
    private record End(SimulatedRouter router, String circuit) {}

    private final Simulation net;
    private final Map<End, String> ends = new LinkedHashMap<>();
    private int tunnels;

    Islands(Simulation net) {
        this.net = net;
    }

    void tunnel(String a, String b) {
        tunnels++;
        end(a, a + "@" + b, 1, 2);
        end(b, a + "@" + b, 2, 1);
    }

    /** b's end is an interface that takes IP, as a Cisco's is. */
    void tunnelToAnInterface(String a, String b, String circuitAtB) {
        tunnels++;
        String name = a + "@" + b;
        end(a, name, 1, 2);
        IpAddress near = outside(1);
        IpAddress far = outside(2);
        GreUnderlay underlay = net.network().gre();
        Segment wire = net.segment(name);
        MacAddress mac = net.router(b)
                .host()
                .plug(name, wire, List.of(InterfaceAddress.parse("192.168.%d.2/30".formatted(tunnels))))
                .mac();
        wire.tap(frame -> {
            if (frame.source().equals(mac)) {
                underlay.inject(new Packet(
                        far,
                        near,
                        new OctetWriter().u32(GrePacket.OSI).put(frame.pdu()).toOctets()));
            }
        });
        underlay.tap(packet -> {
            if (packet.from().equals(near)) {
                wire.inject(new Frame(
                        new MacAddress(2),
                        mac,
                        GrePacket.decode(packet.gre().toArray()).payload().toArray()));
            }
        });
        net.router(b).setCircuit(name, "type: pointToPoint, " + circuitAtB);
    }

    private IpAddress outside(int end) {
        return IpAddress.parse("198.18.%d.%d".formatted(tunnels, end));
    }

    private void end(String router, String name, int local, int remote) {
        String gre = "local: %s, remote: %s, address: 192.168.%d.%d/30"
                .formatted(outside(local), outside(remote), tunnels, local);
        ends.put(new End(net.router(router), name), gre);
        net.router(router)
                .host()
                .loopback(
                        "wan" + tunnels,
                        List.of(InterfaceAddress.parse(outside(local).toString())));
        net.router(router).setCircuit(name, "type: pointToPoint, gre: {" + gre + "}");
    }

    void acceptIpLoss() {
        ends.forEach((end, gre) -> end.router.setCircuit(end.circuit, "gre: {acceptIpLoss: true, " + gre + "}"));
    }

    /** Those of all tunnels' ends. */
    String warnings() {
        return ends.keySet().stream()
                .flatMap(end -> end.router.circuit(end.circuit).warnings().stream())
                .toList()
                .toString();
    }

    /** Runs past the longest wait of a tunnel that has come up. */
    void settle() {
        net.advance(ofSeconds(35)).runUntilConverged();
    }

    /** The IP routes that do not arrive, hop by hop. A default route ends well at a router with wires to another area. */
    List<String> blackHoles() {
        var holes = new ArrayList<String>();
        for (SimulatedRouter router : net.routers()) {
            router.snapshot().routes().ip().forEach((prefix, route) -> {
                if (!arrives(router, prefix, 0)) {
                    holes.add(router.name() + " to " + prefix);
                }
            });
        }
        return holes;
    }

    private boolean arrives(SimulatedRouter at, IpPrefix prefix, int hops) {
        Route route = at.snapshot().routes().ip().get(prefix);
        if (route == null) {
            return prefix.length() == 0 ? leavesItsArea(at) : originates(at, prefix);
        }
        for (NextHop hop : route.nextHops()) {
            SimulatedRouter next = net.router(net.nameOf(hop.system()));
            if (hops > 32 || hop.circuit().contains("@") || !arrives(next, prefix, hops + 1)) {
                return false;
            }
        }
        return true;
    }

    private static boolean originates(SimulatedRouter router, IpPrefix prefix) {
        return router.snapshot().circuits().values().stream()
                .flatMap(circuit -> circuit.link().addresses().stream())
                .anyMatch(address -> address.subnet().equals(prefix));
    }

    private boolean leavesItsArea(SimulatedRouter router) {
        return net.routers().stream()
                .anyMatch(other -> !area(other).equals(area(router)) && isWired(router, other, new ArrayList<>()));
    }

    private boolean isWired(SimulatedRouter from, SimulatedRouter to, List<SimulatedRouter> seen) {
        seen.add(from);
        return from == to
                || from.snapshot().circuits().entrySet().stream()
                        .filter(circuit -> !circuit.getKey().contains("@"))
                        .flatMap(circuit -> circuit.getValue().adjacencies().stream())
                        .filter(adjacency -> adjacency.isUp() && adjacency.peer() != null)
                        .map(adjacency -> net.router(net.nameOf(adjacency.peer().id())))
                        .anyMatch(next -> !seen.contains(next) && isWired(next, to, seen));
    }

    private static Object area(SimulatedRouter router) {
        return router.config().get(RoutingSettings.MANUAL_AREA_ADDRESSES);
    }

    /** By a route: with none, a router still hands its own PDUs to any neighbour (7.4.3.3). */
    boolean passesClnp(String from, String to) {
        OsiRoutes routes = net.router(from).snapshot().routes().osi(Metric.DEFAULT);
        boolean routed = area(net.router(from)).equals(area(net.router(to)))
                ? routes.systems().containsKey(net.router(to).id())
                : routes.attached() || routes.nearestLevel2() != null;
        var results = new ArrayList<ProbeResult>();
        var probe =
                new Probe(net.router(to).config().get(RoutingSettings.NET), Metric.DEFAULT, 0, 32, true, ofSeconds(2));
        net.router(from)
                .engine()
                .subsystem(OsiTools.class)
                .echoes()
                .orElseThrow()
                .ping(probe, 1, Duration.ZERO, results::addAll);
        net.advance(ofSeconds(3));
        return routed && results.get(0).isReply();
    }
}
