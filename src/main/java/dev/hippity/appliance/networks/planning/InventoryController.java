package dev.hippity.appliance.networks.planning;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hippity.analysis.inventory.InventoryFile;
import dev.hippity.analysis.inventory.InventoryListing;
import dev.hippity.analysis.table.BadFileException;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.appliance.exports.Tables;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.inventory.Inventories;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.Upload;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.security.OpenToOperators;
import dev.hippity.appliance.store.Store;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}/inventory")
class InventoryController {
    /** Of each octet of a file, as text, as entries and in the reply. */
    private static final int COPIES = 30;

    /** The inventory that the request would leave. */
    record InventoryDryRun(boolean dryRun, @JsonUnwrapped InventoryListing inventory) {}

    private enum Format {
        JSON,
        CSV
    }

    private final Sources sources;
    private final Networks networks;
    private final Inventories inventories;
    private final Store store;
    private final WorkMemory memory;

    InventoryController(Sources sources, Networks networks, Inventories inventories, WorkMemory memory, Store store) {
        this.store = store;
        this.sources = sources;
        this.networks = networks;
        this.inventories = inventories;
        this.memory = memory;
    }

    @GetMapping
    @Operation(summary = "What LSPs do not say of links and routers; format is json, or csv that can be put back")
    InventoryListing getInventory(
            RunningRouter router,
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String format,
            Tables tables) {
        boolean csv = Query.choice("format", format, tables.accepted() ? Format.CSV : Format.JSON) == Format.CSV;
        tables.choose(csv, "entries");
        Source source = sources.find(id, router);
        // One that could not be read must not look empty.
        store.check();
        InventoryListing listing = networks.ask(
                        source,
                        null,
                        AnswerCost.MAP,
                        model -> InventoryListing.of(inventories.of(source), model.network(), List.of()))
                .answer();
        if (csv) {
            tables.send(InventoryListing.CsvRow.class, listing.rows(), null);
        }
        return listing;
    }

    @OpenToOperators
    @PutMapping
    @Operation(summary = "Replace the inventory with a CSV of capacities, SRLGs, circuit IDs, sites and coordinates")
    @RequestBody(
            required = true,
            content = @Content(mediaType = "text/csv", schema = @Schema(type = "string", format = "binary")))
    InventoryListing putInventory(RunningRouter router, @PathVariable String id, DryRun dryRun, Upload upload) {
        Source source = sources.find(id, router);
        byte[] file = receive(upload);
        return networks.ask(source, null, AnswerCost.MAP, model -> {
                    InventoryFile.Read read;
                    try {
                        read = InventoryFile.read(file, model.lookup(), inventories.of(source));
                    } catch (BadFileException e) {
                        throw Problem.badRequest(String.valueOf(e.getMessage()));
                    }
                    InventoryListing listing = InventoryListing.of(read.inventory(), model.network(), read.warnings());
                    finishIfDry(dryRun, listing);
                    inventories.put(
                            source, read.inventory(), model.network().routers().size());
                    return listing;
                })
                .answer();
    }

    @OpenToOperators
    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Empty the inventory; the map's layout stays")
    void deleteInventory(RunningRouter router, @PathVariable String id, DryRun dryRun) {
        Source source = sources.find(id, router);
        store.check();
        finishIfDry(dryRun, new InventoryListing(List.of(), List.of(), List.of()));
        inventories.put(source, Inventory.NONE, 0);
    }

    private static void finishIfDry(DryRun dryRun, InventoryListing listing) {
        if (dryRun.asked()) {
            throw new DryRun.Finished(ResponseEntity.ok(new InventoryDryRun(true, listing)));
        }
    }

    private byte[] receive(Upload upload) {
        var file = new ByteArrayOutputStream();
        upload.read(Set.of(), piece -> {
            if (file.size() + piece.length > InventoryFile.LARGEST) {
                throw Problem.tooLarge("An inventory's file has at most " + (InventoryFile.LARGEST >> 20) + " MiB");
            }
            memory.take(WorkMemory.Use.FILE, (long) COPIES * piece.length);
            file.writeBytes(piece);
        });
        return file.toByteArray();
    }
}
