package dev.hippity.appliance.networks.changes;

import static java.util.Objects.requireNonNullElse;

import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.exports.Export;
import dev.hippity.appliance.memory.NoRoomException;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.incidents.IncidentTable;
import dev.hippity.appliance.networks.questions.Dated;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.networks.sources.Subjects;
import dev.hippity.appliance.reports.IncidentReport;
import dev.hippity.appliance.reports.ReportSubject;
import dev.hippity.appliance.rest.EventStreams;
import dev.hippity.appliance.rest.LastEventId;
import dev.hippity.appliance.rest.OptionalBody;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.RecordBodies;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.appliance.security.Caller;
import dev.hippity.appliance.security.OpenToOperators;
import dev.hippity.engine.attribute.AttributePath;
import dev.hippity.engine.isis.ChangeKind;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}/incidents")
class IncidentController {
    private static final int LONGEST_NOTE = 2_000;
    private static final String SINCE = "Only those that were open at or after this time.";

    /** What an operator has to say of an incident. */
    record IncidentNote(@Nullable String note) {}

    private final Sources sources;
    private final Networks networks;
    private final Incidents incidents;
    private final EventStreams streams;
    private final JsonMapper json;

    IncidentController(Sources sources, Networks networks, Incidents incidents, EventStreams streams, JsonMapper json) {
        this.sources = sources;
        this.networks = networks;
        this.incidents = incidents;
        this.streams = streams;
        this.json = json;
    }

    @GetMapping
    @Operation(
            summary = "The incidents, the newest first",
            description =
                    "With Accept: text/event-stream, each incident again whenever it changes; a stream resumes by Last-Event-ID.")
    Dated<Page<Incident>> listIncidents(
            RunningRouter router,
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String state,
            @RequestParam(required = false) @Nullable String severity,
            @Parameter(description = "That of the cause.") @RequestParam(required = false) @Nullable String kind,
            @Parameter(description = SINCE) @RequestParam(required = false) @Nullable String since,
            @RequestParam(required = false) @Nullable String until,
            PageRequest page) {
        Source source = sources.find(id, router);
        IncidentTable.Filter filter = filter(state, severity, kind, since, until);
        return networks.dated(source, null, () -> incidents.page(source, router, filter, page));
    }

    @Hidden
    @GetMapping(produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    void streamIncidents(
            RunningRouter router,
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String state,
            @RequestParam(required = false) @Nullable String severity,
            @RequestParam(required = false) @Nullable String kind,
            @RequestParam(required = false) @Nullable String since,
            @RequestParam(required = false) @Nullable String until,
            LastEventId last,
            HttpServletResponse response)
            throws InterruptedException {
        streams.serve(
                incidents.follow(sources.find(id, router), router, filter(state, severity, kind, since, until), last),
                response);
    }

    @GetMapping("/{incident}")
    @Operation(summary = "An incident")
    Dated<Incident> getIncident(
            RunningRouter router, @PathVariable String id, @PathVariable String incident, Export export) {
        Source source = sources.find(id, router);
        Dated<Incident> found = networks.dated(source, null, () -> incidents.find(source, router, incident));
        ReportSubject subject = Subjects.of(source, null, found.staleSince());
        return IncidentReport.reply(found, export, subject, found.answer(), () -> around(source, found.answer()));
    }

    @OpenToOperators
    @PostMapping("/{incident}/acknowledgement")
    @RequestBody(
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = IncidentNote.class)))
    @Operation(summary = "Acknowledge an incident, with a note; it replaces an earlier acknowledgement")
    Incident acknowledgeIncident(
            RunningRouter router,
            @PathVariable String id,
            @PathVariable String incident,
            OptionalBody body,
            HttpServletRequest request) {
        var given = new Incident.Acknowledgement(
                Instant.now().truncatedTo(ChronoUnit.MILLIS), Caller.of(request).name(), note(body));
        Source source = sources.find(id, router);
        return incidents.acknowledge(source, incidents.find(source, router, incident), given);
    }

    @OpenToOperators
    @DeleteMapping("/{incident}/acknowledgement")
    @Operation(summary = "Take an acknowledgement back")
    Incident unacknowledgeIncident(RunningRouter router, @PathVariable String id, @PathVariable String incident) {
        Source source = sources.find(id, router);
        return incidents.acknowledge(source, incidents.find(source, router, incident), null);
    }

    @OpenToOperators
    @PostMapping("/{incident}/actions/close")
    @RequestBody(
            content = @Content(mediaType = "application/json", schema = @Schema(implementation = IncidentNote.class)))
    @Operation(summary = "End an incident that will not be mended, such as a link that is gone for good")
    Incident closeIncident(
            RunningRouter router,
            @PathVariable String id,
            @PathVariable String incident,
            OptionalBody body,
            HttpServletRequest request) {
        String note = note(body);
        Source source = sources.find(id, router);
        incidents.close(
                source,
                incidents.find(source, router, incident),
                "It was closed unmended by " + Caller.of(request).name() + (note.isEmpty() ? "." : ": " + note));
        return incidents.find(source, router, incident);
    }

    /** The network before and after it began. A report does without its drawing if history no longer has them. */
    private List<Network> around(Source source, Incident incident) {
        try {
            return networks.inTurn(() -> Stream.of(incident.before(), incident.after())
                    .map(time ->
                            networks.model(source, time, null, AnswerCost.PATHS).network())
                    .toList());
        } catch (Problem | NoRoomException unavailable) {
            return List.of();
        }
    }

    private String note(OptionalBody body) {
        Document document = body.document();
        String note = document == null
                ? ""
                : requireNonNullElse(
                        RecordBodies.read(json, document, IncidentNote.class).note(), "");
        if (note.length() > LONGEST_NOTE) {
            throw AttributePath.ROOT
                    .key("note")
                    .invalid("must have at most " + LONGEST_NOTE + " characters, not " + note.length());
        }
        return note;
    }

    private static IncidentTable.Filter filter(
            @Nullable String state,
            @Nullable String severity,
            @Nullable String kind,
            @Nullable String since,
            @Nullable String until) {
        return new IncidentTable.Filter(
                Query.choices("state", state, Incident.State.class),
                Query.choices("severity", severity, Incident.Severity.class),
                Query.choices("kind", kind, ChangeKind.class),
                Query.time("since", since),
                Query.time("until", until));
    }
}
