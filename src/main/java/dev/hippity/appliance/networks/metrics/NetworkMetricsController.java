package dev.hippity.appliance.networks.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hippity.analysis.audit.FindingKind;
import dev.hippity.analysis.impact.WatchedPrefix;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.prefixes.Prefixes;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.changes.Incidents;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.incidents.IncidentTable;
import dev.hippity.appliance.networks.questions.Dated;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.routers.RunningRouter;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Networks")
class NetworkMetricsController {
    private final Sources sources;
    private final Networks networks;
    private final History history;
    private final ChangeTable changes;
    private final VersionTable versions;
    private final AuditMetrics audit;
    private final CoverageMetrics coverage;
    private final Incidents incidents;
    private final Map<String, DownsFollower> followers = new ConcurrentHashMap<>();

    NetworkMetricsController(
            Sources sources,
            Networks networks,
            History history,
            ChangeTable changes,
            VersionTable versions,
            AuditMetrics audit,
            CoverageMetrics coverage,
            Incidents incidents) {
        this.coverage = coverage;
        this.incidents = incidents;
        this.sources = sources;
        this.networks = networks;
        this.history = history;
        this.changes = changes;
        this.versions = versions;
        this.audit = audit;
    }

    /** Every Prometheus reads this format, whichever it asks for first. */
    @GetMapping("/api/v1/networks/{id}/metrics")
    @Operation(summary = "The whole network for Prometheus: routers, links, watched prefixes, findings and incidents")
    @ApiResponse(
            responseCode = "200",
            description = "OK",
            content = @Content(mediaType = "text/plain", schema = @Schema(type = "string")))
    void getNetworkMetrics(RunningRouter router, @PathVariable String id, HttpServletResponse response)
            throws IOException {
        Source source = sources.find(id, router);
        Map<FindingKind, Long> findings = audit.counts(source);
        CoverageMetrics.Series protection = coverage.series(source);
        List<WatchedPrefix> watched = WatchedPrefix.of(router.config());
        List<Incident> open = open(source, router);
        Dated<NetworkSeries> series = networks.ask(
                source,
                null,
                AnswerCost.FINDINGS,
                model -> new NetworkSeries(
                        follower(source).view(model.network()),
                        new Prefixes(model.network(), watched).watched(),
                        new IncidentSeries(open, model.network(), watched)));
        response.setContentType(Exposition.TYPE);
        var out = new Exposition(new OutputStreamWriter(response.getOutputStream(), UTF_8));
        try {
            out.gauge("isis_network_stale", "1 while the source has lost sight of its network.");
            out.sample(series.staleSince() != null);
            series.answer().write(out);
            out.gauge("isis_network_findings", "What the audit finds.");
            findings.forEach((kind, count) -> out.sample(
                    count, "kind", kind.toString(), "severity", kind.severity().toString()));
            protection.write(out);
            out.flush();
        } catch (UncheckedIOException callerHasGone) {
            throw callerHasGone.getCause();
        }
    }

    private List<Incident> open(Source source, RunningRouter router) {
        if (source.feed().isPresent()) {
            return incidents.unresolved(source);
        }
        var filter = new IncidentTable.Filter(Set.of(Incident.State.OPEN), Set.of(), Set.of(), null, null);
        return incidents
                .page(source, router, filter, new PageRequest(PageRequest.HIGHEST_LIMIT, null))
                .items();
    }

    /** An import's history is read anew each time, so that nothing of it outlasts it. */
    private DownsFollower follower(Source source) {
        Function<String, DownsFollower> create = key -> new DownsFollower(source, history, changes, versions);
        return source.feed().isEmpty() ? create.apply(source.key()) : followers.computeIfAbsent(source.key(), create);
    }
}
