package dev.hippity.appliance.networks.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;

import dev.hippity.analysis.importer.collect.Collector;
import dev.hippity.analysis.importer.collect.NetworkCollector;
import dev.hippity.analysis.importer.collect.RefusedException;
import dev.hippity.analysis.importer.collect.Warnings;
import dev.hippity.analysis.importer.model.ImportResult;
import dev.hippity.analysis.importer.model.ImportedNetwork;
import dev.hippity.analysis.importer.plan.PlanFormat;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.table.BadFileException;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.document.DocumentException;
import dev.hippity.appliance.lab.LabPlan;
import dev.hippity.appliance.lab.LabRun;
import dev.hippity.appliance.networks.LspKey;
import dev.hippity.appliance.networks.Model;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.Viewpoint;
import dev.hippity.appliance.networks.sources.LabSource;
import dev.hippity.engine.isis.pdu.Lsp;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Imports a lab file as the LSPs that its routers send, so that every setting counts just as it does in the lab. */
final class LabFormat implements PlanFormat {
    private static final int MOST_ROUTERS = 300;
    private static final int MOST_LINKS = 2_000;
    private static final Duration LONGEST = ofSeconds(90);
    private static final String KEY = "(?:routers|links|defaults|endSystems|traffic)";
    private static final Pattern START = Pattern.compile("(?m)^" + KEY + " *:|\\A\\s*[{]\\s*\"?" + KEY + "\"?\\s*:");

    /** Each router holds an LSP and routes for every other, and routes for every link. */
    private static final int OCTETS_PER_PAIR = 600;

    private static final int OCTETS_PER_ROUTER = 100_000;

    @Override
    public boolean recognises(String head) {
        return START.matcher(head).find();
    }

    @Override
    public void read(String text, Collector collector) {
        LabPlan plan = plan(text, collector);
        int routers = plan.routers().size();
        if (routers > MOST_ROUTERS || plan.links().size() > MOST_LINKS) {
            throw tooLarge("at most " + MOST_ROUTERS + " routers and " + MOST_LINKS + " links");
        }
        collector.hold(routers
                * (OCTETS_PER_ROUTER
                        + OCTETS_PER_PAIR * ((long) routers + plan.links().size())));
        long deadline = System.nanoTime() + LONGEST.toNanos();
        LabRun run = LabRun.of(plan, () -> {
            if (System.nanoTime() - deadline > 0) {
                throw tooLarge("only " + LONGEST.toSeconds() + " s to settle");
            }
        });
        List<Lsp> lsps = run.routers().stream()
                .flatMap(LabSource::own)
                .map(Source.Entry::lsp)
                .filter(lsp -> !lsp.isPurge())
                .sorted(LspKey.ORDER)
                .toList();
        if (lsps.isEmpty()) {
            throw new BadFileException("No router of this lab sends an LSP");
        }
        NetworkCollector network = collector.network("", "lab");
        lsps.forEach(lsp -> network.add(lsp, lsp.checksum(), null, "The lab"));
        var viewpoint = new Viewpoint(
                Network.Context.none(),
                run.routers().stream()
                        .map(router -> new Viewpoint.LocalRouter(
                                router.config(), List.copyOf(router.circuits().values())))
                        .toList());
        Model model = Model.of(lsps, viewpoint);
        var names = new HashMap<String, String>();
        Snapshots.addNames(model, names);
        var linkIds = new HashMap<String, String>();
        viewpoint.context().linkIds().save(linkIds::putAll);
        network.describe(new ImportedNetwork.Extras(
                plan.facts().inventory(), names, linkIds, plan.facts().traffic()));
        warn(collector, plan, run, model, Set.copyOf(names.values()));
    }

    private static LabPlan plan(String text, Collector collector) {
        try {
            return Document.read(text.getBytes(UTF_8), collector::hold).parse(LabPlan::parse);
        } catch (DocumentException e) {
            throw new BadFileException("The lab file" + (e.line() == 0 ? ": " : ", ") + e.getMessage());
        }
    }

    private static void warn(Collector collector, LabPlan plan, LabRun run, Model model, Set<String> named) {
        if (!run.settled()) {
            collector.warn("The lab had not settled after ten simulated minutes; this is how it stood then.");
        }
        Network network = model.network();
        warn(
                collector,
                "These routers send no LSP, and are left out",
                plan.routers().stream()
                        .filter(router ->
                                !network.hasLsp(router.config().systemId().node()))
                        .map(LabPlan.Node::name));
        warn(
                collector,
                "These links are cut or have no adjacency, and are left out",
                plan.links().stream()
                        .filter(link -> link.ends().size() > 1 && !named.contains(link.name()))
                        .map(LabPlan.Wire::name));
        double[] capacities = plan.facts().inventory().capacities(network);
        warn(
                collector,
                "Links with no capacity have no utilisation, until an inventory gives them one",
                IntStream.range(0, network.links().size())
                        .filter(link -> Double.isNaN(capacities[2 * link]))
                        .mapToObj(link -> network.name(network.links().get(link))));
    }

    private static void warn(Collector collector, String what, Stream<String> subjects) {
        List<String> all = subjects.toList();
        if (!all.isEmpty()) {
            collector.warn(what + ": " + Warnings.some(all) + ".");
        }
    }

    private static RefusedException tooLarge(String limit) {
        return new RefusedException(
                ImportResult.Cause.TOO_LARGE,
                "A lab file is run to import it, and so has " + limit
                        + ". Give a larger network as GraphML or as a CSV of links.");
    }
}
