package dev.hippity.appliance.networks.whatif;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.impact.WatchedPrefix;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.prefixes.AdvertisedPrefix;
import dev.hippity.analysis.prefixes.PrefixCuts;
import dev.hippity.analysis.prefixes.Prefixes;
import dev.hippity.analysis.prefixes.Tenures;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Model;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.jobs.AnalysisSettings;
import dev.hippity.appliance.networks.jobs.Job;
import dev.hippity.appliance.networks.jobs.Jobs;
import dev.hippity.appliance.networks.questions.Dated;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.attribute.Syntaxes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}/prefixes")
class PrefixController {

    /** @param since one for each router among the advertisers */
    record PrefixDetails(
            String prefix,
            List<String> owners,
            List<AdvertisedPrefix.PrefixAdvertiser> advertisers,
            AdvertisedPrefix.@Nullable Watch watched,
            List<Tenures.Tenure> since,
            List<String> notes) {}

    private final Sources sources;
    private final Networks networks;
    private final History history;
    private final ChangeTable changes;
    private final VersionTable versions;
    private final Jobs jobs;
    private final Job.Kind<IpPrefix, Dated<PrefixCuts>> cuts;

    PrefixController(
            Sources sources,
            Networks networks,
            History history,
            ChangeTable changes,
            VersionTable versions,
            Jobs jobs,
            AnalysisSettings settings) {
        this.sources = sources;
        this.networks = networks;
        this.history = history;
        this.changes = changes;
        this.versions = versions;
        this.jobs = jobs;
        this.cuts = new Job.Kind<>("what-if", settings.whatIfTime());
    }

    @GetMapping
    @Operation(summary = "The IP prefixes, each with its advertisers")
    Dated<Page<AdvertisedPrefix>> listPrefixes(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            @Parameter(
                            description = "An address, for the prefixes that cover it, the longest first; or a prefix,"
                                    + " for itself and those inside it.")
                    @RequestParam(required = false)
                    @Nullable
                    String q,
            @Parameter(description = "Only the watched prefixes, also those that nobody advertises.")
                    @RequestParam(defaultValue = "false")
                    boolean watched,
            PageRequest page) {
        IpPrefix query = Query.read("q", q, Query.PREFIX);
        IpPrefix after = page.after(IpPrefix::parse);
        int direction = query != null && query.isHost() ? -1 : 1;
        Dated<Page<AdvertisedPrefix>> found =
                networks.ask(sources.find(id, router), at.time(), AnswerCost.MAP, model -> {
                    var prefixes = new Prefixes(model.network(), WatchedPrefix.of(router.config()));
                    List<IpPrefix> all = prefixes.find(query, watched);
                    Page<IpPrefix> part = page.take(
                            all.stream()
                                    .filter(each -> after == null || direction * each.compareTo(after) > 0)
                                    .iterator(),
                            all.size(),
                            IpPrefix::toString);
                    return new Page<>(prefixes.describe(part.items()), part.total(), part.next());
                });
        return found.staleSince() == null ? found : found.map(part -> part.map(AdvertisedPrefix::stale));
    }

    @GetMapping("/{address}/{length}")
    @Operation(summary = "One prefix, written with its slash, and since when each router has advertised it")
    Dated<PrefixDetails> getPrefix(
            RunningRouter router,
            @PathVariable String id,
            @PathVariable String address,
            @PathVariable String length,
            Query.Moment at) {
        IpPrefix prefix = prefix(address, length);
        Source source = sources.find(id, router);
        Dated<Network> network = networks.ask(source, at.time(), AnswerCost.PATHS, Model::network);
        return network.map(model -> {
            AdvertisedPrefix seen = find(router, model, prefix);
            boolean hasHistory = history.isAvailable(source);
            return new PrefixDetails(
                    seen.prefix(),
                    seen.owners(),
                    seen.advertisers(),
                    (network.staleSince() == null ? seen : seen.stale()).watched(),
                    hasHistory ? networks.inTurn(() -> tenures(source, model, seen, at.time())) : List.of(),
                    hasHistory ? List.of() : List.of("History is not at hand, so it is not known since when."));
        });
    }

    @GetMapping("/{address}/{length}/cuts")
    @Operation(summary = "Each link, router and LAN whose failure alone would cut a prefix off")
    Dated<PrefixCuts> getPrefixCuts(
            RunningRouter router,
            @PathVariable String id,
            @PathVariable String address,
            @PathVariable String length,
            Query.Moment at) {
        IpPrefix prefix = prefix(address, length);
        Source source = sources.find(id, router);
        return jobs.await(
                new Job<>(cuts, source.key(), prefix),
                progress -> networks.ask(source, at.time(), AnswerCost.WHAT_IF, model -> {
                    find(router, model.network(), prefix);
                    return PrefixCuts.of(model.network(), prefix, progress.start());
                }));
    }

    private static IpPrefix prefix(String address, String length) {
        return requireNonNull(Query.read("prefix", address + "/" + length, Syntaxes.IP_PREFIX));
    }

    /** Throws a 404 unless it is advertised or watched. */
    private static AdvertisedPrefix find(RunningRouter router, Network network, IpPrefix prefix) {
        AdvertisedPrefix found = new Prefixes(network, WatchedPrefix.of(router.config()))
                .describe(List.of(prefix))
                .get(0);
        if (found.watched() == null && network.advertisements(prefix).isEmpty()) {
            throw Problem.notFound("No router advertises " + prefix);
        }
        return found;
    }

    private List<Tenures.Tenure> tenures(
            Source source, Network network, AdvertisedPrefix advertised, @Nullable Instant at) {
        List<String> routers = advertised.advertisers().stream()
                .map(AdvertisedPrefix.PrefixAdvertiser::router)
                .distinct()
                .toList();
        // A capture sees each LSP only when it is next flooded.
        Predicate<String> seenWhole = router -> source.feed().isPresent()
                || network.lsps(network.routers().get(network.index(Network.id(router))))
                                .size()
                        == 1;
        var filter = new ChangeTable.Filter(
                Tenures.KINDS, null, at == null ? null : at.plusMillis(1), Set.copyOf(routers), null, null);
        return history.query(source, key -> {
            var tenures = new Tenures(IpPrefix.parse(advertised.prefix()), seenWhole);
            changes.forEach(key, filter, 0, tenures::add);
            Instant start = versions.span(key).from();
            return routers.stream().map(router -> tenures.of(router, start)).toList();
        });
    }
}
