package dev.hippity.appliance.networks.inventory;

import dev.hippity.appliance.document.Document;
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
import java.util.List;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}/layout")
class LayoutController {
    record Layout(List<Layouts.Place> places) {}

    /** The layout that an edit would leave. */
    record LayoutDryRun(boolean dryRun, List<Layouts.Place> places) {}

    private final Sources sources;
    private final Layouts layouts;
    private final JsonMapper json;

    LayoutController(Sources sources, Layouts layouts, JsonMapper json) {
        this.sources = sources;
        this.layouts = layouts;
        this.json = json;
    }

    @GetMapping
    @Operation(summary = "Where the map draws each node")
    Layout getLayout(RunningRouter router, @PathVariable String id) {
        return new Layout(layouts.of(sources.find(id, router)));
    }

    @OpenToOperators
    @PatchMapping
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = LayoutEdit.class)))
    @Operation(summary = "Move some nodes of the map; the others stay")
    Layout editLayout(RunningRouter router, @PathVariable String id, DryRun dryRun, Document body) {
        LayoutEdit.Checked edit =
                RecordBodies.read(json, body, LayoutEdit.class).checked();
        List<Layouts.Place> places = layouts.edit(sources.find(id, router), edit, dryRun);
        if (dryRun.asked()) {
            throw new DryRun.Finished(ResponseEntity.ok(new LayoutDryRun(true, places)));
        }
        return new Layout(places);
    }
}
