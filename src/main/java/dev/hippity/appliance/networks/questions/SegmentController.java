package dev.hippity.appliance.networks.questions;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.model.Lookup;
import dev.hippity.analysis.segments.AlgorithmSummary;
import dev.hippity.analysis.segments.PlaneMap;
import dev.hippity.analysis.segments.Segment;
import dev.hippity.analysis.segments.SegmentSearch;
import dev.hippity.analysis.segments.Segments;
import dev.hippity.analysis.segments.SrRouter;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.isis.sr.LabelBlock;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.ArrayList;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}")
class SegmentController {
    private final Sources sources;
    private final Networks networks;

    SegmentController(Sources sources, Networks networks) {
        this.sources = sources;
        this.networks = networks;
    }

    @GetMapping("/segments")
    @Operation(summary = "Prefix SIDs, adjacency SIDs, mapping servers' bindings and SRv6 locators")
    Dated<Page<Segment>> listSegments(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            @Parameter(description = "A label, an index, an IP address or a prefix.")
                    @RequestParam(required = false)
                    @Nullable
                    String q,
            @RequestParam(required = false) @Nullable String label,
            @RequestParam(required = false) @Nullable String index,
            @RequestParam(required = false) @Nullable String address,
            @RequestParam(required = false) @Nullable String kind,
            @RequestParam(required = false) @Nullable String algorithm,
            @Parameter(description = "Only those that this router advertises.")
                    @RequestParam(required = false)
                    @Nullable
                    String advertiser,
            @Parameter(
                            description =
                                    "The router whose SRGB gives the prefix SIDs their labels; by default each one's advertiser.")
                    @RequestParam(required = false)
                    @Nullable
                    String labelsOf,
            PageRequest page) {
        Set<Segment.SegmentKind> kinds = Query.choices("kind", kind, Segment.SegmentKind.class);
        var tests = new ArrayList<Predicate<Segment>>();
        tests.add(segment -> kinds.isEmpty() || kinds.contains(segment.kind()));
        Optional.ofNullable(Query.algorithm(algorithm))
                .ifPresent(wanted -> tests.add(segment -> wanted.equals(segment.algorithm())));
        Optional.ofNullable(Query.read("label", label, Scalar.number(0, LabelBlock.HIGHEST_LABEL)))
                .map(SegmentSearch::label)
                .ifPresent(tests::add);
        Optional.ofNullable(Query.read("index", index, Scalar.number(0, Integer.MAX_VALUE)))
                .map(SegmentSearch::index)
                .ifPresent(tests::add);
        Optional.ofNullable(Query.read("address", address, Query.PREFIX))
                .map(SegmentSearch::address)
                .ifPresent(tests::add);
        return networks.ask(sources.find(id, router), at.time(), AnswerCost.SEGMENTS, model -> {
            Lookup lookup = model.nodeLookup();
            var segments = new Segments(
                    model.network(),
                    given(labelsOf).map(name -> lookup.router("labelsOf", name)).orElse(null));
            given(q).ifPresent(text -> tests.add(SegmentSearch.text("q", text, segments.blocks())));
            Stream<Segment> all = given(advertiser)
                    .map(name -> segments.of(lookup.router("advertiser", name)))
                    .orElseGet(segments::all);
            return page.of(all.filter(segment -> tests.stream().allMatch(test -> test.test(segment)))
                    .toList());
        });
    }

    @GetMapping("/segments/routers")
    @Operation(summary = "The routers that have segment routing, with their label blocks, algorithms and SID depths")
    Dated<Page<SrRouter>> listSrRouters(
            RunningRouter router, @PathVariable String id, Query.Moment at, PageRequest page) {
        return networks.ask(
                sources.find(id, router),
                at.time(),
                AnswerCost.SEGMENTS,
                model -> page.of(SrRouter.all(model.network())));
    }

    @GetMapping("/algorithms")
    @Operation(summary = "The algorithms of segment routing, each with its Flex-Algo definitions")
    Dated<Page<AlgorithmSummary>> listAlgorithms(
            RunningRouter router, @PathVariable String id, Query.Moment at, PageRequest page) {
        return networks.ask(
                sources.find(id, router),
                at.time(),
                AnswerCost.FINDINGS,
                model -> page.of(AlgorithmSummary.all(model.network())));
    }

    @GetMapping("/algorithms/{algorithm}")
    @Operation(summary = "An algorithm's plane: its routers, its metric on each link, and why it prunes the others")
    Dated<PlaneMap> getPlane(
            RunningRouter router, @PathVariable String id, @PathVariable String algorithm, Query.Moment at) {
        int number = requireNonNull(Query.algorithm(algorithm));
        return networks.ask(sources.find(id, router), at.time(), AnswerCost.SEGMENTS, model -> {
            if (!model.network().srDomain().algorithms().contains(number)) {
                throw Problem.noSuch("algorithm", algorithm);
            }
            return PlaneMap.of(model.nodeLookup(), number);
        });
    }

    private static Optional<String> given(@Nullable String text) {
        return Optional.ofNullable(text).filter(each -> !each.isBlank());
    }
}
