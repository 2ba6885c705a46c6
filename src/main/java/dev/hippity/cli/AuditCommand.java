package dev.hippity.cli;

import dev.hippity.appliance.networks.imports.FileNetwork;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "audit",
        description = "What is wrong in a file's network, or in the appliance's. Status 1 if there is an error.",
        footer = {"%nExamples:", "  hippity audit lsdb.txt", "  hippity audit --strict"})
final class AuditCommand extends Action {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "As --file.")
    @Nullable
    Path word;

    @Option(names = "--strict", description = "Status 1 for a warning too.")
    boolean strict;

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Mixin
    FileOptions files = new FileOptions();

    @Override
    int run() {
        Path file = files.choose(word, network);
        Json all = file == null ? network.ask(server(), "GET", "/findings").all() : ofFile(file);
        List<Json> findings = all.list("items");
        long errors = findings.stream()
                .filter(each -> each.text("severity").equals("error"))
                .count();
        output().answer(
                        all,
                        new Table(findings)
                                .optional("Instance", row -> row.text("instance"))
                                .column("Severity", "severity")
                                .column("Kind", "kind")
                                .column("Finding", "text")
                                .column("Fix", "advice"),
                        () -> {
                            for (Json each : findings) {
                                output().line((each.has("instance") ? "[" + each.text("instance") + "] " : "")
                                        + each.text("severity") + " " + each.text("kind") + ": " + each.text("text"));
                                output().line("    " + each.text("advice"));
                            }
                            output().line(Figures.count(errors, "error", "errors") + ", "
                                    + Figures.count(findings.size() - errors, "warning", "warnings"));
                        });
        return Status.foundIf(errors > 0 || (strict && !findings.isEmpty()));
    }

    private Json ofFile(Path file) {
        var offline = new Offline(root());
        List<FileNetwork> networks = offline.networks(file, files.instance);
        return Json.collection(networks.stream()
                .flatMap(each -> offline.findings(each).items().stream()
                        .map(finding -> finding.with("instance", networks.size() > 1 ? each.name() : null)))
                .toList());
    }
}
