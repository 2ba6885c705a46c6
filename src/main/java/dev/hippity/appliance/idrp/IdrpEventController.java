package dev.hippity.appliance.idrp;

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
@Tag(name = "IDRP")
@RequestMapping("/api/v1/idrp")
class IdrpEventController extends ProtocolEventRoutes {
    IdrpEventController(EventFeeds feeds) {
        super(
                feeds,
                "/idrp",
                (router, peer) ->
                        "/peers/" + IdrpPeerController.find(router, peer).name());
    }

    @GetMapping("/events")
    @Operation(summary = "The events of IDRP and its peers", description = EventFeeds.LIVE)
    Page<LoggedEvent> listIdrpEvents(RunningRouter router, EventQuery query, PageRequest page)
            throws InterruptedException {
        return history(router, query, page);
    }

    @GetMapping("/peers/{peer}/events")
    @Operation(summary = "The events of an IDRP peer", description = EventFeeds.LIVE)
    Page<LoggedEvent> listIdrpPeerEvents(
            RunningRouter router, @PathVariable String peer, EventQuery query, PageRequest page)
            throws InterruptedException {
        return history(router, peer, query, page);
    }

    @Hidden
    @GetMapping(path = "/peers/{peer}/events", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    void streamIdrpPeerEvents(
            RunningRouter router, @PathVariable String peer, EventQuery query, HttpServletResponse response)
            throws InterruptedException {
        stream(router, peer, query, response);
    }
}
