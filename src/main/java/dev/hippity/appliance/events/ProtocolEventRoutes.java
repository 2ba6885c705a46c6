package dev.hippity.appliance.events;

import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.routers.RunningRouter;
import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.BiFunction;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;

/** The events of a protocol, and of each of its peers or sessions. A controller adds the routes that have its own words. */
public abstract class ProtocolEventRoutes {
    private final EventFeeds feeds;
    private final String protocol;
    private final BiFunction<RunningRouter, String, String> members;

    /**
     * @param protocol the path of its object
     * @param members gives a member's path below that, or throws a 404
     */
    protected ProtocolEventRoutes(
            EventFeeds feeds, String protocol, BiFunction<RunningRouter, String, String> members) {
        this.feeds = feeds;
        this.protocol = protocol;
        this.members = members;
    }

    protected final Page<LoggedEvent> history(RunningRouter router, EventQuery query, PageRequest page)
            throws InterruptedException {
        return feeds.history(router, protocol, query, page);
    }

    protected final Page<LoggedEvent> history(RunningRouter router, String member, EventQuery query, PageRequest page)
            throws InterruptedException {
        return feeds.history(router, protocol + members.apply(router, member), query, page);
    }

    @Hidden
    @GetMapping(path = "/events", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    protected void stream(RunningRouter router, EventQuery query, HttpServletResponse response)
            throws InterruptedException {
        feeds.stream(router, protocol, query, response);
    }

    protected final void stream(RunningRouter router, String member, EventQuery query, HttpServletResponse response)
            throws InterruptedException {
        feeds.stream(router, protocol + members.apply(router, member), query, response);
    }
}
