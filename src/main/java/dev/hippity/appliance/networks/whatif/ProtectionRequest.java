package dev.hippity.appliance.networks.whatif;

import static java.util.Objects.requireNonNullElse;

import dev.hippity.analysis.model.BadQuestionException;
import dev.hippity.analysis.model.Lookup;
import dev.hippity.analysis.paths.Situation;
import dev.hippity.analysis.protection.Protect;
import dev.hippity.analysis.protection.Routing;
import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.rest.RequestPart;
import dev.hippity.engine.address.IpAddress;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.attribute.Syntaxes;
import dev.hippity.engine.attribute.Words;
import dev.hippity.engine.isis.repair.Method;
import dev.hippity.engine.isis.repair.Protection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A controller's parameter for the terms of a question about protection.
 *
 * @param within only the prefixes inside this one
 */
record ProtectionRequest(
        Method method, Protect protect, @Nullable IpPrefix within) {
    private static final Scalar<Method> METHOD = Scalar.choice(Method.class);
    private static final Scalar<Protect> PROTECT = Scalar.choice(Protect.class);

    /** Which routes are listed, and with what. */
    record Routes(@Nullable String router, Set<Protection.Kind> kinds, boolean paths) {
        static RequestPart<Routes> part() {
            return new RequestPart<>(
                    Routes.class,
                    request -> new Routes(
                            RequestPart.query(request, "router", Syntaxes.TEXT),
                            Query.choices("protection", request.getParameter("protection"), Protection.Kind.class),
                            requireNonNullElse(RequestPart.query(request, "paths", Syntaxes.FLAG), false)),
                    List.of(
                            RequestPart.Input.query(
                                    "router", Syntaxes.TEXT, "Only this router's routes, by hostname or system ID."),
                            RequestPart.Input.query(
                                    "protection",
                                    Syntaxes.TEXT,
                                    "Only those with some of ecmp, lfa, remoteLfa, tiLfa and none."),
                            RequestPart.Input.query(
                                    "paths",
                                    Syntaxes.FLAG,
                                    "With the links of each backup, and 100 routes to a page.")));
        }

        List<Integer> routers(Lookup lookup, Routing routing) {
            if (router == null) {
                return routing.routers();
            }
            int named = lookup.router("router", router);
            if (!routing.routers().contains(named)) {
                throw new BadQuestionException(
                        "router",
                        Words.quoted(router) + " carries no traffic here: it is down, a monitor, or without an LSP");
            }
            return List.of(named);
        }
    }

    static RequestPart<ProtectionRequest> part() {
        return new RequestPart<>(
                ProtectionRequest.class,
                request -> new ProtectionRequest(
                        requireNonNullElse(RequestPart.query(request, "method", METHOD), Method.TI_LFA),
                        requireNonNullElse(RequestPart.query(request, "protect", PROTECT), Protect.LINK),
                        prefix(RequestPart.query(request, "prefix", Syntaxes.TEXT))),
                List.of(
                        RequestPart.Input.query("method", METHOD, "How repairs are found; tiLfa by default."),
                        RequestPart.Input.query("protect", PROTECT, "What fails; link by default."),
                        RequestPart.Input.query("prefix", Syntaxes.TEXT, "Only this prefix, and those inside it.")));
    }

    private static @Nullable IpPrefix prefix(@Nullable String text) {
        return text == null
                ? null
                : Lookup.parsed(text.strip(), IpPrefix::parse)
                        .or(() -> Lookup.parsed(text.strip(), IpAddress::parse)
                                .map(address -> address.prefix(address.family().bits())))
                        .orElseThrow(() -> Problem.badRequest(
                                        "prefix must be an IP prefix such as 192.0.2.0/24, not " + Words.quoted(text))
                                .at("prefix"));
    }

    Routing routing(Situation situation, Runnable pulse) {
        var routing = new Routing(situation, prefix -> within == null || within.contains(prefix), pulse);
        if (routing.prefixCount() == 0) {
            throw new BadQuestionException(
                    "prefix", within + " is not advertised by a router that is up, and nor is any prefix inside it");
        }
        return routing;
    }
}
