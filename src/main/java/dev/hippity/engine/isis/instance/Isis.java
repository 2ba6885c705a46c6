package dev.hippity.engine.isis.instance;

import static java.util.Objects.requireNonNull;

import dev.hippity.engine.address.AreaAddress;
import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.IpFamily;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.address.NodeId;
import dev.hippity.engine.address.Nsap;
import dev.hippity.engine.circuit.Circuit;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.config.RoutingSettings;
import dev.hippity.engine.event.Reason;
import dev.hippity.engine.event.Reporter;
import dev.hippity.engine.event.RoutingEvents;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.circuit.AdjacencyChange;
import dev.hippity.engine.isis.circuit.IsisCircuit;
import dev.hippity.engine.isis.circuit.Phase;
import dev.hippity.engine.isis.decision.DecisionProcess;
import dev.hippity.engine.isis.decision.LocalDestination;
import dev.hippity.engine.isis.decision.RouteCalculator;
import dev.hippity.engine.isis.decision.Routes;
import dev.hippity.engine.isis.decision.Surroundings;
import dev.hippity.engine.isis.origin.Advertiser;
import dev.hippity.engine.isis.origin.OwnSegments;
import dev.hippity.engine.isis.origin.PrefixPolicy;
import dev.hippity.engine.isis.origin.SegmentAllocator;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.sr.SrNode;
import dev.hippity.engine.isis.update.Advertisement;
import dev.hippity.engine.isis.update.Database;
import dev.hippity.engine.isis.update.DatabaseState;
import dev.hippity.engine.isis.update.LspChange;
import dev.hippity.engine.isis.update.Room;
import dev.hippity.engine.isis.update.StoredLsp;
import dev.hippity.engine.isis.update.UpdateProcess;
import dev.hippity.engine.port.ForeignRoute;
import dev.hippity.engine.port.Frame;
import dev.hippity.engine.time.Background;
import dev.hippity.engine.time.Timer;
import dev.hippity.engine.time.Timers;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** IS-IS from the start of routing to its stop. It passes each part's news to the parts that depend on it. */
public final class Isis {
    /** What IS-IS tells the router around it. */
    public interface Listener {
        /** The adjacencies or the designated IS of a circuit have changed. */
        void neighboursChanged(Circuit circuit);

        default void adjacencyChanged(AdjacencyChange change) {}

        void lspChanged(LspChange change);

        void calculated(RouteCalculator.Result result, Routes before, Duration took);

        /** Only the backups of these prefixes have changed. */
        default void backupsChanged(Routes before, Routes after, List<IpPrefix> prefixes) {}

        /** The summaries that we advertise, whose gaps must be discarded. */
        void summarised(Set<IpPrefix> summaries);

        /** Carries a level 1 PDU across level 2, to the virtual NET of another partition (7.2.10.4). */
        void tunnel(Nsap to, byte[] pdu);

        /** {@link Isis#segments} has changed. */
        default void segmentsChanged() {}

        /** Without it no SID is advertised. */
        default boolean kernelHasMpls() {
            return false;
        }

        /** Routing must stop for a while, and then start afresh. */
        void restartAfter(Duration pause, String cause);
    }

    private final Timers timers;
    private final Reporter reporter;
    private final Listener listener;
    private final Neighbourhood neighbourhood = new Neighbourhood();
    private final Map<Level, UpdateProcess> updates = new EnumMap<>(Level.class);
    private final Parts parts = new Parts();
    private final Reception reception;
    private final PrefixPolicy policy;
    private final SegmentAllocator allocator;
    private final DecisionProcess decision;
    private final VirtualLinks virtualLinks;
    private final DatabaseCheck check;
    private final GracefulRestart restart;
    private final Timer startingUp;
    private final Timer reborrowing;
    private final TunnelGuard tunnels;
    private RouterConfig config;
    private @Nullable Departure departure;
    private List<AreaAddress> droppedAreas = List.of();

    public Isis(
            RouterConfig config,
            Timers parent,
            Background background,
            Room room,
            Reporter reporter,
            Listener listener) {
        this.config = config;
        this.timers = parent.child();
        this.reporter = reporter;
        this.listener = listener;
        this.policy = new PrefixPolicy(config);
        this.allocator = new SegmentAllocator(config, listener::kernelHasMpls);
        this.reception = new Reception(updates, reporter);
        this.virtualLinks = new VirtualLinks(reporter, listener::tunnel);
        // Before the first LSP is made, which must have the bit already (RFC 3277).
        this.startingUp =
                timers.after(config.get(RoutingSettings.OVERLOAD_ON_STARTUP), () -> surroundingsChanged("overload"));
        this.tunnels = new TunnelGuard(
                neighbourhood.circuits().values(),
                parts::databases,
                this::isRestarting,
                timers,
                background,
                () -> surroundingsChanged("tunnel"));
        this.reborrowing = timers.timer(() -> neighbourhood.circuits().values().forEach(IsisCircuit::reborrow));
        config.levels()
                .each()
                .forEach(level -> updates.put(level, new UpdateProcess(level, config, timers, room, reporter, parts)));
        this.decision = new DecisionProcess(config, timers, background, reporter, parts);
        this.restart =
                new GracefulRestart(neighbourhood.circuits().values(), updates.values(), timers, reporter, parts);
        this.check = new DatabaseCheck(
                timers,
                background,
                config.get(RoutingSettings.MAXIMUM_LSP_GENERATION_INTERVAL),
                parts::databases,
                this::checked);
    }

    /** Makes this run a graceful restart. It must be called before any circuit is up, and before time passes. */
    public void restartGracefully() {
        decision.withhold();
        restart.begin(config);
    }

    public boolean isRestarting() {
        return restart.isUnderWay();
    }

    /** Drains, or announces a restart, if either is configured, and then tells that the router may be stopped. */
    public void prepareToStop(Runnable ready) {
        departure = new Departure(
                neighbourhood.circuits().values(),
                timers,
                reporter,
                config,
                () -> {
                    restart.speakEarly();
                    updates.values().forEach(UpdateProcess::regenerateNow);
                },
                ready);
        departure.begin();
    }

    /** Whether the neighbours have been told of a restart. If so, the circuits will go down without a word. */
    public boolean leaveToRestart() {
        boolean announced = parts.phase() == Phase.ANNOUNCING_RESTART;
        if (announced) {
            neighbourhood.circuits().values().forEach(IsisCircuit::leaveToRestart);
        }
        return announced;
    }

    public IsisStatus status() {
        IsisStatus.SegmentRouting otherwise =
                allocator.lacksMpls() ? IsisStatus.SegmentRouting.NO_MPLS : IsisStatus.SegmentRouting.OFF;
        return new IsisStatus(
                parts.phase(),
                restart.outcome(),
                segments().isOn() ? IsisStatus.SegmentRouting.ON : otherwise,
                segments());
    }

    /** The larger of the levels' congestion windows. */
    public int floodingWindow(IsisCircuit circuit) {
        return updates().entrySet().stream()
                .mapToInt(each -> each.getValue().window(new CircuitLink(circuit, each.getKey())))
                .max()
                .orElse(0);
    }

    /** Why a valid configuration cannot be applied now. */
    public Optional<String> objection(RouterConfig next) {
        return SegmentAllocator.objection(
                config, next, policy, neighbourhood.circuits().values());
    }

    /** A circuit has learned of its interface, whether that is up or not. */
    public void circuitHeard(Circuit circuit) {
        restart.circuitHeard(circuit.name());
    }

    /** Takes on all that can change while routing runs. The circuits have their new settings already. */
    public void reconfigure(RouterConfig newConfig) {
        config = newConfig;
        startingUp.retime(config.get(RoutingSettings.OVERLOAD_ON_STARTUP));
        check.setPeriod(config.get(RoutingSettings.MAXIMUM_LSP_GENERATION_INTERVAL));
        allocator.reconfigure(config);
        policy.reconfigure(config, routes());
        updates.values().forEach(update -> update.reconfigure(config));
        decision.reconfigure(config);
        neighbourhood.circuits().values().forEach(IsisCircuit::refresh);
        tunnels.check();
        neighbourhood.invalidate();
        allocateSegments();
    }

    /** The circuits must be down already. */
    public void stop() {
        timers.close();
        Optional.ofNullable(updates.get(Level.L1)).ifPresent(level1 -> virtualLinks.follow(Set.of(), level1));
    }

    public void circuitUp(Circuit circuit) {
        var started = new IsisCircuit(circuit, timers, parts);
        neighbourhood.circuits().put(circuit.name(), started);
        tunnels.circuitUp(started);
        circuitsChanged(circuit);
    }

    /** Its interface has another address, MAC address or MTU. */
    public void circuitChanged(Circuit circuit) {
        circuit(circuit.name()).ifPresent(IsisCircuit::refresh);
        circuitsChanged(circuit);
    }

    public void circuitDown(Circuit circuit, Reason reason) {
        circuit(circuit.name()).ifPresent(isis -> isis.stop(reason));
        neighbourhood.circuits().remove(circuit.name());
        circuitsChanged(circuit);
    }

    /** Present while the circuit's link is up. */
    public Optional<IsisCircuit> circuit(String name) {
        return Optional.ofNullable(neighbourhood.circuits().get(name));
    }

    public void receive(Circuit circuit, Frame frame) {
        circuit(circuit.name()).ifPresent(isis -> reception.receive(isis, frame));
    }

    /** A PDU that came across level 2; false if it was dropped. */
    public boolean receiveTunnelled(Nsap from, byte[] pdu) {
        return updates.containsKey(Level.L1)
                && virtualLinks.receive(
                        from, pdu, updates.get(Level.L1), config.get(RoutingSettings.MAXIMUM_AREA_ADDRESSES));
    }

    /** Replaces the OSI destinations that one source, such as a circuit's ES-IS, reaches without IS-IS. */
    public void setLocalDestinations(String source, List<LocalDestination> destinations) {
        if (neighbourhood.contribute(source, destinations)) {
            neighbourhood.invalidate();
            surroundingsChanged(source);
        }
    }

    public void setForeignRoutes(List<ForeignRoute> routes) {
        restart.foreignRoutesHeard();
        if (policy.setForeignRoutes(routes)) {
            updates.values().forEach(UpdateProcess::regenerate);
        }
    }

    public Routes routes() {
        return decision.routes();
    }

    /** The SIDs that we advertise as our own. */
    public OwnSegments segments() {
        return allocator.segments();
    }

    /** What an operator should know of the router. */
    public List<String> warnings() {
        return isRestarting() ? List.of() : allocator.warnings(policy);
    }

    public boolean isQuiet() {
        return decision.isQuiet() && neighbourhood.circuits().values().stream().noneMatch(IsisCircuit::awaitsElection);
    }

    public Map<Level, UpdateProcess> updates() {
        return Collections.unmodifiableMap(updates);
    }

    /** What an operator should know of a circuit's neighbours. */
    public List<String> warnings(IsisCircuit circuit) {
        return NeighbourWarnings.of(circuit, parts.databases(), tunnels.warnings(circuit));
    }

    public boolean isOverloaded(Level level) {
        UpdateProcess update = updates.get(level);
        boolean starting = startingUp.isRunning()
                && !config.get(RoutingSettings.OVERLOAD_ON_STARTUP).isZero();
        return config.isMonitor()
                || config.get(RoutingSettings.OVERLOAD)
                || starting
                || restart.setsOverload()
                || parts.phase() == Phase.DRAINING
                || (update != null && update.state() == DatabaseState.WAITING);
    }

    private void circuitsChanged(Circuit circuit) {
        tunnels.check();
        neighbourhood.invalidate();
        reborrowing.within(Duration.ZERO);
        surroundingsChanged("circuit " + circuit.name());
    }

    private void allocateSegments() {
        if (!restart.holdsLabels()
                && allocator.follow(config, neighbourhood.circuits().values())) {
            listener.segmentsChanged();
        }
    }

    private void surroundingsChanged(String cause) {
        allocateSegments();
        updates.values().forEach(UpdateProcess::regenerate);
        decision.schedule(cause);
    }

    private void checked(Optional<Lsp> corrupted) {
        corrupted.ifPresentOrElse(
                lsp -> {
                    reporter.raise(RoutingEvents.CORRUPTED_LSP_DETECTED, lsp.level(), lsp.id());
                    listener.restartAfter(Duration.ZERO, "An LSP was damaged in memory.");
                },
                decision::recalculateEverything);
    }

    /** 7.2.11: the event marks the dropping of an address, not its staying dropped. */
    private void reportDroppedAreas(Routes routes) {
        List<AreaAddress> dropped = config.get(RoutingSettings.MANUAL_AREA_ADDRESSES).stream()
                .filter(area -> !routes.areaAddresses().contains(area))
                .toList();
        dropped.stream()
                .filter(area -> !droppedAreas.contains(area))
                .forEach(area -> reporter.raise(RoutingEvents.MANUAL_ADDRESS_DROPPED_FROM_AREA, area));
        droppedAreas = dropped;
    }

    private UpdateProcess update(Level level) {
        return requireNonNull(updates.get(level));
    }

    /** What the parts ask of each other. */
    private final class Parts
            implements IsisCircuit.Listener, UpdateProcess.Listener, DecisionProcess.Listener, GracefulRestart.Steps {
        @Override
        public Phase phase() {
            if (departure != null && departure.phase() != Phase.RUNNING) {
                return departure.phase();
            }
            return isRestarting() ? Phase.RESTARTING : Phase.RUNNING;
        }

        @Override
        public void heldFor(Duration time) {
            restart.heldFor(time);
        }

        @Override
        public void recall() {
            for (Database database : databases()) {
                List<Lsp> own = database.fragments(config.systemId().node()).stream()
                        .map(StoredLsp::lsp)
                        .toList();
                allocator.recall(
                        SrNode.of(config.systemId(), database.level(), own),
                        neighbourhood.circuits().values());
            }
            allocateSegments();
        }

        @Override
        public void calculate() {
            decision.release();
        }

        /** After a restart that nobody noticed, the overload bit of a start would only move traffic. */
        @Override
        public void ended(IsisStatus.RestartOutcome outcome) {
            if (outcome == IsisStatus.RestartOutcome.COMPLETED) {
                startingUp.cancel();
            }
        }

        @Override
        public void changed(IsisCircuit circuit) {
            tunnels.check();
            updates.forEach((level, update) -> update.setActive(
                    new CircuitLink(circuit, level),
                    !circuit.adjacenciesUp(level).isEmpty()));
            surroundingsChanged("adjacency on " + circuit.circuit().name());
            listener.neighboursChanged(circuit.circuit());
        }

        @Override
        public void changed(AdjacencyChange change) {
            listener.adjacencyChanged(change);
        }

        @Override
        public void changed(LspChange change) {
            Lsp lsp = change.after();
            Lsp named = lsp.isPurge() ? requireNonNull(change.before()) : lsp;
            reporter.raise(
                    RoutingEvents.LSP_CHANGED,
                    lsp.level(),
                    lsp.id(),
                    change.kind(),
                    lsp.sequenceNumber(),
                    named.hostname());
            listener.lspChanged(change);
        }

        @Override
        public void routeBy(Lsp lsp) {
            decision.lspChanged(lsp);
            tunnels.lspChanged();
        }

        @Override
        public void resynchronise(IsisCircuit circuit, Level level) {
            update(level).synchronise(new CircuitLink(circuit, level));
        }

        @Override
        public void summarise(IsisCircuit circuit, Level level, Duration delay) {
            update(level).summarise(new CircuitLink(circuit, level), delay);
        }

        @Override
        public void succeed(Level level, NodeId pseudonode) {
            update(level).purgePseudonode(pseudonode);
        }

        @Override
        public @Nullable IpAddress addressToBorrow() {
            return Advertiser.routerAddress(neighbourhood.circuits().values(), IpFamily.IPV4);
        }

        @Override
        public Map<NodeId, Advertisement> advertisements(Level level) {
            Map<NodeId, Advertisement> advertisements = new Advertiser(
                            config,
                            level,
                            neighbourhood.circuits().values(),
                            neighbourhood.localDestinations(),
                            routes(),
                            policy,
                            isOverloaded(level),
                            segments())
                    .advertisements();
            listener.summarised(policy.activeSummaries());
            return advertisements;
        }

        @Override
        public int largestLsp(Level level) {
            return neighbourhood.smallestTunnel(level);
        }

        @Override
        public void sequenceNumbersExhausted() {
            Duration pause = config.get(RoutingSettings.LSP_LIFETIME).plus(UpdateProcess.ZERO_AGE_LIFETIME);
            listener.restartAfter(pause, "An LSP of ours ran out of sequence numbers, and must age out everywhere.");
        }

        @Override
        public Surroundings surroundings() {
            return neighbourhood.surroundings(config, policy, isOverloaded(Level.L1), segments());
        }

        @Override
        public Collection<Database> databases() {
            return updates.values().stream().map(UpdateProcess::snapshot).toList();
        }

        @Override
        public void backupsChanged(Routes before, Routes after, List<IpPrefix> prefixes) {
            listener.backupsChanged(before, after, prefixes);
        }

        @Override
        public void calculated(RouteCalculator.Result result, Routes before, Duration took) {
            Routes routes = result.routes();
            listener.calculated(result, before, took);
            policy.carry(routes, result.changed())
                    .forEach(level -> update(level).regenerate());
            if (!routes.advertisesLike(before)) {
                updates.values().forEach(UpdateProcess::regenerate);
            }
            restart.calculated();
            reportDroppedAreas(routes);
            Optional.ofNullable(updates.get(Level.L1))
                    .ifPresent(level1 ->
                            virtualLinks.follow(routes.partition().others().keySet(), level1));
        }
    }
}
