package dev.hippity.cli;

import dev.hippity.appliance.networks.imports.FileNetwork;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "path",
        aliases = "paths",
        description =
                "The paths from a router to a router, an address or an NSAP, and back. Status 1 unless it is delivered.",
        footer = {"%nExamples:", "  hippity path core1 10.0.0.12", "  hippity path lsdb.txt pe1 pe2 --algorithm 128"})
final class PathCommand extends Action {
    @Parameters(arity = "0..3", paramLabel = "[FILE] FROM TO", hideParamSyntax = true)
    List<String> words = new ArrayList<>();

    @Option(names = "--from", hidden = true)
    @Nullable
    String from;

    @Option(names = "--to", hidden = true)
    @Nullable
    String to;

    @Option(names = "--metric", paramLabel = "METRIC", description = "default, te, linkDelay, delay, expense or error.")
    @Nullable
    String metric;

    @Option(names = "--algorithm", paramLabel = "N", description = "A Flex-Algo, from 128.")
    @Nullable
    Integer algorithm;

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Mixin
    FileOptions files = new FileOptions();

    @Override
    int run() {
        var rest = new ArrayDeque<>(words);
        String target = to != null ? to : rest.pollLast();
        String source = from != null ? from : rest.pollLast();
        if (source == null || target == null || rest.size() > 1) {
            throw new Failure("Say from where to where: hippity path [FILE] FROM TO");
        }
        Path file = files.choose(rest.isEmpty() ? null : Path.of(rest.element()), network);
        Json paths;
        Names names;
        if (file == null) {
            names = network.names(server());
            paths = network.ask(server(), "GET", "/paths")
                    .query("from", source)
                    .query("to", target)
                    .query("metric", metric)
                    .query("algorithm", algorithm)
                    .json();
        } else {
            var offline = new Offline(root());
            FileNetwork read = offline.network(file, files.instance);
            names = offline.names(read);
            paths = offline.paths(read, source, target, metric, algorithm);
        }
        output().answer(
                        paths,
                        new Table(paths.list("paths"))
                                .column("Outcome", row -> paths.text("outcome"))
                                .column("Cost", row -> paths.text("cost"))
                                .column("Path", PathCommand::hops),
                        () -> {
                            print(output(), "", paths, names);
                            output().section(
                                            "Labels",
                                            new Table(paths.list("labels"))
                                                    .column("From", "fromName")
                                                    .column("To", "toName")
                                                    .column(
                                                            "Link",
                                                            row -> row.list("links").stream()
                                                                    .map(link -> names.of(link.text()))
                                                                    .collect(Collectors.joining(", ")))
                                                    .column("Action", row -> Figures.words(row.text("action")))
                                                    .column("In", "inLabel")
                                                    .column("Out", row -> Figures.label(row.text("outLabel")))
                                                    .optional("Why", row -> row.text("reason")));
                            if (paths.has("back")) {
                                output().line("");
                                print(output(), "Back, ", paths.get("back"), names);
                            }
                        });
        return Status.foundIf(!paths.text("outcome").equals("delivered"));
    }

    static void print(Output output, String title, Json paths, Names names) {
        long count = paths.whole("pathCount");
        output.line(title + paths.text("from") + " to " + paths.text("to") + ": " + paths.text("outcome")
                + (paths.has("cost")
                        ? ", cost " + paths.text("cost")
                                + (paths.whole("highestCost") > paths.whole("cost")
                                        ? " to " + paths.text("highestCost")
                                        : "")
                        : "")
                + (count > 1 ? ", " + count + " paths" : ""));
        paths.list("paths").forEach(path -> output.line("  " + hops(path)));
        if (count > paths.list("paths").size()) {
            output.line("  and " + (count - paths.list("paths").size()) + " more");
        }
        paths.list("drops")
                .forEach(drop -> output.line(
                        (drop.text("reason").equals("beyondDatabase") ? "  Out of sight at " : "  Dropped at ")
                                + names.of(drop.text("router")) + ": " + Figures.words(drop.text("reason"))));
    }

    private static String hops(Json path) {
        return String.join(" > ", path.items().stream().map(Json::text).toList());
    }
}
