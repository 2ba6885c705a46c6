package dev.hippity.appliance.objects;

import dev.hippity.appliance.configuration.ChangeRequest;
import dev.hippity.appliance.configuration.ObjectEditor;
import dev.hippity.appliance.configuration.Place;
import dev.hippity.appliance.declarations.Declared;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.attribute.ManagedClass;
import dev.hippity.engine.attribute.ManagedObject;
import dev.hippity.engine.config.CircuitSettings;
import dev.hippity.engine.config.RouterConfig;
import dev.hippity.engine.managed.CircuitObject;
import dev.hippity.engine.router.CircuitSnapshot;
import dev.hippity.engine.router.RouterSnapshot;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Optional;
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
@Tag(name = "Circuits")
@Declared("Circuit")
@RequestMapping("/api/v1/routing/circuits")
class CircuitController {
    private final ObjectList circuits;

    CircuitController(ObjectEditor editor) {
        this.circuits = new ObjectList(editor, Place.ROOT, RouterConfig.CIRCUITS, this::getCircuit);
    }

    static Place place(String circuit) {
        return Place.ROOT.entry(RouterConfig.CIRCUITS, circuit);
    }

    static CircuitSnapshot find(RouterSnapshot router, String circuit) {
        return Optional.ofNullable(router.circuits().get(circuit))
                .orElseThrow(() -> Problem.noSuch("circuit", circuit));
    }

    @GetMapping
    @Operation(summary = "The circuits, by name")
    Page<ManagedObject> listCircuits(RunningRouter router, PageRequest page) {
        return page.of(router.snapshot().circuits(), name -> name).map(CircuitController::read);
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Create a circuit")
    ResponseEntity<ManagedObject> createCircuit(ChangeRequest request, Document body) {
        return circuits.create(request, body);
    }

    @GetMapping("/{circuit}")
    @Operation(summary = "A circuit, with the neighbours that it hears and does not accept")
    ManagedObject getCircuit(RunningRouter router, @PathVariable String circuit) {
        return read(find(router.snapshot(), circuit));
    }

    @PatchMapping("/{circuit}")
    @Operation(summary = "Change characteristics of a circuit")
    ManagedObject patchCircuit(ChangeRequest request, @PathVariable String circuit, Document body) {
        return circuits.patch(request, circuit, body);
    }

    @DeleteMapping("/{circuit}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a circuit, and all below it")
    void deleteCircuit(ChangeRequest request, @PathVariable String circuit) {
        circuits.delete(request, circuit);
    }

    @PostMapping("/{circuit}/actions/enable")
    @Operation(summary = "Turn a circuit on")
    ManagedObject enableCircuit(ChangeRequest request, @PathVariable String circuit) {
        return circuits.enable(request, circuit, CircuitSettings.ENABLED, true);
    }

    @PostMapping("/{circuit}/actions/disable")
    @Operation(summary = "Turn a circuit off")
    ManagedObject disableCircuit(ChangeRequest request, @PathVariable String circuit) {
        return circuits.enable(request, circuit, CircuitSettings.ENABLED, false);
    }

    private static ManagedObject read(CircuitSnapshot circuit) {
        return ManagedClass.read(CircuitObject.CLASS, circuit);
    }
}
