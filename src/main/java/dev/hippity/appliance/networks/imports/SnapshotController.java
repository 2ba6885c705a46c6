package dev.hippity.appliance.networks.imports;

import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.questions.GivenNames;
import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.appliance.rest.RecordBodies;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.security.OpenToOperators;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import tools.jackson.databind.json.JsonMapper;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}/snapshots")
class SnapshotController {
    record NewSnapshot(String name) {}

    private final Sources sources;
    private final Snapshots snapshots;
    private final JsonMapper json;

    SnapshotController(Sources sources, Snapshots snapshots, JsonMapper json) {
        this.sources = sources;
        this.snapshots = snapshots;
        this.json = json;
    }

    @OpenToOperators
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Store the network as it is, or was, as a network of kind snapshot")
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = NewSnapshot.class)))
    ResponseEntity<NetworkSummary> takeSnapshot(
            RunningRouter router, @PathVariable String id, Query.Moment at, DryRun dryRun, Document body) {
        String name = GivenNames.required(
                RecordBodies.read(json, body, NewSnapshot.class).name());
        NetworkSummary snapshot = snapshots.take(sources.find(id, router), at.time(), name, dryRun);
        return ResponseEntity.created(ServletUriComponentsBuilder.fromCurrentContextPath()
                        .pathSegment("api", "v1", "networks", snapshot.id())
                        .build()
                        .toUri())
                .body(snapshot);
    }
}
