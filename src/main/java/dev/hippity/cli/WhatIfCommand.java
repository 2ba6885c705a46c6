package dev.hippity.cli;

import dev.hippity.appliance.networks.imports.FileNetwork;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "what-if",
        aliases = "whatif",
        description =
                "What failures, drains and metrics would do. Status 1 if something is lost, or a link is overfull.",
        footer = {
            "%nExamples:",
            "  hippity what-if --fail-link core1-core2 --overload edge3",
            "  hippity what-if lsdb.txt --fail-router p1 --matrix demands.csv"
        })
final class WhatIfCommand extends Action {
    private static final int MOST_SHOWN = 20;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "As --file.")
    @Nullable
    Path word;

    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Option(names = "--from", paramLabel = "ROUTER", description = "With --to, also show this pair's paths.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TARGET")
    @Nullable
    String to;

    @Option(names = "--inventory", paramLabel = "FILE", description = "About a file: its links' capacities and SRLGs.")
    @Nullable
    Path inventory;

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Mixin
    FileOptions files = new FileOptions();

    @Override
    int run() {
        Path file = files.choose(word, network);
        Json answer;
        Names names;
        if (scenario.body().fields().isEmpty()) {
            throw new Failure("Say what would change, such as --fail-link A-B");
        }
        if (file == null) {
            if (inventory != null) {
                throw new Failure("--inventory is for a file; an appliance has its own");
            }
            String path = network.path(server());
            names = network.names(server());
            answer = server().post(path + "/what-if")
                    .query("at", network.at)
                    .body(withPair(scenario.body(server(), path)))
                    .json();
        } else {
            var offline = new Offline(root());
            FileNetwork read = offline.network(file, files.instance);
            names = offline.names(read);
            try (var progress = new Progress(root().terminal(), "What-if")) {
                answer = offline.whatIf(read, withPair(scenario.body()), inventory, progress::show);
            }
        }
        output().answer(answer, effects(answer), () -> {
            print(output(), answer);
            if (answer.has("before")) {
                output().line("");
                PathCommand.print(output(), "Before, ", answer.get("before"), names);
                PathCommand.print(output(), "After, ", answer.get("after"), names);
            }
        });
        return Status.foundIf(answer.whole("lostCount") > 0
                || answer.whole("lostPrefixCount") > 0
                || answer.number("traffic.maximumUtilisationAfter") > 1
                || answer.number("traffic.unserved") > answer.number("traffic.unservedBefore"));
    }

    private Json withPair(Json body) {
        return ScenarioOptions.set(ScenarioOptions.set(body, "from", from), "to", to);
    }

    static void print(Output output, Json answer) {
        output.line("Of " + answer.text("pairs") + " pairs of routers: " + answer.text("lostCount") + " lost, "
                + answer.text("movedCount") + " moved, " + answer.text("gainedCount") + " gained"
                + (answer.whole("unjudgedCount") > 0 ? ", " + answer.text("unjudgedCount") + " not judged" : ""));
        output.line("Prefixes: " + answer.text("lostPrefixCount") + " lost, " + answer.text("singleAdvertiserCount")
                + " left with one advertiser");
        if (answer.has("traffic")) {
            output.line("Fullest link: " + Figures.percent(answer, "traffic.maximumUtilisationBefore") + " before, "
                    + Figures.percent(answer, "traffic.maximumUtilisationAfter") + " after; unserved "
                    + Figures.rate(answer.number("traffic.unserved")));
        }
        output.section(
                title("Lost prefixes", answer.whole("lostPrefixCount")),
                new Table(first(answer.list("lostPrefixes")))
                        .column("Prefix", "prefix")
                        .column("Advertisers", "advertisers")
                        .column("Lost to routers", "routerCount"));
        output.section(
                title("Lost pairs", answer.whole("lostCount")),
                new Table(first(answer.list("lost"))).column("From", "fromName").column("To", "toName"));
        output.section(
                title("Moved pairs", answer.whole("movedCount")),
                new Table(first(answer.list("moved")))
                        .column("From", "fromName")
                        .column("To", "toName")
                        .column("Cost before", "costBefore")
                        .column("After", "costAfter"));
        output.section(
                "Fullest links",
                new Table(answer.list("traffic.links").stream()
                                .filter(row -> row.has("utilisationAfter"))
                                .sorted(Comparator.comparingDouble(row -> -row.number("utilisationAfter")))
                                .limit(10)
                                .toList())
                        .column("From", "fromName")
                        .column("To", "toName")
                        .column("Load", row -> Figures.rate(row.number("after")))
                        .column("Before", row -> Figures.percent(row, "utilisationBefore"))
                        .column("After", row -> Figures.percent(row, "utilisationAfter")));
    }

    /** All that the answer lists. */
    private Table effects(Json answer) {
        var rows = new ArrayList<Json>();
        answer.list("lostPrefixes")
                .forEach(row -> rows.add(Json.object(
                        "effect", "lostPrefix", "fromName", row.text("advertisers"), "toName", row.text("prefix"))));
        Stream.of("lost", "moved", "gained")
                .forEach(effect -> answer.list(effect).forEach(row -> rows.add(row.with("effect", effect))));
        long all = Stream.of("lostPrefixCount", "lostCount", "movedCount", "gainedCount")
                .mapToLong(answer::whole)
                .sum();
        if (root().csv && all > rows.size()) {
            output().line("Note: the answer lists " + rows.size() + " of its " + all + " rows.");
        }
        return new Table(rows)
                .column("Effect", "effect")
                .column("From", "fromName")
                .column("To", "toName")
                .column("Cost before", "costBefore")
                .column("Cost after", "costAfter");
    }

    private static String title(String name, long count) {
        return count > MOST_SHOWN ? name + " (the first " + MOST_SHOWN + " of " + count + ")" : name;
    }

    private static List<Json> first(List<Json> rows) {
        return rows.stream().limit(MOST_SHOWN).toList();
    }
}
