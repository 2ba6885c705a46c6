package dev.hippity.appliance.configuration;

import dev.hippity.appliance.declarations.Declared;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.store.Store;
import dev.hippity.engine.attribute.Printing;
import dev.hippity.engine.attribute.Syntaxes;
import dev.hippity.engine.config.RouterConfig;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Configuration")
@Declared("Configuration")
@RequestMapping("/api/v1/configuration")
class ConfigurationController {
    /** What it takes to go from one revision to another; {@code from} is null before the first. */
    record RevisionDiff(@Nullable Long from, long to, List<Difference> changes, List<String> restarts) {}

    private final Configurations configurations;
    private final Store store;
    private final RevisionTable rows;

    ConfigurationController(Configurations configurations, Store store, RevisionTable rows) {
        this.configurations = configurations;
        this.store = store;
        this.rows = rows;
    }

    @GetMapping
    @Operation(summary = "All that is set, with secrets masked; the ETag is the revision's number")
    ResponseEntity<Map<String, @Nullable Object>> getConfiguration(RunningRouter router) {
        Current current = configurations.current(router);
        return ResponseEntity.ok().eTag(ChangeRequest.etag(current.number())).body(masked(current.config()));
    }

    @PutMapping
    @Operation(summary = "Replace the whole configuration, all or nothing")
    ResponseEntity<Outcome> putConfiguration(ChangeRequest request, Document body) {
        return configurations
                .change(request, before -> body.parse(tree -> RouterConfig.parse(tree, before)))
                .tagged();
    }

    @GetMapping("/revisions")
    @Operation(summary = "The revisions, newest first")
    Page<Revision> listRevisions(RunningRouter router, PageRequest page) {
        long below = Objects.requireNonNullElse(page.after(Syntaxes.COUNT::read), Long.MAX_VALUE);
        return store.call(() -> page.take(
                rows.below(router.name(), below, page.limit() + 1).iterator(),
                rows.count(router.name()),
                revision -> String.valueOf(revision.number())));
    }

    @GetMapping("/revisions/{number}")
    @Operation(summary = "The configuration as it was at a revision")
    Map<String, @Nullable Object> getRevision(RunningRouter router, @PathVariable long number) {
        return masked(find(router, number).config());
    }

    @GetMapping("/revisions/{number}/diff")
    @Operation(summary = "What differs in a revision from another, by default the one before it")
    RevisionDiff diffRevision(
            RunningRouter router, @PathVariable long number, @RequestParam(required = false) @Nullable Long from) {
        RouterConfig to = find(router, number).config();
        Optional<RevisionRow> base = from == null
                ? store.call(() -> rows.latestBelow(router.name(), number))
                : Optional.of(find(router, from));
        Comparison comparison = Comparison.of(base.map(RevisionRow::config).orElse(null), to);
        return new RevisionDiff(
                base.map(row -> row.summary().number()).orElse(null),
                number,
                comparison.changes(),
                comparison.restarts());
    }

    @PostMapping("/revisions/{number}/actions/rollback")
    @Operation(summary = "Run an earlier revision again, as a new one")
    ResponseEntity<Outcome> rollBack(ChangeRequest request, @PathVariable long number) {
        RouterConfig earlier = find(request.router(), number).config();
        return configurations.change(request, before -> earlier).tagged();
    }

    private RevisionRow find(RunningRouter router, long number) {
        return store.call(() -> rows.find(router.name(), number))
                .orElseThrow(() -> Problem.notFound("There is no revision " + number));
    }

    private static Map<String, @Nullable Object> masked(RouterConfig config) {
        return config.document().print(Printing.EXPLICIT);
    }
}
