package dev.hippity.appliance.networks.questions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hippity.analysis.audit.Audit;
import dev.hippity.analysis.audit.Finding;
import dev.hippity.analysis.audit.FindingKind;
import dev.hippity.analysis.export.Dot;
import dev.hippity.analysis.export.GraphMl;
import dev.hippity.analysis.export.LabFile;
import dev.hippity.analysis.export.NetworkMap;
import dev.hippity.analysis.paths.PathMetric;
import dev.hippity.analysis.paths.Paths;
import dev.hippity.appliance.document.LongYaml;
import dev.hippity.appliance.exports.Tables;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Model;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.inventory.Inventories;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.rest.Attachments;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.isis.Level;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}")
class QuestionController {
    private static final String GRAPHML = "application/graphml+xml";
    private static final String DOT = "text/vnd.graphviz";

    private enum Format {
        JSON(AnswerCost.MAP),
        GRAPHML(AnswerCost.MAP_AS_TEXT),
        DOT(AnswerCost.MAP_AS_TEXT),
        CSV(AnswerCost.MAP),
        LAB(AnswerCost.LAB_FILE);

        private final AnswerCost answer;

        Format(AnswerCost answer) {
            this.answer = answer;
        }
    }

    private final Sources sources;
    private final Networks networks;
    private final History history;
    private final Inventories inventories;
    private final NetworkSummaries summaries;

    QuestionController(
            Sources sources, Networks networks, History history, NetworkSummaries summaries, Inventories inventories) {
        this.inventories = inventories;
        this.sources = sources;
        this.networks = networks;
        this.history = history;
        this.summaries = summaries;
    }

    @GetMapping("/topology")
    @Operation(summary = "Routers, LANs, links, areas and prefixes; format is json, graphml, dot, lab or csv")
    @ApiResponse(
            responseCode = "200",
            description = "OK",
            content = {@Content(mediaType = "application/json", schema = @Schema(implementation = NetworkMap.class))})
    ResponseEntity<Object> getTopology(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            @RequestParam(required = false) @Nullable String level,
            @RequestParam(required = false) @Nullable String format,
            @RequestParam(defaultValue = "true") boolean prefixes,
            Tables tables,
            @Parameter(hidden = true) @RequestHeader(name = "Accept", defaultValue = "") String accept) {
        Level only = Query.level(level);
        Format wanted = Query.choice(
                "format",
                format,
                accept.contains(GRAPHML)
                        ? Format.GRAPHML
                        : accept.contains(DOT) ? Format.DOT : tables.accepted() ? Format.CSV : Format.JSON);
        String table = tables.choose(wanted == Format.CSV, TopologyTables.NAMES.toArray(String[]::new));
        Source source = sources.find(id, router);
        return networks.inTurn(() -> {
            Dated<Model> model =
                    networks.dated(source, at.time(), () -> networks.model(source, at.time(), only, wanted.answer));
            Supplier<Dated<NetworkMap>> map = () -> model.map(
                    each -> NetworkMap.of(each.network(), each.linkNames(), prefixes, inventories.of(source)));
            return switch (wanted) {
                case JSON -> ResponseEntity.ok(map.get());
                case CSV -> ResponseEntity.ok(TopologyTables.send(map.get(), table, tables));
                case GRAPHML ->
                    file(
                            name(source, at, "graphml"),
                            GRAPHML,
                            "<!-- %s -->",
                            map.get().map(GraphMl::of));
                case DOT ->
                    file(name(source, at, "dot"), DOT, "// %s", map.get().map(Dot::of));
                case LAB ->
                    file(
                            name(source, at, "lab.yaml"),
                            "application/yaml",
                            "# %s",
                            model.map(each -> LongYaml.of(
                                    LabFile.of(each.network(), prefixes),
                                    "Export one level, or with prefixes=false.")));
            };
        });
    }

    @GetMapping("/paths")
    @Operation(summary = "The paths from a router to a router, an IP address or an NSAP, and back")
    Dated<Paths> getPaths(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            @RequestParam String from,
            @RequestParam String to,
            @RequestParam(required = false) @Nullable String metric,
            @Parameter(description = "An algorithm of segment routing: 0, 1, or a Flex-Algo from 128.")
                    @RequestParam(required = false)
                    @Nullable
                    String algorithm) {
        PathMetric by = Query.choice("metric", metric, PathMetric.DEFAULT);
        Integer plane = Query.algorithm(algorithm);
        return networks.ask(
                sources.find(id, router),
                at.time(),
                plane == null && by == PathMetric.DEFAULT ? AnswerCost.PATHS : AnswerCost.SEGMENTS,
                model -> by.question(model.nodeLookup(), from, to, plane).answer());
    }

    @GetMapping("/findings")
    @Operation(summary = "The audit's findings, the gravest first")
    Dated<Page<Finding>> listFindings(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            @RequestParam(required = false) @Nullable String kind,
            @RequestParam(required = false) @Nullable String severity,
            PageRequest page) {
        Set<FindingKind> kinds = Query.choices("kind", kind, FindingKind.class);
        Set<Finding.Severity> severities = Query.choices("severity", severity, Finding.Severity.class);
        Source source = sources.find(id, router);
        Dated<List<Finding>> all = networks.ask(
                source,
                at.time(),
                AnswerCost.FINDINGS,
                model -> Audit.of(model.network(), history.contested(source, at.time())));
        return all.map(findings -> page.of(findings.stream()
                .filter(finding -> kinds.isEmpty() || kinds.contains(finding.kind()))
                .filter(finding -> severities.isEmpty() || severities.contains(finding.severity()))
                .toList()));
    }

    private String name(Source source, Query.Moment at, String extension) {
        return Attachments.name(summaries.title(source.id()), at.time(), extension);
    }

    /** A stale one starts with a comment that says so; in XML the declaration has to stay first. */
    private static ResponseEntity<Object> file(String name, String type, String comment, Dated<String> content) {
        var text = new StringBuilder(content.answer());
        if (content.staleSince() != null) {
            text.insert(
                    type.equals(GRAPHML) ? text.indexOf("\n") + 1 : 0,
                    comment.formatted("staleSince: " + content.staleSince()) + "\n");
        }
        return ResponseEntity.ok()
                .header("Content-Type", type + ";charset=UTF-8")
                .header("Content-Disposition", Attachments.disposition(name))
                .body(text.toString().getBytes(UTF_8));
    }
}
