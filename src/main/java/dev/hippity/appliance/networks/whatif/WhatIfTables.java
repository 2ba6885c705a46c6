package dev.hippity.appliance.networks.whatif;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hippity.analysis.impact.LostPrefix;
import dev.hippity.analysis.impact.PrefixImpact;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.traffic.TrafficAnswer;
import dev.hippity.analysis.whatif.WhatIf;
import dev.hippity.appliance.exports.Export;
import dev.hippity.appliance.exports.Tables;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The tables of a what-if, by the names of its lists. */
final class WhatIfTables {
    /** Of a pair or a prefix, while it is in a list. */
    private static final int OCTETS_PER_ROW = 250;

    record LoadRow(String name, @JsonUnwrapped WhatIf.LinkLoad load) {}

    private record Table<R>(Class<R> type, List<R> rows, long total) {
        static final Table<Void> NO_MATRIX = new Table<>(Void.class, List.of(), 0);

        void send(Tables csv, @Nullable Instant staleSince) {
            if (equals(NO_MATRIX)) {
                throw Problem.badRequest("This table needs a trafficMatrix in the body")
                        .at("table");
            }
            csv.send(type, rows, total, staleSince);
        }
    }

    private final Map<String, Table<?>> tables;

    WhatIfTables(WhatIf answer, Network network) {
        List<LoadRow> loads = answer.links().stream()
                .map(load -> new LoadRow(network.nameOfLink(load.link()), load))
                .toList();
        TrafficAnswer traffic = answer.traffic();
        tables = Map.of(
                "traffic",
                traffic == null
                        ? Table.NO_MATRIX
                        : new Table<>(
                                TrafficAnswer.ArcLoad.class,
                                traffic.links(),
                                traffic.links().size()),
                "demands",
                traffic == null
                        ? Table.NO_MATRIX
                        : new Table<>(TrafficAnswer.CrossingDemand.class, traffic.demands(), traffic.demandCount()),
                "lost",
                new Table<>(WhatIf.RouterPair.class, answer.lost(), answer.lostCount()),
                "gained",
                new Table<>(WhatIf.RouterPair.class, answer.gained(), answer.gainedCount()),
                "moved",
                new Table<>(WhatIf.RouterPair.class, answer.moved(), answer.movedCount()),
                "links",
                new Table<>(LoadRow.class, loads, loads.size()),
                "lostPrefixes",
                new Table<>(LostPrefix.class, answer.lostPrefixes(), answer.lostPrefixCount()),
                "singleAdvertiserPrefixes",
                new Table<>(
                        PrefixImpact.SingleAdvertiser.class,
                        answer.singleAdvertiserPrefixes(),
                        answer.singleAdvertiserCount()));
    }

    static String choose(Export export) {
        return export.table(
                "lost", "gained", "moved", "links", "lostPrefixes", "singleAdvertiserPrefixes", "traffic", "demands");
    }

    /** If one was cut short and can be given whole, takes the memory for an answer that lists it all, and gives its size. */
    OptionalInt roomForWhole(String name, WorkMemory memory) {
        Table<?> table = requireNonNull(tables.get(name));
        if (table.total == table.rows.size() || table.total > PageRequest.MOST_ROWS) {
            return OptionalInt.empty();
        }
        long rows = tables.values().stream()
                .mapToLong(each -> Math.min(each.total, table.total))
                .sum();
        memory.take(WorkMemory.Use.ANSWER, OCTETS_PER_ROW * rows);
        return OptionalInt.of((int) table.total);
    }

    void send(String name, Tables csv, @Nullable Instant staleSince) {
        requireNonNull(tables.get(name)).send(csv, staleSince);
    }
}
