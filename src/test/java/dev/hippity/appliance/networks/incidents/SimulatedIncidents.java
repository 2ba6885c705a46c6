package dev.hippity.appliance.networks.incidents;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.impact.WatchedPrefix;
import dev.hippity.analysis.incident.Assessment;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.incident.IncidentTracker;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.appliance.networks.journal.Journal;
import dev.hippity.appliance.networks.sources.SimulatedSource;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.isis.pdu.Lsp;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The incidents that a router on the simulated clock sees, and the messages that people would get. */
public final class SimulatedIncidents implements IncidentDesk.Services {
    Inventory inventory = Inventory.NONE;

    final List<WatchedPrefix> watched = new ArrayList<>();
    final Map<Long, Incident> incidents = new TreeMap<>();
    final List<String> messages = new ArrayList<>();

    private final List<String> log = new ArrayList<>();
    private final Runnable second;
    private final Journal journal;
    private final IncidentDesk desk;
    private Duration skipped = Duration.ZERO;

    SimulatedIncidents(Simulation net, String router) {
        this(
                new SimulatedSource(net, router).journal(),
                net.clock().timers()::timeOfDay,
                () -> net.advance(ofSeconds(1)));
    }

    /** {@code second} lets one pass. */
    public SimulatedIncidents(Journal journal, InstantSource clock, Runnable second) {
        this.second = second;
        this.journal = journal;
        desk = new IncidentDesk(journal, () -> clock.instant().plus(skipped), this);
        desk.resume(0, List.of(), Map.of());
    }

    /** Lets time pass, with a round of the recorder's each second. */
    public SimulatedIncidents pass(int seconds) {
        for (int passed = 0; passed < seconds; passed++) {
            second.run();
            journal.digest(this::log);
            if (journal.queue().takeWishForSnapshot()) {
                journal.compareWithSource();
                journal.digest(this::log);
            }
            desk.advance(true);
        }
        return this;
    }

    /** Only the desk's clock moves on. */
    SimulatedIncidents skip(Duration time) {
        skipped = skipped.plus(time);
        return pass(1);
    }

    public List<String> texts() {
        return incidents.values().stream().map(Incident::text).toList();
    }

    /** There must be no other. */
    public Incident only() {
        assertThat(texts()).as(this::toString).hasSize(1);
        return incidents.values().iterator().next();
    }

    /** Lets all that has ended be forgotten. */
    void startAfresh() {
        pass(310);
        incidents.clear();
        messages.clear();
        log.clear();
    }

    @Override
    public Inventory inventory() {
        return inventory;
    }

    @Override
    public List<WatchedPrefix> watched() {
        return watched;
    }

    @Override
    public Network build(List<Lsp> lsps, Network.Context context) {
        return Network.of(lsps, context);
    }

    @Override
    public void assess(long id, Assessment assessment, IncidentTracker.Result result) {
        result.accept(assessment.withPairs(assessment.prefixes(done -> {}), done -> {}), false);
    }

    @Override
    public void tell(Incident incident, IncidentSubscriber.Notice notice) {
        incidents.put(incident.id(), incident);
        log.add("  " + notice + " " + incident.id() + " " + incident.state() + " " + incident.text());
        if (notice != IncidentSubscriber.Notice.UPDATED) {
            messages.add(notice + " " + incident.text());
        }
    }

    @Override
    public void guard(Runnable work) {
        work.run();
    }

    @Override
    public String toString() {
        return String.join("\n", log);
    }

    private void log(List<Change> changes) {
        changes.forEach(change -> log.add(change.time().toString().substring(14, 19) + " " + change.text()));
    }
}
