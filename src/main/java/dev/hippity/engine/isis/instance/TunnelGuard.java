package dev.hippity.engine.isis.instance;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static java.util.Objects.requireNonNull;

import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.circuit.LastResort;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.gre.settings.GreSettings;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Metrics;
import dev.hippity.engine.isis.Protocol;
import dev.hippity.engine.isis.circuit.Adjacency;
import dev.hippity.engine.isis.circuit.Admission;
import dev.hippity.engine.isis.circuit.IsisCircuit;
import dev.hippity.engine.isis.instance.DrawnIp.Draw;
import dev.hippity.engine.isis.instance.TunnelSurvey.Bit;
import dev.hippity.engine.isis.instance.TunnelSurvey.Finding;
import dev.hippity.engine.isis.spf.LinkRules;
import dev.hippity.engine.isis.tlv.TunnelMark.Terms;
import dev.hippity.engine.isis.update.Database;
import dev.hippity.engine.time.Background;
import dev.hippity.engine.time.Timer;
import dev.hippity.engine.time.Timers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps IP out of the tunnels that cannot carry it. One that would draw IP is left out of our LSP, so that it fails the
 * two-way check (7.2.8) in both directions. Its adjacency stays, and floods the LSPs that tell when that has changed.
 */
final class TunnelGuard {
    /** Time for the adjacencies of a circuit that starts to come up, and for its LAN to elect. */
    private static final Duration SETTLING = ofSeconds(10);

    /** Time for the far end's LSPs to cross, if it looks after its own circuits. */
    private static final Duration SHORTEST_SETTLING = ofSeconds(1);

    /** While some LSP is known to be missing. */
    private static final Duration LONGEST_SETTLING = ofSeconds(30);

    /** With more LSPs than this a survey leaves the loop, and the next waits longer. */
    private static final int LARGE = 50;

    private static final Duration REST = ofMillis(50);
    private static final Duration LONG_REST = ofSeconds(1);

    private static final String REMEDIES =
            " The tunnel cannot carry IP. For CLNP to pass, use a GRE device of the kernel's, which can; or set routing.protocols to [clnp] on all routers of one side; or set gre.acceptIpLoss at both ends, and lose that IP.";

    private record Place(String circuit, Level level) {}

    /** A tunnel at one level, for as long as it has this neighbour. */
    private static final class Watch {
        final SystemId farEnd;
        final long since;
        boolean settled;
        List<String> warnings = List.of();

        Watch(SystemId farEnd, long since, boolean settled) {
            this.farEnd = farEnd;
            this.since = since;
            this.settled = settled;
        }
    }

    private final Collection<IsisCircuit> circuits;
    private final Supplier<Collection<Database>> databases;
    private final BooleanSupplier restarting;
    private final Runnable changed;
    private final Timers timers;
    private final Background background;
    private final Timer checking;
    private final Timer surveying;

    private Map<Place, Watch> watches = Map.of();
    private long circuitsSettled;
    private @Nullable RouterConfig config;
    private @Nullable TunnelSurvey survey;
    private boolean busy;
    private boolean overdue;
    private long rested;

    TunnelGuard(
            Collection<IsisCircuit> circuits,
            Supplier<Collection<Database>> databases,
            BooleanSupplier restarting,
            Timers timers,
            Background background,
            Runnable changed) {
        this.circuits = circuits;
        this.databases = databases;
        this.restarting = restarting;
        this.changed = changed;
        this.timers = timers;
        this.background = background;
        this.checking = timers.timer(this::check);
        this.surveying = timers.timer(this::survey);
    }

    void circuitUp(IsisCircuit circuit) {
        if (circuit.exchangesHellos() && circuit.circuit().carriesIp()) {
            circuitsSettled = timers.now() + SETTLING.toNanos();
        }
    }

    void lspChanged() {
        if (!watches.isEmpty()) {
            surveying.noLaterThan(rested);
        }
    }

    /** An adjacency or the configuration has changed. */
    void check() {
        Map<Place, Watch> before = watches;
        watches = new HashMap<>();
        boolean anyChange = false;
        List<IsisCircuit> tunnels =
                circuits.stream().filter(each -> !each.circuit().carriesIp()).toList();
        for (Level level : tunnels.isEmpty() ? List.<Level>of() : List.of(Level.values())) {
            Set<SystemId> ipNeighbours = ipNeighbours(level);
            for (IsisCircuit each : tunnels) {
                config = each.circuit().config();
                anyChange |= each.admit(level, admission(each, level, ipNeighbours, before));
            }
        }
        if (watches.isEmpty()) {
            survey = null;
        } else if (!watches.equals(before)) {
            lspChanged();
        }
        if (anyChange) {
            changed.run();
        }
    }

    List<String> warnings(IsisCircuit circuit) {
        var warnings = new LinkedHashSet<String>();
        for (Level level : Level.values()) {
            Watch watch = watches.get(new Place(circuit.circuit().name(), level));
            warnings.addAll(watch == null ? List.of() : watch.warnings);
        }
        return List.copyOf(warnings);
    }

    private void survey() {
        overdue = busy;
        if (busy || watches.isEmpty()) {
            return;
        }
        RouterConfig now = requireNonNull(config);
        Collection<Database> all = databases.get();
        boolean large = all.stream().mapToInt(each -> each.lsps().size()).sum() > LARGE;
        busy = true;
        background.<Supplier<TunnelSurvey>>run(large, () -> attempt(now, all), (outcome, took) -> {
            busy = false;
            rested = timers.now() + (large && !restarting.getAsBoolean() ? LONG_REST : REST).toNanos();
            if (!timers.isClosed()) {
                if (overdue) {
                    lspChanged();
                }
                survey = outcome.get();
                check();
            }
        });
    }

    /** A bug is thrown on the loop, which reports it, and does not end the surveys. */
    private static Supplier<TunnelSurvey> attempt(RouterConfig config, Collection<Database> databases) {
        try {
            var survey = new TunnelSurvey(config.systemId(), config.get(RoutingSettings.METRIC_STYLE), databases);
            return () -> survey;
        } catch (RuntimeException | Error bug) {
            return () -> {
                throw new IllegalStateException("the survey of the tunnels failed", bug);
            };
        }
    }

    private Admission admission(IsisCircuit tunnel, Level level, Set<SystemId> ipNeighbours, Map<Place, Watch> before) {
        SystemId farEnd = tunnel.adjacenciesUp(level).stream()
                .filter(Adjacency::isUsable)
                .map(Adjacency::system)
                .findFirst()
                .orElse(null);
        if (farEnd == null || tunnel.circuit().config().isMonitor() || ipNeighbours.contains(farEnd)) {
            return Admission.FULL;
        }
        var place = new Place(tunnel.circuit().name(), level);
        Watch watch = before.get(place);
        if (watch == null || !watch.farEnd.equals(farEnd)) {
            watch = new Watch(farEnd, timers.now(), restarting.getAsBoolean());
        }
        watches.put(place, watch);
        boolean accepts = tunnel.circuit().get(GreSettings.GRE).get(GreSettings.ACCEPT_IP_LOSS);
        Finding finding = survey == null ? null : survey.finding(level, farEnd);
        watch.settled = watch.settled || accepts || hasSettled(watch, finding != null && finding.marked());
        Bit bit = survey == null || level == Level.L1 ? null : survey.bitSetBy(farEnd);
        Draw ourBit = survey == null || level == Level.L1 ? null : survey.ourBit();

        String unready = unreadiness(tunnel, watch);
        String ours = unready != null ? unready : ownLoss(finding, bit, farEnd);
        String cause = ours != null ? ours : objection(finding, farEnd);
        watch.warnings = cause == null
                ? risks(requireNonNull(finding), ourBit)
                : List.of("No CLNP is routed through the tunnel: it is left out of our LSP, because " + cause
                        + (finding == null || finding.marked() || !watch.settled
                                ? ""
                                : " A far end that makes no two-way check still sends IP into it."));
        Terms terms = accepts ? Terms.EVEN_IF_IT_DRAWS_IP : Terms.WHILE_IT_DRAWS_NO_IP;
        // A loss is accepted by the marks of both ends, so ours must go on saying so while it waits for the other.
        boolean offered = ours == null || (accepts && unready == null);
        return new Admission(offered ? terms : Terms.NOT_NOW, cause == null, ourBit == null);
    }

    /** A link to one of these takes the IP that SPF gives to a tunnel beside it, and passes the two-way check for both. */
    private Set<SystemId> ipNeighbours(Level level) {
        return circuits.stream()
                .filter(each -> each.circuit().carriesIp() && !each.circuit().isBroadcast())
                .filter(each -> !each.circuit().type().isX25())
                .filter(each ->
                        LinkRules.isUsable(each.metrics().outgoing(level).defaultMetric()))
                .flatMap(each -> each.adjacenciesUp(level).stream())
                .filter(Adjacency::isUsable)
                .map(Adjacency::system)
                .collect(Collectors.toSet());
    }

    private boolean hasSettled(Watch watch, boolean farEndWaitsToo) {
        boolean complete = survey != null && survey.isComplete();
        if (survey != null && (survey.isMonitor(watch.farEnd) || (complete && survey.isOsiOnly(watch.farEnd)))) {
            return true;
        }
        long until = watch.since + (complete ? SETTLING : LONGEST_SETTLING).toNanos();
        if (complete && farEndWaitsToo) {
            until = Math.min(until, Math.max(circuitsSettled, watch.since + SHORTEST_SETTLING.toNanos()));
        }
        if (timers.now() < until) {
            checking.noLaterThan(until);
        }
        return timers.now() >= until;
    }

    private @Nullable String unreadiness(IsisCircuit tunnel, Watch watch) {
        if (!tunnel.circuit().config().routes(Protocol.CLNP) && (survey == null || !survey.isMonitor(watch.farEnd))) {
            return "routing.protocols lacks clnp, and it cannot carry IP.";
        }
        return watch.settled ? null : "it has just come up, and we wait to see whether it would draw IP.";
    }

    /** What only we can know. Our mark tells the other ends of it. */
    private @Nullable String ownLoss(@Nullable Finding finding, @Nullable Bit bit, SystemId farEnd) {
        if (finding == null || finding.mayLoseIp()) {
            return null;
        }
        if (finding.displaced() != null) {
            return "it would displace our own IP route to " + finding.displaced() + "." + remedies(finding, farEnd);
        }
        if (bit == null) {
            return null;
        }
        return "it would set the attached bit of " + name(bit.border())
                + (bit.draw() == null
                        ? ", whose level 1 we do not see. Any IP router there would follow that bit."
                        : ", and " + wouldSend(bit.draw()) + " there.")
                + remedies(finding, farEnd);
    }

    private @Nullable String objection(@Nullable Finding finding, SystemId farEnd) {
        if (finding == null) {
            return name(farEnd) + " has yet to advertise it.";
        }
        if (!finding.open()) {
            return name(farEnd) + " holds it back. The warnings of the circuit at that end say why.";
        }
        if (finding.draw() == null || finding.mayLoseIp()) {
            return null;
        }
        return wouldSend(finding.draw()) + " into it." + remedies(finding, farEnd);
    }

    private String remedies(Finding finding, SystemId farEnd) {
        return REMEDIES
                + (finding.marked()
                        ? ""
                        : " If " + name(farEnd) + " has no such setting, give the tunnel a metric of " + LastResort.WIDE
                                + " there, or " + Metrics.NARROW_LIMIT
                                + " if narrow. That alone is enough where IP has another path.");
    }

    /** Of a tunnel that is advertised. */
    private List<String> risks(Finding finding, @Nullable Draw ourBit) {
        var warnings = new ArrayList<String>();
        if (finding.draw() != null) {
            warnings.add("IP is lost, as gre.acceptIpLoss allows: "
                    + name(finding.draw().sender()) + " sends IP for "
                    + finding.draw().prefix() + " into the tunnel.");
        }
        if (finding.displaced() != null) {
            warnings.add("IP is lost, as gre.acceptIpLoss allows: the tunnel displaces our route to "
                    + finding.displaced() + ".");
        }
        if (ourBit != null) {
            warnings.add("Our attached bit is left clear, because only a tunnel would set it, and " + wouldSend(ourBit)
                    + " to us. No CLNP from level 1 leaves the area here." + REMEDIES);
        }
        return warnings;
    }

    private String wouldSend(Draw draw) {
        return name(draw.sender()) + " would send IP for " + draw.prefix();
    }

    private String name(SystemId system) {
        return databases.get().stream()
                .map(database -> database.hostname(system))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(system.toString());
    }
}
