package dev.hippity.appliance.networks.whatif;

import dev.hippity.analysis.whatif.Plan;
import dev.hippity.analysis.whatif.WhatIf;
import dev.hippity.analysis.whatif.WhatIfQuestion;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.exports.Export;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.jobs.AnalysisSettings;
import dev.hippity.appliance.networks.jobs.Job;
import dev.hippity.appliance.networks.jobs.Jobs;
import dev.hippity.appliance.networks.planning.Plans;
import dev.hippity.appliance.networks.questions.Dated;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.networks.sources.Subjects;
import dev.hippity.appliance.reports.WhatIfReport;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.RecordBodies;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.security.OpenToViewers;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.OptionalInt;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}/what-if")
class WhatIfController {
    /** How many what-ifs were running or waiting. */
    record Cancellation(int cancelled) {}

    private record Answered(Plan plan, WhatIf whatIf) {}

    private final Sources sources;
    private final Networks networks;
    private final Plans plans;
    private final Jobs jobs;
    private final JsonMapper json;
    private final WorkMemory memory;
    private final Job.Kind<WhatIfQuestion, Dated<Answered>> kind;

    WhatIfController(
            Sources sources,
            Networks networks,
            Plans plans,
            Jobs jobs,
            AnalysisSettings settings,
            JsonMapper json,
            WorkMemory memory) {
        this.memory = memory;
        this.sources = sources;
        this.networks = networks;
        this.plans = plans;
        this.jobs = jobs;
        this.json = json;
        this.kind = new Job.Kind<>("what-if", settings.whatIfTime());
    }

    @PostMapping
    @OpenToViewers
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = WhatIfQuestion.class)))
    @Operation(
            summary = "What failures, metrics, overload bits, new links and more traffic would do; nothing is changed")
    Dated<WhatIf> askWhatIf(
            RunningRouter router, @PathVariable String id, Query.Moment at, Export export, Document body) {
        WhatIfQuestion question = RecordBodies.read(json, body, WhatIfQuestion.class);
        String table = WhatIfTables.choose(export);
        if (table.equals("demands") && question.demandsOn() == null) {
            throw Problem.badRequest("This table needs demandsOn in the body").at("table");
        }
        Source source = sources.find(id, router);
        Dated<Answered> found = jobs.await(
                new Job<>(kind, source.key(), question),
                progress -> networks.ask(source, at.time(), AnswerCost.WHAT_IF, model -> {
                    Plan plan = plans.resolve(source, model, question);
                    WhatIf answer = question.answer(plan, progress.start(), WhatIf.MOST_LISTED);
                    // Only a first answer tells how much memory the whole of a long table takes.
                    OptionalInt whole = export.format() == Export.Format.CSV
                            ? new WhatIfTables(answer, plan.network()).roomForWhole(table, memory)
                            : OptionalInt.empty();
                    return new Answered(
                            plan, whole.isEmpty() ? answer : question.answer(plan, progress.start(), whole.getAsInt()));
                }));
        Answered answered = found.answer();
        return export.reply(
                found.map(Answered::whatIf),
                () -> WhatIfReport.of(
                        Subjects.of(source, at.time(), found.staleSince()), answered.plan, question, answered.whatIf),
                csv -> new WhatIfTables(answered.whatIf, answered.plan.network()).send(table, csv, found.staleSince()));
    }

    @DeleteMapping
    @OpenToViewers
    @Operation(summary = "Cancel the what-ifs on a network that are running or waiting")
    Cancellation cancelWhatIfs(RunningRouter router, @PathVariable String id) {
        var found = jobs.of(kind, sources.find(id, router).key()).stream()
                .filter(Job::isCallersToEnd)
                .toList();
        found.forEach(jobs::cancel);
        return new Cancellation(found.size());
    }
}
