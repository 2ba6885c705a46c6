package dev.hippity.appliance.networks.planning;

import dev.hippity.analysis.whatif.WhatIfQuestion;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.planning.SavedScenarios.SavedScenario;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.rest.DryRun;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.RecordBodies;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.security.OpenToOperators;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.attribute.Syntaxes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}/scenarios")
class ScenarioController {
    private static final Scalar.Text<String> NAME = Syntaxes.matching(
            "a name", "drain core1", "[^\\p{Cc}/\\\\;%]{1,100}", "it has 1 to 100 characters, and none of / \\ ; %");

    /** The scenario that would be saved or deleted. */
    record ScenarioDryRun(boolean dryRun, SavedScenario scenario) {}

    private final Sources sources;
    private final Networks networks;
    private final Plans plans;
    private final SavedScenarios scenarios;
    private final JsonMapper json;

    ScenarioController(Sources sources, Networks networks, Plans plans, SavedScenarios scenarios, JsonMapper json) {
        this.sources = sources;
        this.networks = networks;
        this.plans = plans;
        this.scenarios = scenarios;
        this.json = json;
    }

    @GetMapping
    @Operation(summary = "A network's saved scenarios; a snapshot also has those of its source")
    Page<SavedScenario> listScenarios(RunningRouter router, @PathVariable String id, PageRequest page) {
        return page.byName(scenarios.of(sources.find(id, router)), SavedScenario::name);
    }

    @GetMapping("/{name}")
    @Operation(summary = "A saved scenario")
    SavedScenario getScenario(RunningRouter router, @PathVariable String id, @PathVariable String name) {
        return find(sources.find(id, router), name);
    }

    @OpenToOperators
    @PutMapping("/{name}")
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = WhatIfQuestion.class)))
    @Operation(summary = "Check a what-if's body and save it, in place of any of that name; 201 if it is new")
    ResponseEntity<SavedScenario> saveScenario(
            RunningRouter router, @PathVariable String id, @PathVariable String name, DryRun dryRun, Document body) {
        Query.read("name", name, NAME);
        WhatIfQuestion question = RecordBodies.read(json, body, WhatIfQuestion.class);
        Source source = sources.find(id, router);
        SavedScenario scenario = networks.ask(source, null, AnswerCost.WHAT_IF, model -> {
                    question.check(plans.resolve(source, model, question));
                    return new SavedScenario(name, source.id(), Instant.now().truncatedTo(ChronoUnit.MILLIS), question);
                })
                .answer();
        boolean isNew = scenarios.save(source, scenario, dryRun);
        finishIf(dryRun, scenario);
        return ResponseEntity.status(isNew ? HttpStatus.CREATED : HttpStatus.OK).body(scenario);
    }

    @OpenToOperators
    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a saved scenario")
    void deleteScenario(RunningRouter router, @PathVariable String id, @PathVariable String name, DryRun dryRun) {
        Source source = sources.find(id, router);
        SavedScenario found = find(source, name);
        Lineage.checkOwn(source, found.network(), "scenario");
        finishIf(dryRun, found);
        scenarios.delete(found);
    }

    private SavedScenario find(Source source, String name) {
        return scenarios.find(source, name).orElseThrow(() -> Problem.noSuch("scenario", name));
    }

    private static void finishIf(DryRun dryRun, SavedScenario scenario) {
        if (dryRun.asked()) {
            throw new DryRun.Finished(ResponseEntity.ok(new ScenarioDryRun(true, scenario)));
        }
    }
}
