package dev.hippity.appliance.networks.changes;

import dev.hippity.analysis.history.Change;
import dev.hippity.analysis.history.Differences;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.questions.Dated;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.networks.tables.NetworkNames;
import dev.hippity.appliance.rest.EventStreams;
import dev.hippity.appliance.rest.LastEventId;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.RequestPart;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.isis.ChangeKind;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}")
class HistoryController {
    private static final List<String> NOT_IN_STREAMS = List.of("at", "from", "to", "against", "order", "limit");

    private enum Order {
        OLDEST_FIRST,
        NEWEST_FIRST
    }

    /**
     * How often a link has gone down.
     *
     * @param circuit its name at one of this process's routers
     */
    record Flap(String link, String name, @Nullable String circuit, long downs, Instant lastDown) {}

    private final Sources sources;
    private final Networks networks;
    private final History history;
    private final ChangeTable changes;
    private final NameFinder finder;
    private final EventStreams streams;

    HistoryController(
            Sources sources,
            Networks networks,
            History history,
            ChangeTable changes,
            NameFinder finder,
            EventStreams streams) {
        this.sources = sources;
        this.networks = networks;
        this.history = history;
        this.changes = changes;
        this.finder = finder;
        this.streams = streams;
    }

    @Bean
    static RequestPart<ChangeQuery> changeQueryPart() {
        return ChangeQuery.part();
    }

    @GetMapping("/changes")
    @Operation(
            summary = "What has happened; with from or against, the net difference between two times or two networks",
            description =
                    "With Accept: text/event-stream this is a live stream, each event's data being a Change. It resumes after Last-Event-ID.")
    Dated<Page<Change>> listChanges(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            @Parameter(description = "Compare with the network as it was at this time.")
                    @RequestParam(required = false)
                    @Nullable
                    String from,
            @Parameter(description = "The later time of a comparison; now by default.")
                    @RequestParam(required = false)
                    @Nullable
                    String to,
            @Parameter(description = "Compare with this network, as the earlier one.")
                    @RequestParam(required = false)
                    @Nullable
                    String against,
            ChangeQuery query,
            @RequestParam(required = false) @Nullable String order,
            PageRequest page) {
        Source source = sources.find(id, router);
        Source other = against == null ? source : sources.find(against, router);
        Instant earlier = Query.time("from", from);
        Instant later = to == null ? at.time() : Query.time("to", to);
        ChangeTable.Filter filter =
                query.filter(finder.names(against == null ? List.of(source) : List.of(other, source)), later);
        if (earlier == null && against == null) {
            boolean newestFirst = Query.choice("order", order, Order.OLDEST_FIRST) == Order.NEWEST_FIRST;
            return networks.dated(
                    source, later, () -> history.query(source, key -> changes.page(key, filter, newestFirst, page)));
        }
        if (query.since() != null || query.until() != null) {
            throw Problem.badRequest("A comparison takes from and to, not since and until")
                    .at(query.since() != null ? "since" : "until");
        }
        return networks.ask(
                        source,
                        later,
                        AnswerCost.DIFFERENCES,
                        now -> Differences.between(
                                networks.model(other, earlier, null, AnswerCost.PATHS)
                                        .network(),
                                now.network()))
                .map(differences ->
                        page.of(differences.stream().filter(filter::admits).toList()));
    }

    @Hidden
    @GetMapping(path = "/changes", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    void streamChanges(
            RunningRouter router,
            @PathVariable String id,
            ChangeQuery query,
            LastEventId last,
            HttpServletRequest request,
            HttpServletResponse response)
            throws InterruptedException {
        for (String name : NOT_IN_STREAMS) {
            if (request.getParameter(name) != null) {
                throw Problem.badRequest(name + " is for a list of changes, not for a stream")
                        .at(name);
            }
        }
        Source source = sources.find(id, router);
        streams.serve(history.follow(source, query.filter(finder.names(List.of(source)), null), last), response);
    }

    @GetMapping("/flaps")
    @Operation(summary = "The links that have gone down, the most often first")
    Dated<Page<Flap>> listFlaps(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            @RequestParam(required = false) @Nullable String since,
            @Parameter(description = ChangeQuery.NODE) @RequestParam(required = false) @Nullable String node,
            @Parameter(description = ChangeQuery.LINK) @RequestParam(required = false) @Nullable String link,
            PageRequest page) {
        Source source = sources.find(id, router);
        NetworkNames names = finder.names(List.of(source));
        ChangeTable.Filter filter = new ChangeQuery(
                        Set.of(ChangeKind.LINK_DOWN), Query.time("since", since), null, node, link, null)
                .filter(names, at.time());
        return networks.dated(
                source,
                at.time(),
                () -> page.of(history.query(source, key -> changes.downs(key, filter)))
                        .map(downs -> new Flap(
                                downs.link(),
                                names.linkName(downs.link()),
                                names.circuit(downs.link()),
                                downs.count(),
                                downs.last())));
    }
}
