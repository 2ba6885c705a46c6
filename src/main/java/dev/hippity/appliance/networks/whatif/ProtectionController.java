package dev.hippity.appliance.networks.whatif;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hippity.analysis.model.Lookup;
import dev.hippity.analysis.paths.Situation;
import dev.hippity.analysis.protection.Coverage;
import dev.hippity.analysis.protection.MicroLoops;
import dev.hippity.analysis.protection.Protect;
import dev.hippity.analysis.protection.ProtectedRoute;
import dev.hippity.analysis.protection.ProtectionQuestion;
import dev.hippity.analysis.protection.Routing;
import dev.hippity.analysis.whatif.Plan;
import dev.hippity.analysis.whatif.WhatIfQuestion;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.exports.PossiblyStale;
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
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.RecordBodies;
import dev.hippity.appliance.rest.RequestPart;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.security.OpenToViewers;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.isis.repair.Method;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** Each question is about the network as it is with GET, and about a what-if's scenario with POST. */
@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}/protection")
class ProtectionController {
    private static final int OCTETS_PER_ROW = 900;
    private static final int MOST_WITH_PATHS = 100;

    /** A collection, with what it takes for granted. */
    record PageWithNotes<P extends Page<?>>(
            @JsonUnwrapped P answer,
            List<String> notes,
            @Nullable Instant staleSince) implements PossiblyStale {}

    /** @param network the sum over all routers */
    record PageWithTotals<P extends Page<?>>(
            @JsonUnwrapped P answer,
            Method method,
            Protect protect,
            Coverage network,
            List<String> notes,
            @Nullable Instant staleSince)
            implements PossiblyStale {}

    record RouterCoverage(
            String router, String routerId, @JsonUnwrapped Coverage counts) {}

    /** A network in its scenario, while it has its turn. */
    private record Asked(
            Lookup lookup,
            Situation situation,
            Map<Long, Set<Integer>> srlgs,
            DoubleConsumer progress,
            List<String> storeNotes) {
        List<String> notes(List<String> ofAnswer) {
            return Stream.concat(ofAnswer.stream(), storeNotes.stream()).toList();
        }
    }

    private final Routers routers;
    private final Sources sources;
    private final Networks networks;
    private final Plans plans;
    private final Jobs jobs;
    private final JsonMapper json;
    private final WorkMemory memory;
    private final Duration time;

    ProtectionController(
            Routers routers,
            Sources sources,
            Networks networks,
            Plans plans,
            Jobs jobs,
            JsonMapper json,
            WorkMemory memory,
            AnalysisSettings settings) {
        this.routers = routers;
        this.sources = sources;
        this.networks = networks;
        this.plans = plans;
        this.jobs = jobs;
        this.json = json;
        this.memory = memory;
        this.time = settings.protectionTime();
    }

    @Bean
    static RequestPart<ProtectionRequest.Routes> protectedRoutesPart() {
        return ProtectionRequest.Routes.part();
    }

    @Bean
    static RequestPart<ProtectionRequest> protectionRequestPart() {
        return ProtectionRequest.part();
    }

    @GetMapping
    @Operation(summary = "Each router's backup for each prefix by LFA, remote LFA or TI-LFA, or why there is none")
    PageWithNotes<Page<ProtectedRoute>> listProtection(
            @PathVariable String id,
            Query.Moment at,
            ProtectionRequest request,
            ProtectionRequest.Routes routes,
            PageRequest page) {
        return routes(id, at, request, routes, page, WhatIfQuestion.NONE);
    }

    @PostMapping
    @OpenToViewers
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = WhatIfQuestion.class)))
    @Operation(summary = "The same backups in a what-if's scenario; nothing is changed")
    PageWithNotes<Page<ProtectedRoute>> askProtection(
            @PathVariable String id,
            Query.Moment at,
            ProtectionRequest request,
            ProtectionRequest.Routes routes,
            PageRequest page,
            Document body) {
        return routes(id, at, request, routes, page, scenario(body));
    }

    @GetMapping("/summary")
    @Operation(summary = "Fast reroute's coverage, by router and for the network")
    PageWithTotals<Page<RouterCoverage>> listCoverage(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            ProtectionRequest request,
            PageRequest page) {
        return coverage(sources.find(id, router), at, request, page, WhatIfQuestion.NONE);
    }

    @PostMapping("/summary")
    @OpenToViewers
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = WhatIfQuestion.class)))
    @Operation(summary = "The same coverage in a what-if's scenario; nothing is changed")
    PageWithTotals<Page<RouterCoverage>> askCoverage(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            ProtectionRequest request,
            PageRequest page,
            Document body) {
        return coverage(sources.find(id, router), at, request, page, scenario(body));
    }

    @GetMapping("/micro-loops")
    @Operation(summary = "The failures of a link, node or srlg that can cause micro-loops")
    PageWithNotes<Page<MicroLoops.LoopRisk>> listMicroLoops(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            @RequestParam(required = false) @Nullable String protect,
            PageRequest page) {
        return microLoops(sources.find(id, router), at, protect, page, WhatIfQuestion.NONE);
    }

    @PostMapping("/micro-loops")
    @OpenToViewers
    @RequestBody(
            required = true,
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = WhatIfQuestion.class)))
    @Operation(summary = "The same failures on top of a what-if's scenario; nothing is changed")
    PageWithNotes<Page<MicroLoops.LoopRisk>> askMicroLoops(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            @RequestParam(required = false) @Nullable String protect,
            PageRequest page,
            Document body) {
        return microLoops(sources.find(id, router), at, protect, page, scenario(body));
    }

    private WhatIfQuestion scenario(Document body) {
        return RecordBodies.read(json, body, WhatIfQuestion.class);
    }

    private PageWithNotes<Page<ProtectedRoute>> routes(
            String id,
            Query.Moment at,
            ProtectionRequest request,
            ProtectionRequest.Routes wanted,
            PageRequest page,
            WhatIfQuestion scenario) {
        int skip = requireNonNullElse(page.after(Scalar.number(0, Integer.MAX_VALUE)::read), 0);
        int limit = wanted.paths() ? Math.min(page.limit(), MOST_WITH_PATHS) : page.limit();
        // Here router names one of the network. In a lab it also picks the live database, if it is the lab's.
        RunningRouter viewer =
                Optional.ofNullable(wanted.router()).flatMap(routers::find).orElseGet(() -> routers.pick(null));
        return dated(ask(sources.find(id, viewer), at, scenario, request.protect(), asked -> {
            Routing routing = request.routing(asked.situation, () -> asked.progress.accept(0));
            List<Integer> chosen = wanted.routers(asked.lookup, routing);
            memory.take(
                    WorkMemory.Use.ANSWER,
                    OCTETS_PER_ROW * Math.min(limit, (long) chosen.size() * routing.prefixCount()));
            var question = new ProtectionQuestion(routing, request.method(), request.protect(), asked.srlgs);
            ProtectionQuestion.Listing found =
                    question.routes(chosen, wanted.kinds(), skip, limit, wanted.paths(), asked.progress);
            long end = (long) skip + found.routes().size();
            return new PageWithNotes<>(
                    new Page<>(found.routes(), found.total(), end < found.total() ? String.valueOf(end) : null),
                    asked.notes(question.notes()),
                    null);
        }));
    }

    private PageWithTotals<Page<RouterCoverage>> coverage(
            Source source, Query.Moment at, ProtectionRequest request, PageRequest page, WhatIfQuestion scenario) {
        record Counted(List<Coverage.OfRouter> routers, List<String> notes) {}
        Dated<Counted> found = ask(source, at, scenario, request.protect(), asked -> {
            Routing routing = request.routing(asked.situation, () -> asked.progress.accept(0));
            var question = new ProtectionQuestion(routing, request.method(), request.protect(), asked.srlgs);
            return new Counted(question.coverage(asked.progress), asked.notes(question.notes()));
        });
        List<Coverage.OfRouter> all = found.answer().routers;
        return new PageWithTotals<>(
                page.of(all).map(each -> new RouterCoverage(each.router(), each.routerId(), each.counts())),
                request.method(),
                request.protect(),
                Coverage.ofNetwork(all),
                found.answer().notes,
                found.staleSince());
    }

    private PageWithNotes<Page<MicroLoops.LoopRisk>> microLoops(
            Source source, Query.Moment at, @Nullable String protect, PageRequest page, WhatIfQuestion scenario) {
        Protect failures = Query.choice("protect", protect, Protect.LINK);
        return dated(ask(source, at, scenario, failures, asked -> {
            var loops = new MicroLoops(asked.situation, failures, asked.srlgs);
            return new PageWithNotes<>(page.of(loops.find(asked.progress)), asked.notes(loops.notes()), null);
        }));
    }

    private static <P extends Page<?>> PageWithNotes<P> dated(Dated<PageWithNotes<P>> found) {
        return new PageWithNotes<>(found.answer().answer, found.answer().notes, found.staleSince());
    }

    private <T> Dated<T> ask(
            Source source, Query.Moment at, WhatIfQuestion scenario, Protect protect, Function<Asked, T> question) {
        return jobs.await(
                new Job<>(new Job.Kind<String, Dated<T>>("protection", time), source.key(), source.id()),
                progress -> networks.ask(source, at.time(), AnswerCost.WHAT_IF, model -> {
                    scenario.checkOnlyChanges();
                    Plan plan = plans.resolve(source, model, scenario);
                    memory.take(WorkMemory.Use.ANSWER, Routing.memory(plan.network()));
                    return question.apply(new Asked(
                            plan.lookup(),
                            Situation.of(plan.network()).in(plan.scenario()),
                            protect == Protect.SRLG ? plan.inventory().srlgs(plan.network()) : Map.of(),
                            progress.start(),
                            protect == Protect.SRLG ? plans.notes(source) : List.of()));
                }));
    }
}
