package dev.hippity.appliance.networks.whatif;

import static java.util.Objects.requireNonNullElse;

import dev.hippity.analysis.whatif.FailureSweep;
import dev.hippity.analysis.whatif.Weakness;
import dev.hippity.analysis.whatif.WhatIfQuestion;
import dev.hippity.analysis.whatif.WorstCase;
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
import dev.hippity.appliance.reports.ReportSubject;
import dev.hippity.appliance.reports.SweepReport;
import dev.hippity.appliance.rest.OptionalBody;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.RecordBodies;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.security.OpenToViewers;
import dev.hippity.engine.attribute.AttributePath;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}/sweeps")
@EnableConfigurationProperties(AnalysisSettings.class)
class SweepController {
    /**
     * The rankings are empty until it is done.
     *
     * @param problem why it failed
     * @param scenario the changes that each failure comes on top of
     * @param scenarioLostCount the pairs that those lose by themselves, and that no row counts; null until it is done
     * @param staleSince that of the network when the sweep was started
     * @param pairs with a depth of 2, the 1,000 weakest pairs of failures
     * @param worstCases with a traffic matrix, each direction of each link under its worst failure
     */
    record Sweep(
            String id,
            String network,
            Job.State state,
            double progress,
            int failures,
            List<Weakness> links,
            List<Weakness> routers,
            @Nullable String problem,
            @Nullable WhatIfQuestion scenario,
            @Nullable Long scenarioLostCount,
            List<String> notes,
            @Nullable Instant staleSince,
            List<Weakness> srlgs,
            List<Weakness> pairs,
            List<WorstCase> worstCases,
            String caller) {}

    private record Order(String network, @Nullable WhatIfQuestion scenario, int failures, ReportSubject subject) {
        /** An empty table of what was not tried would say that nothing is weak. */
        boolean gives(String table) {
            return switch (table) {
                case "worstCases" -> scenario != null && scenario.trafficMatrix() != null;
                case "pairs" -> scenario != null && Objects.equals(scenario.depth(), 2);
                default ->
                    scenario == null
                            || scenario.failures() == null
                            || scenario.failures().stream()
                                    .anyMatch(kind -> kind.toString().equals(table));
            };
        }
    }

    private final Sources sources;
    private final Networks networks;
    private final Plans plans;
    private final WorkMemory memory;
    private final Jobs jobs;
    private final JsonMapper json;
    private final Job.Kind<Order, FailureSweep.Ranking> kind;

    SweepController(
            Sources sources,
            Networks networks,
            Plans plans,
            WorkMemory memory,
            Jobs jobs,
            AnalysisSettings settings,
            JsonMapper json) {
        this.json = json;
        this.sources = sources;
        this.networks = networks;
        this.plans = plans;
        this.memory = memory;
        this.jobs = jobs;
        this.kind = new Job.Kind<>("sweep", settings.sweepTime());
    }

    @PostMapping
    @OpenToViewers
    @ResponseStatus(HttpStatus.ACCEPTED)
    @RequestBody(
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = WhatIfQuestion.class)))
    @Operation(
            summary =
                    "Start trying every single failure, or every two, on top of the changes of a what-if's body if there is one")
    Sweep startSweep(RunningRouter router, @PathVariable String id, Query.Moment at, OptionalBody body) {
        WhatIfQuestion scenario = scenario(body.document());
        WhatIfQuestion question =
                requireNonNullElse(scenario, new WhatIfQuestion(null, null, null, null, null, null, null));
        Source source = sources.find(id, router);
        List<String> lacking = plans.notes(source);
        Dated<FailureSweep> sweep = networks.ask(
                source,
                at.time(),
                AnswerCost.SWEEP,
                model -> question.sweep(plans.resolve(source, model, question), memory.capacity() / 3));
        memory.take(WorkMemory.Use.ANSWER, sweep.answer().memory());
        var job = new Job<>(
                kind,
                source.key(),
                new Order(id, scenario, sweep.answer().failures(), Subjects.of(source, at.time(), sweep.staleSince())));
        jobs.start(job, progress -> sweep.answer().run(progress).noting(lacking));
        return describe(job);
    }

    @GetMapping
    @Operation(summary = "A network's recent sweeps")
    Page<Sweep> listSweeps(RunningRouter router, @PathVariable String id, PageRequest page) {
        return page.of(jobs.of(kind, sources.key(id, router))).map(SweepController::describe);
    }

    @GetMapping("/{sweep}")
    @Operation(summary = "A sweep's progress, and at the end the weakest links and routers")
    Sweep getSweep(@PathVariable String id, @PathVariable String sweep, Export export) {
        String table = export.table("links", "routers", "srlgs", "pairs", "worstCases");
        var job = find(id, sweep);
        Order plan = job.plan();
        return export.reply(describe(job), () -> SweepReport.of(plan.subject, plan.scenario, finished(job)), csv -> {
            FailureSweep.Ranking ranking = finished(job);
            Instant staleSince = plan.subject.staleSince();
            if (!plan.gives(table)) {
                throw Problem.badRequest(
                                "This sweep has no such table: see the failures, depth and trafficMatrix of its body")
                        .at("table");
            }
            switch (table) {
                case "links" -> csv.send(Weakness.class, ranking.links(), staleSince);
                case "routers" -> csv.send(Weakness.class, ranking.routers(), staleSince);
                case "srlgs" -> csv.send(Weakness.class, ranking.srlgs(), staleSince);
                case "pairs" -> csv.send(Weakness.class, ranking.pairs(), staleSince);
                default -> csv.send(WorstCase.class, ranking.worstCases(), staleSince);
            }
        });
    }

    @DeleteMapping("/{sweep}")
    @OpenToViewers
    @Operation(summary = "Cancel a sweep")
    Sweep cancelSweep(@PathVariable String id, @PathVariable String sweep) {
        var job = find(id, sweep);
        job.checkCallersToEnd();
        jobs.cancel(job);
        return describe(job);
    }

    private @Nullable WhatIfQuestion scenario(@Nullable Document body) {
        if (body == null || body.tree().isEmpty()) {
            return null;
        }
        WhatIfQuestion question = RecordBodies.read(json, body, WhatIfQuestion.class);
        if (question.from() != null || question.to() != null) {
            throw AttributePath.ROOT
                    .key(question.from() == null ? "to" : "from")
                    .invalid("has no place in a sweep, which covers all pairs; ask a what-if for one pair's paths");
        }
        return question;
    }

    /** A sweep's own ID says which of a lab's routers it belongs to, so the caller need not. */
    private Job<Order, FailureSweep.Ranking> find(String network, String id) {
        return jobs.find(kind, id)
                .filter(job -> job.plan().network.equals(network))
                .orElseThrow(() -> Problem.noSuch("sweep", id));
    }

    /** A file of empty rankings would say that nothing is weak. */
    private static FailureSweep.Ranking finished(Job<Order, FailureSweep.Ranking> job) {
        Job.Outcome<FailureSweep.Ranking> outcome = job.outcome();
        FailureSweep.Ranking ranking = outcome.result();
        if (ranking == null) {
            throw Problem.conflict("Only a sweep that is done can be exported; this one's state is " + outcome.state());
        }
        return ranking;
    }

    private static Sweep describe(Job<Order, FailureSweep.Ranking> job) {
        Job.Outcome<FailureSweep.Ranking> outcome = job.outcome();
        var ranking = Objects.requireNonNullElse(outcome.result(), new FailureSweep.Ranking(List.of(), List.of()));
        Order plan = job.plan();
        return new Sweep(
                job.id(),
                plan.network,
                outcome.state(),
                job.progress().progress(),
                plan.failures,
                ranking.links(),
                ranking.routers(),
                outcome.problem(),
                plan.scenario,
                outcome.result() == null ? null : ranking.scenarioLostCount(),
                ranking.notes(),
                plan.subject.staleSince(),
                ranking.srlgs(),
                ranking.pairs(),
                ranking.worstCases(),
                job.caller().name());
    }
}
