package dev.hippity.appliance.networks.changes;

import dev.hippity.analysis.check.Expectation;
import dev.hippity.appliance.rest.RequestPart;
import dev.hippity.appliance.rest.Times;
import dev.hippity.engine.attribute.Syntaxes;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A controller's parameter for what a check compares with, and the expected differences that the query declares.
 *
 * @param from the time at which the other network is taken
 */
record CheckRequest(@Nullable String against, @Nullable Instant from, List<Expectation> expected) {
    static RequestPart<CheckRequest> part() {
        return new RequestPart<>(
                CheckRequest.class,
                CheckRequest::read,
                List.of(
                        RequestPart.Input.query(
                                "against", Syntaxes.TEXT, "The ID of the earlier network, such as a snapshot."),
                        RequestPart.Input.query(
                                "from", Times.SYNTAX, "Take that one, or else this one, as it was at this time."),
                        expecting("expectRouter", "routers"),
                        expecting("expectLink", "links"),
                        expecting("expectPrefix", "prefixes"),
                        expecting("expectKind", "kinds of change or finding")));
    }

    private static RequestPart.Input expecting(String name, String things) {
        return RequestPart.Input.query(
                name, Syntaxes.TEXT, "Differences of these " + things + " are expected; with commas between them.");
    }

    private static CheckRequest read(HttpServletRequest request) {
        return new CheckRequest(
                RequestPart.query(request, "against", Syntaxes.TEXT),
                RequestPart.query(request, "from", Times.SYNTAX),
                Stream.of(
                                each(request, "expectRouter")
                                        .map(name -> new Expectation(name, null, null, null, null, null)),
                                each(request, "expectLink")
                                        .map(name -> new Expectation(null, name, null, null, null, null)),
                                each(request, "expectPrefix")
                                        .map(name -> new Expectation(null, null, name, null, null, null)),
                                each(request, "expectKind")
                                        .map(name -> new Expectation(null, null, null, name, null, null)))
                        .flatMap(some -> some)
                        .toList());
    }

    private static Stream<String> each(HttpServletRequest request, String name) {
        return Stream.ofNullable(request.getParameterValues(name))
                .flatMap(Stream::of)
                .flatMap(list -> Stream.of(list.split(",", -1)));
    }
}
