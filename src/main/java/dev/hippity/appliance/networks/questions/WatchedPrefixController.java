package dev.hippity.appliance.networks.questions;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.impact.WatchedPrefix;
import dev.hippity.analysis.prefixes.AdvertisedPrefix;
import dev.hippity.analysis.prefixes.Prefixes;
import dev.hippity.appliance.configuration.ChangeRequest;
import dev.hippity.appliance.configuration.ObjectEditor;
import dev.hippity.appliance.configuration.Place;
import dev.hippity.appliance.declarations.Declarations;
import dev.hippity.appliance.declarations.Declared;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.memory.NoRoomException;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.objects.ObjectList;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.attribute.ManagedClass;
import dev.hippity.engine.attribute.ManagedObject;
import dev.hippity.engine.attribute.Settings;
import dev.hippity.engine.config.WatchedPrefixSettings;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Watched prefixes")
@Declared("WatchedPrefix")
@RequestMapping("/api/v1/watched-prefixes")
class WatchedPrefixController {
    private final ObjectList prefixes;
    private final Sources sources;
    private final Networks networks;

    WatchedPrefixController(ObjectEditor editor, Sources sources, Networks networks) {
        this.prefixes =
                new ObjectList(editor, Place.ROOT, WatchedPrefixSettings.WATCHED_PREFIXES, this::getWatchedPrefix);
        this.sources = sources;
        this.networks = networks;
    }

    @Bean
    static Declarations watchedPrefixDeclarations() {
        return Declarations.NONE.serving(
                "/watched-prefixes/{name}", WatchedPrefixObject.CLASS, WatchedPrefixSettings.SCHEMA);
    }

    @GetMapping
    @Operation(summary = "The watched prefixes, by name")
    Page<ManagedObject> listWatchedPrefixes(RunningRouter router, PageRequest page) {
        Page<Settings> part = page.byName(
                router.config().document().get(WatchedPrefixSettings.WATCHED_PREFIXES),
                each -> each.get(WatchedPrefixSettings.NAME));
        return new Page<>(read(router, part.items()), part.total(), part.next());
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Watch a prefix")
    ResponseEntity<ManagedObject> createWatchedPrefix(ChangeRequest request, Document body) {
        return prefixes.create(request, body);
    }

    @GetMapping("/{name}")
    @Operation(summary = "A watched prefix")
    ManagedObject getWatchedPrefix(RunningRouter router, @PathVariable String name) {
        return read(router, List.of(place(name).in(router.config()))).get(0);
    }

    @PatchMapping("/{name}")
    @Operation(summary = "Change characteristics of a watched prefix")
    ManagedObject patchWatchedPrefix(ChangeRequest request, @PathVariable String name, Document body) {
        return prefixes.patch(request, name, body);
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Stop watching a prefix")
    void deleteWatchedPrefix(ChangeRequest request, @PathVariable String name) {
        prefixes.delete(request, name);
    }

    private static Place place(String name) {
        return Place.ROOT.entry(WatchedPrefixSettings.WATCHED_PREFIXES, name);
    }

    private List<ManagedObject> read(RunningRouter router, List<Settings> entries) {
        List<Optional<List<AdvertisedPrefix>>> seen = entries.isEmpty()
                ? List.of()
                : sources.watched(router).stream()
                        .map(source -> seen(source, entries))
                        .toList();
        return IntStream.range(0, entries.size())
                .mapToObj(at -> telling(seen, at)
                        .map(prefix -> new WatchedPrefixObject(
                                entries.get(at),
                                requireNonNull(prefix.watched()).state(),
                                prefix.owners()))
                        .orElse(new WatchedPrefixObject(entries.get(at), AdvertisedPrefix.WatchState.UNKNOWN, null)))
                .map(object -> ManagedClass.read(WatchedPrefixObject.CLASS, object))
                .toList();
    }

    /** From the first network that has the prefix. That none has it is known only if all have answered. */
    private static Optional<AdvertisedPrefix> telling(List<Optional<List<AdvertisedPrefix>>> seen, int at) {
        List<AdvertisedPrefix> answers =
                seen.stream().flatMap(Optional::stream).map(all -> all.get(at)).toList();
        return answers.stream()
                .filter(prefix -> !prefix.owners().isEmpty())
                .findFirst()
                .or(() -> answers.size() == seen.size() ? answers.stream().findFirst() : Optional.empty());
    }

    /** Empty also if there is no room or no turn for the question: a change that was made must not be answered as failed. */
    private Optional<List<AdvertisedPrefix>> seen(Source source, List<Settings> entries) {
        List<WatchedPrefix> watched = entries.stream().map(WatchedPrefix::of).toList();
        try {
            Dated<List<AdvertisedPrefix>> found = networks.ask(
                    source, null, AnswerCost.PATHS, model -> new Prefixes(model.network(), watched).watched());
            return Optional.of(found.answer()).filter(answer -> found.staleSince() == null);
        } catch (Problem | NoRoomException busy) {
            return Optional.empty();
        }
    }
}
