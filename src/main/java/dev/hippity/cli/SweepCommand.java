package dev.hippity.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description =
                "Try every single failure, or every two. Status 1 if one cuts living routers apart, or overfills a link.",
        footer = {
            "%nExamples:",
            "  hippity sweep",
            "  hippity sweep --overload core1 --failures links,srlgs --matrix peak"
        })
final class SweepCommand extends Action {
    @Option(names = "--failures", split = ",", paramLabel = "KIND", description = "Of links, routers and srlgs.")
    @Nullable
    List<String> failures;

    @Option(names = "--depth", paramLabel = "1|2", description = "How many fail at once.")
    @Nullable
    Integer depth;

    @Option(
            names = "--top",
            paramLabel = "N",
            description = "Show so many of each kind; 10 by default, and all in CSV.")
    @Nullable
    Integer top;

    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Override
    int run() {
        if (top != null && (top < 1 || root().json)) {
            throw new Failure("--top takes a number from 1, and does not go with --json");
        }
        String path = network.path(server());
        Json body = ScenarioOptions.set(
                ScenarioOptions.set(scenario.body(server(), path), "failures", failures), "depth", depth);
        Json sweep = Progress.await(
                root(),
                "Sweep",
                path + "/sweeps",
                server().post(path + "/sweeps")
                        .query("at", network.at)
                        .body(body)
                        .json());
        List<String> kinds = List.of("links", "routers", "srlgs", "pairs");
        long most = top != null ? top : root().csv ? Long.MAX_VALUE : 10;
        List<Json> shown = kinds.stream()
                .flatMap(kind -> sweep.list(kind).stream().limit(most).map(row -> row.with("kind", kind)))
                .toList();
        Names names = network.names(server());
        Table table = new Table(shown)
                .column("Kind", "kind")
                .column("Failure", "name")
                .column("Pairs lost", "lostCount")
                .column("Prefixes lost", "lostPrefixCount")
                .column("Pairs moved", "movedCount")
                .optional("Utilisation", row -> Figures.percent(row, "maximumUtilisation"))
                .optional("Fullest link", row -> names.of(row.text("fullestLink")));
        List<Json> rows =
                kinds.stream().flatMap(kind -> sweep.list(kind).stream()).toList();
        // Of many pairs, only the weakest have rows.
        String atLeast = rows.size() < sweep.whole("failures") ? "at least " : "";
        long harmful = rows.stream()
                .filter(row -> row.whole("lostCount") > 0 || row.number("maximumUtilisation") > 1)
                .count();
        output().answer(sweep, table, () -> {
            output().line("Tried " + Figures.count(sweep.whole("failures"), "failure", "failures") + "; " + atLeast
                    + harmful + " of them cut routers apart or overfill a link.");
            if (sweep.whole("scenarioLostCount") > 0) {
                output().line("The scenario itself loses " + sweep.text("scenarioLostCount")
                        + " pairs, which no row counts.");
            }
            output().section("The worst of each kind", table);
        });
        return Status.foundIf(harmful > 0 || sweep.whole("scenarioLostCount") > 0);
    }
}
