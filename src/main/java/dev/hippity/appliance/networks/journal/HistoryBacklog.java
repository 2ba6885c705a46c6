package dev.hippity.appliance.networks.journal;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.appliance.networks.LspKey;
import dev.hippity.appliance.networks.tables.StalenessTable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** History that waits for the store, within so many octets of heap for versions and as many for changes. */
public final class HistoryBacklog {
    private static final int OCTETS_PER_VERSION = 120;
    private static final int OCTETS_PER_CHANGE = 450;
    private static final int OCTETS_PER_PREFIX = 70;

    private static final int MOST_PERIODS = 1_000;

    /** @param circuits their names, by link ID */
    record Batch(
            List<ImportedLsp> versions,
            List<Change> changes,
            List<StalenessTable.Period> periods,
            Map<String, String> circuits) {}

    private final long limit;
    private final Deque<StalenessTable.Period> periods = new ArrayDeque<>();
    private final Map<String, String> circuits = new HashMap<>();
    private final List<ImportedLsp> versions = new ArrayList<>();
    private final Deque<Change> changes = new ArrayDeque<>();
    private long octetsSinceThinning;
    private long changeOctets;

    HistoryBacklog(long limit) {
        this.limit = limit;
    }

    void add(ImportedLsp version) {
        versions.add(version);
        octetsSinceThinning += octets(version);
    }

    void add(Change change) {
        changes.add(change);
        changeOctets += octets(change);
    }

    void add(StalenessTable.Period period) {
        periods.add(period);
        if (periods.size() > MOST_PERIODS) {
            periods.remove();
        }
    }

    /** One that came before all the others. */
    void addFirst(StalenessTable.Period period) {
        periods.addFirst(period);
    }

    void addCircuit(String link, String name) {
        circuits.put(link, name);
    }

    /** Whether {@link #bound} would drop something. */
    public boolean isFull() {
        return octetsSinceThinning > limit || changeOctets > limit;
    }

    /** All stays if the writer throws. */
    void save(Consumer<Batch> writer) {
        if (!versions.isEmpty() || !changes.isEmpty() || !periods.isEmpty() || !circuits.isEmpty()) {
            writer.accept(
                    new Batch(List.copyOf(versions), List.copyOf(changes), List.copyOf(periods), Map.copyOf(circuits)));
            periods.clear();
            circuits.clear();
            versions.clear();
            changes.clear();
            octetsSinceThinning = 0;
            changeOctets = 0;
        }
    }

    /** The oldest changes go, and all but the newest version of each LSP, which the database holds anyway. */
    void bound() {
        while (changeOctets > limit) {
            changeOctets -= octets(changes.remove());
        }
        if (octetsSinceThinning <= limit) {
            return;
        }
        var seen = new HashSet<LspKey>();
        var kept = new ArrayList<ImportedLsp>();
        long purges = 0;
        Collections.reverse(versions);
        for (ImportedLsp version : versions) {
            if (seen.add(LspKey.of(version.lsp()))) {
                // The database forgets purges, so nothing else limits them.
                purges += version.lsp().isPurge() ? octets(version) : 0;
                if (!version.lsp().isPurge() || purges <= limit) {
                    kept.add(version);
                }
            }
        }
        Collections.reverse(kept);
        versions.clear();
        versions.addAll(kept);
        octetsSinceThinning = 0;
    }

    private static long octets(ImportedLsp version) {
        return OCTETS_PER_VERSION + (long) version.lsp().length();
    }

    private static long octets(Change change) {
        return OCTETS_PER_CHANGE
                + (long) OCTETS_PER_PREFIX * change.prefixes().size()
                + change.text().length()
                + Objects.toString(change.before()).length()
                + Objects.toString(change.after()).length();
    }
}
