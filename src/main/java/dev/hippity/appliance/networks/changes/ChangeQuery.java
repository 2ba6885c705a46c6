package dev.hippity.appliance.networks.changes;

import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.networks.tables.NetworkNames;
import dev.hippity.appliance.rest.RequestPart;
import dev.hippity.appliance.rest.Times;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.attribute.Syntaxes;
import dev.hippity.engine.isis.ChangeKind;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A controller's parameter: which changes a caller wants, in a list, a comparison or a stream. */
record ChangeQuery(
        Set<ChangeKind> kinds,
        @Nullable Instant since,
        @Nullable Instant until,
        @Nullable String node,
        @Nullable String link,
        @Nullable IpPrefix prefix) {
    static final String NODE = "Only this router or LAN, by ID or name.";
    static final String LINK = "Only this link, by ID or circuit; or all those between two names, as in ann-bob.";

    static RequestPart<ChangeQuery> part() {
        return new RequestPart<>(
                ChangeQuery.class,
                ChangeQuery::of,
                List.of(
                        RequestPart.Input.query("since", Times.SYNTAX, "Only from this time on."),
                        RequestPart.Input.query("until", Times.SYNTAX, "Only before this time."),
                        RequestPart.Input.query("kind", Syntaxes.TEXT, "Only these kinds, separated by commas."),
                        RequestPart.Input.query("node", Syntaxes.TEXT, NODE),
                        RequestPart.Input.query("link", Syntaxes.TEXT, LINK),
                        RequestPart.Input.query(
                                "prefix",
                                Query.PREFIX,
                                "Only what concerns a prefix that covers this, or lies inside it.")));
    }

    private static ChangeQuery of(HttpServletRequest request) {
        String[] kinds = request.getParameterValues("kind");
        return new ChangeQuery(
                Query.choices("kind", kinds == null ? null : String.join(",", kinds), ChangeKind.class),
                RequestPart.query(request, "since", Times.SYNTAX),
                RequestPart.query(request, "until", Times.SYNTAX),
                request.getParameter("node"),
                request.getParameter("link"),
                RequestPart.query(request, "prefix", Query.PREFIX));
    }

    /** Nothing has happened yet after the time that the question is asked {@code at}. */
    ChangeTable.Filter filter(NetworkNames names, @Nullable Instant at) {
        return new ChangeTable.Filter(
                kinds,
                since,
                until == null || (at != null && at.isBefore(until)) ? after(at) : until,
                node == null || node.isEmpty() ? null : names.nodes("node", node),
                link == null || link.isEmpty() ? null : names.links("link", link),
                prefix);
    }

    /** A change at that very time is on its map, so it has happened. History counts in milliseconds. */
    private static @Nullable Instant after(@Nullable Instant at) {
        return at == null ? null : at.plusMillis(1);
    }
}
