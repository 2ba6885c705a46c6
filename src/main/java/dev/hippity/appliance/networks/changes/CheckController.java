package dev.hippity.appliance.networks.changes;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hippity.analysis.check.ChangeCheck;
import dev.hippity.analysis.check.Expectation;
import dev.hippity.analysis.check.Side;
import dev.hippity.analysis.check.Verdict;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.exports.Export;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Model;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.questions.Dated;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.networks.sources.Subjects;
import dev.hippity.appliance.reports.ReportSubject;
import dev.hippity.appliance.reports.VerdictReport;
import dev.hippity.appliance.rest.OptionalBody;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.RecordBodies;
import dev.hippity.appliance.rest.RequestPart;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.security.OpenToViewers;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}/check")
class CheckController {
    private static final int MOST_LISTED = 1_000;

    record Expected(@Nullable List<Expectation> expected) {}

    /**
     * @param time when it was checked
     * @param againstStaleSince as {@code staleSince}, of the earlier network
     */
    record CheckReply(
            Verdict.Outcome verdict,
            String text,
            String network,
            String against,
            Instant time,
            List<Verdict.Check> checks,
            List<String> notes,
            @Nullable Instant staleSince,
            @Nullable Instant againstStaleSince) {}

    /** A check with no details has a row too, so that a file shows all that was checked. */
    record CheckRow(
            Verdict.Outcome overall,
            Verdict.Name check,
            Verdict.Outcome verdict,
            @JsonUnwrapped Verdict.@Nullable Detail detail) {}

    private record Seen(ReportSubject subject, Network network, Side side) {}

    private final Sources sources;
    private final Networks networks;
    private final History history;
    private final JsonMapper json;

    CheckController(Sources sources, Networks networks, History history, JsonMapper json) {
        this.sources = sources;
        this.networks = networks;
        this.history = history;
        this.json = json;
    }

    @Bean
    static RequestPart<CheckRequest> checkRequestPart() {
        return CheckRequest.part();
    }

    @GetMapping
    @Operation(
            summary =
                    "Whether the network is as another one was: routers, links, metrics, prefixes, SIDs, findings and protection")
    CheckReply getCheck(
            RunningRouter router, @PathVariable String id, Query.Moment at, CheckRequest request, Export export) {
        return check(router, id, at.time(), request, request.expected(), export);
    }

    @PostMapping
    @OpenToViewers
    @RequestBody(content = @Content(mediaType = "application/json", schema = @Schema(implementation = Expected.class)))
    @Operation(summary = "The same check, with the differences that are expected; nothing is changed")
    CheckReply askCheck(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            CheckRequest request,
            Export export,
            OptionalBody body) {
        Document given = body.document();
        List<Expectation> inBody = given == null
                ? null
                : RecordBodies.read(json, given, Expected.class).expected();
        List<Expectation> all = Stream.concat(
                        Stream.ofNullable(inBody).flatMap(List::stream), request.expected().stream())
                .toList();
        return check(router, id, at.time(), request, all, export);
    }

    private CheckReply check(
            RunningRouter router,
            String id,
            @Nullable Instant at,
            CheckRequest request,
            List<Expectation> expected,
            Export export) {
        export.table("details");
        if (request.against() == null && request.from() == null) {
            throw Problem.badRequest("against is needed: the ID of a snapshot, or of another network")
                    .at("against");
        }
        Source source = sources.find(id, router);
        Source other = sources.find(Objects.requireNonNullElse(request.against(), id), router);
        boolean same = source.key().equals(other.key()) && Objects.equals(at, request.from());
        if (same && source.feed().isPresent()) {
            throw Problem.badRequest(
                            "against is this very network at the same time, which can never differ; give a snapshot, or from")
                    .at("against");
        }
        return networks.inTurn(() -> {
            // Whatever changes from now on may not be in the verdict.
            Instant time = Instant.now().truncatedTo(ChronoUnit.MILLIS);
            Seen before = see(other, request.from());
            Seen after = see(source, at);
            Verdict whole = ChangeCheck.of(before.side, after.side, expected);
            Verdict verdict = whole.abridged(MOST_LISTED);
            List<String> notes = Stream.of(
                            same ? List.of("The network was compared with itself.") : List.<String>of(),
                            verdict.notes(),
                            after.subject.notes(),
                            before.subject.notes())
                    .flatMap(List::stream)
                    .distinct()
                    .toList();
            var reply = new CheckReply(
                    verdict.verdict(),
                    verdict.text(),
                    id,
                    other.id(),
                    time,
                    verdict.checks(),
                    notes,
                    after.subject.staleSince(),
                    before.subject.staleSince());
            return export.reply(
                    reply,
                    () -> VerdictReport.of(
                            after.subject,
                            before.subject,
                            verdict,
                            expected,
                            notes,
                            List.of(after.network, before.network)),
                    csv -> csv.send(CheckRow.class, rows(whole), reply.staleSince()));
        });
    }

    private Seen see(Source source, @Nullable Instant at) {
        Dated<Model> model = networks.dated(source, at, () -> networks.model(source, at, null, AnswerCost.CHECK));
        ReportSubject subject = Subjects.of(source, at, model.staleSince());
        return new Seen(
                subject,
                model.answer().network(),
                new Side(subject.name(), model.answer().lookup(), history.contested(source, at), model.staleSince()));
    }

    private static List<CheckRow> rows(Verdict verdict) {
        return verdict.checks().stream()
                .flatMap(check -> check.details().isEmpty()
                        ? Stream.of(new CheckRow(verdict.verdict(), check.name(), check.verdict(), null))
                        : check.details().stream()
                                .map(detail -> new CheckRow(verdict.verdict(), check.name(), check.verdict(), detail)))
                .toList();
    }
}
