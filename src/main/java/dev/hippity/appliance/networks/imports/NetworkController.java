package dev.hippity.appliance.networks.imports;

import static java.util.Objects.requireNonNullElse;

import dev.hippity.analysis.importer.model.CapturePart;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.networks.Models;
import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.jobs.Jobs;
import dev.hippity.appliance.networks.planning.UploadSpool;
import dev.hippity.appliance.networks.questions.GivenNames;
import dev.hippity.appliance.networks.questions.NetworkSummaries;
import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.networks.sources.ImportDryRun;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.networks.sources.StoredNetworks;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.RecordBodies;
import dev.hippity.appliance.rest.RequestPart;
import dev.hippity.appliance.rest.Times;
import dev.hippity.appliance.rest.Upload;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.security.OpenToOperators;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.attribute.Syntaxes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import tools.jackson.databind.json.JsonMapper;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks")
public class NetworkController {
    private static final Scalar<CapturePart> PART = Scalar.choice(CapturePart.class);

    record Renaming(@Nullable String name) {}

    private final Sources sources;
    private final NetworkSummaries summaries;
    private final Imports imports;
    private final StoredNetworks stored;
    private final UploadSpool spool;
    private final Models models;
    private final Jobs jobs;
    private final JsonMapper json;

    NetworkController(
            Sources sources,
            NetworkSummaries summaries,
            Imports imports,
            StoredNetworks stored,
            UploadSpool spool,
            Models models,
            Jobs jobs,
            JsonMapper json) {
        this.sources = sources;
        this.summaries = summaries;
        this.imports = imports;
        this.stored = stored;
        this.spool = spool;
        this.models = models;
        this.jobs = jobs;
        this.json = json;
    }

    @Bean
    static RequestPart<Query.Moment> momentPart() {
        return new RequestPart<>(
                Query.Moment.class,
                request -> new Query.Moment(Query.time("at", RequestPart.query(request, "at", Syntaxes.TEXT))),
                List.of(RequestPart.Input.query("at", Times.SYNTAX, "Ask about the network as it was at this time.")));
    }

    @GetMapping
    @Operation(summary = "The networks: live, lab in a lab, those of BGP-LS, the imports and the snapshots")
    Page<NetworkSummary> listNetworks(RunningRouter router, PageRequest page) {
        return page.of(summaries.all(router));
    }

    @OpenToOperators
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary =
                    "Import a capture, a printout or a planning file, which is the body or the one file of a multipart form")
    @io.swagger.v3.oas.annotations.parameters.RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/octet-stream",
                            schema = @Schema(type = "string", format = "binary")))
    ResponseEntity<NetworkSummary> importNetwork(
            @RequestParam(required = false) @Nullable String name,
            @Parameter(
                            description = "Of a capture, only the LSPs or only the BGP-LS sessions.",
                            schema = @Schema(allowableValues = {"all", "lsps", "bgpLs"}))
                    @RequestParam(required = false)
                    @Nullable
                    String from,
            DryRun dryRun,
            Upload upload) {
        CapturePart part = requireNonNullElse(Query.read("from", from, PART), CapturePart.ALL);
        String given = GivenNames.inQuery(name);
        NetworkSummary first = spool.receive(
                upload, Set.of("name"), (form, file) -> imports.add(GivenNames.of(given, form), file, part, dryRun));
        return ResponseEntity.created(ServletUriComponentsBuilder.fromCurrentRequestUri()
                        .pathSegment(first.id())
                        .build()
                        .toUri())
                .body(first);
    }

    @GetMapping("/{id}")
    @Operation(summary = "A network")
    NetworkSummary getNetwork(RunningRouter router, @PathVariable String id) {
        return summaries.of(sources.find(id, router));
    }

    @OpenToOperators
    @PatchMapping("/{id}")
    @Operation(summary = "Rename a stored network")
    @io.swagger.v3.oas.annotations.parameters.RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = Renaming.class)))
    NetworkSummary renameNetwork(RunningRouter router, @PathVariable String id, DryRun dryRun, Document body) {
        String name = GivenNames.required(
                RecordBodies.read(json, body, Renaming.class).name());
        Source source = sources.find(id, router);
        if (source.feed().isPresent()) {
            throw Problem.conflict("Only a stored network can be renamed");
        }
        NetworkSummary renamed = summaries.of(source).named(name);
        if (dryRun.asked()) {
            throw ImportDryRun.finished(List.of(renamed));
        }
        stored.replace(renamed);
        return renamed;
    }

    @OpenToOperators
    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete an import or a snapshot, with its history")
    void deleteNetwork(RunningRouter router, @PathVariable String id, DryRun dryRun) {
        Source source = sources.find(id, router);
        if (source.feed().isPresent()) {
            throw Problem.conflict("Only an import or a snapshot can be deleted");
        }
        if (dryRun.asked()) {
            throw ImportDryRun.finished(List.of(summaries.of(source)));
        }
        stored.delete(id);
        jobs.forget(id);
        models.forget(id);
    }
}
