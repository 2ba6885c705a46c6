package dev.hippity.appliance.metrics;

import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.attribute.Words;
import dev.hippity.engine.circuit.LinkState;
import dev.hippity.engine.circuit.Traffic;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.circuit.Phase;
import dev.hippity.engine.isis.instance.IsisStatus;
import dev.hippity.engine.isis.update.Database;
import dev.hippity.engine.isis.update.DatabaseState;
import dev.hippity.engine.managed.CircuitObject;
import dev.hippity.engine.managed.RoutingObject;
import dev.hippity.engine.router.CircuitSnapshot;
import dev.hippity.engine.router.LabelTable;
import dev.hippity.engine.router.RouterSnapshot;
import org.springframework.stereotype.Component;

/** The counters of clause 11, the sizes of the tables, and each circuit's traffic. */
@Component
final class RoutingMetrics implements MetricSource {
    private static final String CIRCUIT = "circuit";
    private static final String LEVEL = "level";
    private static final String PDUS = "PDUs by type and direction.";

    @Override
    public void report(RunningRouter router, RouterSnapshot snapshot, Samples samples) {
        samples.counters("isis", RoutingObject.CLASS, snapshot);
        samples.gauge("isis_routing_on", "1 while the protocols run.", snapshot.on() ? 1 : 0);
        samples.gauge(
                "isis_overloaded",
                "1 while our LSPs carry the overload bit, for whatever reason.",
                snapshot.overloaded() ? 1 : 0);
        samples.gauge(
                "isis_monitor",
                "1 if the role is monitor, which always sets the overload bit.",
                snapshot.config().isMonitor() ? 1 : 0);
        snapshot.part(IsisStatus.class).ifPresent(status -> report(status, samples));
        samples.gauge("isis_routes", "IP routes.", snapshot.routes().ip().size());
        samples.gauge(
                "isis_routes_protected",
                "IP routes that fast reroute protects.",
                snapshot.routes().backups().size());
        samples.gauge(
                "isis_labels",
                "Entries in the label table.",
                LabelTable.of(snapshot).entries().size());
        samples.gauge(
                "isis_kernel_routes_missing",
                "Routes and labels that the kernel has refused or lost.",
                snapshot.kernelRoutesMissing());
        samples.gauge(
                "isis_database_memory_bytes",
                "The heap that the databases and their routes are estimated to take.",
                (double) snapshot.databaseMemory());
        Long limit = snapshot.databaseMemoryLimit();
        samples.gauge(
                "isis_database_memory_limit_bytes",
                "Their share of the heap; infinite in a lab.",
                limit == null ? Double.POSITIVE_INFINITY : limit.doubleValue());
        for (Level level : snapshot.config().levels().each()) {
            String number = String.valueOf(level.number());
            Database database = snapshot.databases().get(level);
            samples.gauge(
                    "isis_lsps",
                    "LSPs in a level's database, purges included.",
                    database == null ? 0 : database.lsps().size(),
                    LEVEL,
                    number);
            samples.gauge(
                    "isis_database_waiting",
                    "1 while a level's database is overloaded.",
                    snapshot.databaseState(level) == DatabaseState.WAITING ? 1 : 0,
                    LEVEL,
                    number);
        }
        snapshot.circuits().values().forEach(circuit -> report(circuit, samples));
    }

    private static void report(IsisStatus status, Samples samples) {
        for (Phase phase : Phase.values()) {
            samples.gauge(
                    "isis_phase",
                    "1 for the phase that the router is in, between its start and its stop.",
                    status.phase() == phase ? 1 : 0,
                    "phase",
                    Words.of(phase));
        }
        for (IsisStatus.RestartOutcome outcome : IsisStatus.RestartOutcome.values()) {
            samples.gauge(
                    "isis_last_restart",
                    "1 for how the graceful restart ended, if this run began with one.",
                    status.lastRestart() == outcome ? 1 : 0,
                    "outcome",
                    Words.of(outcome));
        }
        for (IsisStatus.SegmentRouting state : IsisStatus.SegmentRouting.values()) {
            samples.gauge(
                    "isis_segment_routing",
                    "1 for the state of segment routing.",
                    status.segmentRouting() == state ? 1 : 0,
                    "state",
                    Words.of(state));
        }
        samples.gauge(
                "isis_adjacency_sids",
                "The labels of our adjacencies.",
                status.segments().adjacencies().size());
    }

    private static void report(CircuitSnapshot circuit, Samples samples) {
        String name = circuit.name();
        samples.counters("isis", CircuitObject.CLASS, circuit, CIRCUIT, name);
        samples.gauge(
                "isis_circuit_up",
                "1 while a circuit is on and its link is up.",
                circuit.on() && LinkState.of(circuit.link()) == LinkState.UP ? 1 : 0,
                CIRCUIT,
                name);
        samples.gauge(
                "isis_unaccepted_neighbours",
                "Routers that a circuit hears and does not accept.",
                circuit.unaccepted().size(),
                CIRCUIT,
                name);
        samples.gauge(
                "isis_circuit_maintenance",
                "1 while a circuit is in maintenance.",
                circuit.settings().get(CircuitSettings.MAINTENANCE) ? 1 : 0,
                CIRCUIT,
                name);
        samples.gauge(
                "isis_circuit_reverse_metric",
                "What is added to a metric on the circuit because a neighbour asks for it.",
                (double) circuit.reverseMetric(),
                CIRCUIT,
                name);
        samples.gauge(
                "isis_circuit_flooding_window",
                "While fewer LSPs than this are unacknowledged, the next goes at once; 0 at a fixed pace.",
                (double) circuit.floodingWindow(),
                CIRCUIT,
                name);
        Traffic traffic = circuit.traffic();
        traffic.sent()
                .forEach((type, count) ->
                        samples.counter("isis_pdus", PDUS, count, CIRCUIT, name, "type", type, "direction", "sent"));
        traffic.received()
                .forEach((type, count) -> samples.counter(
                        "isis_pdus", PDUS, count, CIRCUIT, name, "type", type, "direction", "received"));
        traffic.dropped()
                .forEach((reason, count) -> samples.counter(
                        "isis_pdus_dropped", "PDUs dropped, by reason.", count, CIRCUIT, name, "reason", reason));
    }
}
