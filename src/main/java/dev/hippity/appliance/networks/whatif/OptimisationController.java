package dev.hippity.appliance.networks.whatif;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hippity.analysis.optimiser.Goal;
import dev.hippity.analysis.optimiser.Optimiser;
import dev.hippity.analysis.optimiser.Proposal;
import dev.hippity.analysis.optimiser.RouterLines;
import dev.hippity.analysis.whatif.WhatIfQuestion;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.CircuitNames;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.jobs.AnalysisSettings;
import dev.hippity.appliance.networks.jobs.Job;
import dev.hippity.appliance.networks.jobs.Jobs;
import dev.hippity.appliance.networks.planning.Plans;
import dev.hippity.appliance.networks.questions.Dated;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.RecordBodies;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.security.OpenToViewers;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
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
@RequestMapping("/api/v1/networks/{id}/optimisations")
class OptimisationController {
    /** How long a request to stop waits for the pruning and the check. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** A what-if's body, and what is wanted of the metrics. */
    record OptimisationRequest(
            @JsonUnwrapped WhatIfQuestion scenario,
            @JsonUnwrapped Goal goal) {}

    /**
     * @param state {@code cancelled} once it has been stopped; it keeps its best
     * @param problem why it failed
     * @param goal with its defaults filled in
     * @param configuration the changes by router; none until they are checked
     * @param staleSince that of the network when it was started
     */
    record Optimisation(
            String id,
            String network,
            Job.State state,
            double progress,
            @Nullable String problem,
            WhatIfQuestion scenario,
            Goal goal,
            @JsonUnwrapped Proposal proposal,
            List<RouterLines> configuration,
            @Nullable Instant staleSince,
            String caller) {}

    private record Order(
            String network,
            WhatIfQuestion scenario,
            Goal goal,
            @Nullable Instant staleSince,
            AtomicReference<Proposal> soFar,
            AtomicBoolean begun,
            AtomicBoolean stopped) {}

    private record Prepared(Goal goal, Optimiser optimiser) {}

    private final Sources sources;
    private final Networks networks;
    private final Plans plans;
    private final WorkMemory memory;
    private final Jobs jobs;
    private final JsonMapper json;
    private final Job.Kind<Order, Proposal> kind;

    OptimisationController(
            Sources sources,
            Networks networks,
            Plans plans,
            WorkMemory memory,
            Jobs jobs,
            AnalysisSettings settings,
            JsonMapper json) {
        this.sources = sources;
        this.networks = networks;
        this.plans = plans;
        this.memory = memory;
        this.jobs = jobs;
        this.json = json;
        this.kind = new Job.Kind<>("optimisation", settings.optimisationTime());
    }

    @PostMapping
    @OpenToViewers
    @ResponseStatus(HttpStatus.ACCEPTED)
    @RequestBody(
            required = true,
            content =
                    @Content(
                            mediaType = "application/json",
                            schema = @Schema(implementation = OptimisationRequest.class)))
    @Operation(summary = "Start a search for metrics that lower the highest utilisation; no router is changed")
    Optimisation startOptimisation(RunningRouter router, @PathVariable String id, Query.Moment at, Document body) {
        List<Class<? extends Record>> parts = List.of(WhatIfQuestion.class, Goal.class);
        WhatIfQuestion scenario = RecordBodies.readPart(json, body, WhatIfQuestion.class, parts);
        Goal wanted = RecordBodies.readPart(json, body, Goal.class, parts);
        Source source = sources.find(id, router);
        Dated<Prepared> prepared = networks.ask(source, at.time(), AnswerCost.SWEEP, model -> {
            Goal goal = wanted.within(kind.time());
            return new Prepared(
                    goal,
                    new Optimiser(
                            scenario,
                            plans.resolve(source, model, scenario),
                            goal,
                            CircuitNames.byRouter(model.network(), model.viewpoint())));
        });
        Optimiser optimiser = prepared.answer().optimiser;
        memory.take(WorkMemory.Use.ANSWER, optimiser.memory());
        var order = new Order(
                id,
                scenario,
                prepared.answer().goal,
                prepared.staleSince(),
                new AtomicReference<>(optimiser.nothingYet()),
                new AtomicBoolean(),
                new AtomicBoolean());
        var job = new Job<>(kind, source.key(), order);
        jobs.start(job, progress -> {
            order.begun.set(true);
            return optimiser.run(progress, order.stopped::get, order.soFar::set);
        });
        return describe(job);
    }

    @GetMapping
    @Operation(summary = "A network's recent optimisations")
    Page<Optimisation> listOptimisations(RunningRouter router, @PathVariable String id, PageRequest page) {
        return page.of(jobs.of(kind, sources.key(id, router))).map(OptimisationController::describe);
    }

    @GetMapping("/{optimisation}")
    @Operation(summary = "An optimisation's progress and its best metrics so far")
    Optimisation getOptimisation(@PathVariable String id, @PathVariable String optimisation) {
        return describe(find(id, optimisation));
    }

    @DeleteMapping("/{optimisation}")
    @OpenToViewers
    @Operation(
            summary =
                    "Stop an optimisation, which keeps its best so far; asked again, it also skips the pruning and the check")
    Optimisation stopOptimisation(@PathVariable String id, @PathVariable String optimisation) {
        var job = find(id, optimisation);
        job.checkCallersToEnd();
        if (!job.result().isDone()) {
            if (job.plan().stopped.getAndSet(true) || !job.plan().begun.get()) {
                jobs.cancel(job);
            }
            job.result()
                    .handle((result, cause) -> true)
                    .completeOnTimeout(false, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .join();
        }
        return describe(job);
    }

    private Job<Order, Proposal> find(String network, String id) {
        return jobs.find(kind, id)
                .filter(job -> job.plan().network.equals(network))
                .orElseThrow(() -> Problem.noSuch("optimisation", id));
    }

    private static Optimisation describe(Job<Order, Proposal> job) {
        Job.Outcome<Proposal> outcome = job.outcome();
        Order order = job.plan();
        Proposal proposal = Objects.requireNonNullElse(outcome.result(), order.soFar.get());
        return new Optimisation(
                job.id(),
                order.network,
                outcome.state() == Job.State.DONE && order.stopped.get() ? Job.State.CANCELLED : outcome.state(),
                job.progress().progress(),
                outcome.problem(),
                order.scenario,
                order.goal,
                proposal,
                proposal.checked() ? RouterLines.of(proposal.changes()) : List.of(),
                order.staleSince,
                job.caller().name());
    }
}
