package dev.hippity.appliance.networks.planning;

import dev.hippity.analysis.demands.Gravity;
import dev.hippity.analysis.demands.MatrixFile;
import dev.hippity.analysis.demands.NewMatrix;
import dev.hippity.analysis.table.BadFileException;
import dev.hippity.analysis.table.Rates;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.inventory.Inventories;
import dev.hippity.appliance.networks.questions.GivenNames;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.sources.ImportSource;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.Upload;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.security.OpenToOperators;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}/traffic-matrices")
class TrafficMatrixController {
    /** The file, and its text. */
    private static final int OCTETS_PER_OCTET = 3;

    private static final int OCTETS_PER_LISTED_DEMAND = 240;

    /** The matrix that would be stored or deleted. */
    record MatrixDryRun(boolean dryRun, MatrixSummary trafficMatrix) {}

    private final Sources sources;
    private final Networks networks;
    private final TrafficMatrices matrices;
    private final Inventories inventories;
    private final UploadSpool spool;
    private final WorkMemory memory;

    TrafficMatrixController(
            Sources sources,
            Networks networks,
            TrafficMatrices matrices,
            Inventories inventories,
            UploadSpool spool,
            WorkMemory memory) {
        this.sources = sources;
        this.networks = networks;
        this.matrices = matrices;
        this.inventories = inventories;
        this.spool = spool;
        this.memory = memory;
    }

    @GetMapping
    @Operation(summary = "A network's traffic matrices; a snapshot also has those of its source")
    Page<MatrixSummary> listTrafficMatrices(RunningRouter router, @PathVariable String id, PageRequest page) {
        return page.of(matrices.of(sources.find(id, router)));
    }

    @OpenToOperators
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Store a traffic matrix from a CSV or REPETITA file, or estimate one")
    @RequestBody(
            content =
                    @Content(
                            mediaType = "application/octet-stream",
                            schema = @Schema(type = "string", format = "binary")))
    ResponseEntity<MatrixSummary> addTrafficMatrix(
            RunningRouter router,
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String name,
            @Parameter(description = "With no body: estimate a matrix of this total rate, such as 400G.")
                    @RequestParam(required = false)
                    @Nullable
                    String gravity,
            @Parameter(description = "The unit of a file's bare numbers, such as Mbit/s, where it names none.")
                    @RequestParam(required = false)
                    @Nullable
                    String unit,
            DryRun dryRun,
            Upload upload) {
        Source source = sources.find(id, router);
        String bare = Objects.requireNonNullElse(unit, "").strip();
        parameter("unit", () -> Rates.factor(bare));
        MatrixSummary added = spool.receive(upload, Set.of("name"), (form, body) -> {
            String given = GivenNames.of(name, form);
            byte[] file = whole(body);
            NewMatrix matrix = gravity == null ? read(source, file, bare) : estimate(source, gravity, file, bare);
            return matrices.add(
                    source, Objects.requireNonNullElse(given, gravity == null ? "traffic" : "gravity"), matrix, dryRun);
        });
        finishIf(dryRun, added);
        return ResponseEntity.created(ServletUriComponentsBuilder.fromCurrentRequestUri()
                        .pathSegment(added.id())
                        .build()
                        .toUri())
                .body(added);
    }

    @GetMapping("/{matrix}")
    @Operation(summary = "A traffic matrix, by its ID or name")
    MatrixSummary getTrafficMatrix(RunningRouter router, @PathVariable String id, @PathVariable String matrix) {
        return find(sources.find(id, router), matrix);
    }

    @GetMapping("/{matrix}/demands")
    @Operation(summary = "The demands of a traffic matrix")
    Page<DemandList.Demand> listDemands(
            RunningRouter router, @PathVariable String id, @PathVariable String matrix, PageRequest page) {
        Source source = sources.find(id, router);
        MatrixSummary found = find(source, matrix);
        return networks.ask(source, null, AnswerCost.PATHS, model -> {
                    memory.take(
                            WorkMemory.Use.ANSWER,
                            OCTETS_PER_LISTED_DEMAND * Math.min(page.limit(), found.demandCount()));
                    return page.of(new DemandList(matrices.demands(found), model.network()));
                })
                .answer();
    }

    @OpenToOperators
    @DeleteMapping("/{matrix}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a traffic matrix")
    void deleteTrafficMatrix(
            RunningRouter router, @PathVariable String id, @PathVariable String matrix, DryRun dryRun) {
        Source source = sources.find(id, router);
        MatrixSummary found = find(source, matrix);
        Lineage.checkOwn(source, found.network(), "traffic matrix");
        finishIf(dryRun, found);
        matrices.delete(found);
    }

    private NewMatrix read(Source source, byte[] file, String unit) {
        if (file.length == 0) {
            throw Problem.badRequest("The body is empty. Send a file of demands, or give gravity, as in ?gravity=400G");
        }
        boolean graph = source instanceof ImportSource stored
                && "repetita".equalsIgnoreCase(stored.summary().format());
        try {
            return networks.ask(
                            source,
                            null,
                            AnswerCost.PATHS,
                            model -> MatrixFile.read(
                                    file,
                                    unit,
                                    model.nodeLookup(),
                                    graph,
                                    octets -> memory.take(WorkMemory.Use.FILE, octets)))
                    .answer();
        } catch (BadFileException e) {
            throw Problem.badRequest(String.valueOf(e.getMessage()));
        }
    }

    private NewMatrix estimate(Source source, String gravity, byte[] file, String unit) {
        if (file.length > 0 || !unit.isEmpty()) {
            throw Problem.badRequest("gravity estimates a matrix, so it takes no body and no unit")
                    .at("gravity");
        }
        double total = parameter("gravity", () -> Rates.parse(gravity));
        if (total < 1) {
            throw Problem.badRequest("gravity must be at least 1 bit/s").at("gravity");
        }
        Inventory inventory = inventories.of(source);
        return networks.ask(
                        source, null, AnswerCost.PATHS, model -> Gravity.estimate(model.network(), inventory, total))
                .answer();
    }

    private byte[] whole(InputStream spooled) {
        try {
            memory.take(WorkMemory.Use.FILE, (long) OCTETS_PER_OCTET * spooled.available());
            return spooled.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private MatrixSummary find(Source source, String matrix) {
        return matrices.summary(source, matrix).orElseThrow(() -> Problem.noSuch("traffic matrix", matrix));
    }

    private static <T> T parameter(String name, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest(name + " " + e.getMessage()).at(name);
        }
    }

    private static void finishIf(DryRun dryRun, MatrixSummary matrix) {
        if (dryRun.asked()) {
            throw new DryRun.Finished(ResponseEntity.ok(new MatrixDryRun(true, matrix)));
        }
    }
}
