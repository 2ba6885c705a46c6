package dev.hippity.appliance.bfd;

import dev.hippity.appliance.events.EventFeeds;
import dev.hippity.appliance.events.EventQuery;
import dev.hippity.appliance.events.LoggedEvent;
import dev.hippity.appliance.events.ProtocolEventRoutes;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.routers.RunningRouter;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "BFD")
@RequestMapping("/api/v1/bfd")
class BfdEventController extends ProtocolEventRoutes {
    BfdEventController(EventFeeds feeds) {
        super(
                feeds,
                "/bfd",
                (router, name) ->
                        "/sessions/" + BfdSessionController.find(router, name).name());
    }

    @GetMapping("/events")
    @Operation(summary = "The events of all BFD sessions, also of those that have gone", description = EventFeeds.LIVE)
    Page<LoggedEvent> listBfdEvents(RunningRouter router, EventQuery query, PageRequest page)
            throws InterruptedException {
        return history(router, query, page);
    }

    @GetMapping("/sessions/{name}/events")
    @Operation(summary = "The events of a BFD session", description = EventFeeds.LIVE)
    Page<LoggedEvent> listBfdSessionEvents(
            RunningRouter router, @PathVariable String name, EventQuery query, PageRequest page)
            throws InterruptedException {
        return history(router, name, query, page);
    }

    @Hidden
    @GetMapping(path = "/sessions/{name}/events", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    void streamBfdSessionEvents(
            RunningRouter router, @PathVariable String name, EventQuery query, HttpServletResponse response)
            throws InterruptedException {
        stream(router, name, query, response);
    }
}
