package dev.hippity.appliance.notifications;

import dev.hippity.appliance.configuration.ChangeRequest;
import dev.hippity.appliance.configuration.ObjectEditor;
import dev.hippity.appliance.configuration.Place;
import dev.hippity.appliance.declarations.Declarations;
import dev.hippity.appliance.declarations.Declared;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.objects.ObjectList;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.attribute.ManagedClass;
import dev.hippity.engine.attribute.ManagedObject;
import dev.hippity.engine.config.SyslogSettings;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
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
@Tag(name = "Syslog")
@Declared("SyslogCollector")
@RequestMapping("/api/v1/syslog")
class SyslogController {
    private final ObjectList collectors;
    private final ReceiverObjects objects;

    SyslogController(ObjectEditor editor, ReceiverObjects objects) {
        this.collectors = new ObjectList(editor, Place.ROOT, SyslogSettings.SYSLOG, this::getSyslogCollector);
        this.objects = objects;
    }

    @Bean
    static Declarations syslogDeclarations() {
        return Declarations.NONE.serving("/syslog/{name}", SyslogCollector.CLASS, SyslogSettings.SCHEMA);
    }

    @GetMapping
    @Operation(summary = "The syslog collectors, by name")
    Page<ManagedObject> listSyslogCollectors(RunningRouter router, PageRequest page) {
        return page.byName(objects.collectors(router), SyslogCollector::name)
                .map(collector -> ManagedClass.read(SyslogCollector.CLASS, collector));
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Create a syslog collector")
    ResponseEntity<ManagedObject> createSyslogCollector(ChangeRequest request, Document body) {
        return collectors.create(request, body);
    }

    @GetMapping("/{name}")
    @Operation(summary = "A syslog collector")
    ManagedObject getSyslogCollector(RunningRouter router, @PathVariable String name) {
        return objects.collectors(router).stream()
                .filter(collector -> collector.name().equals(name))
                .findFirst()
                .map(collector -> ManagedClass.read(SyslogCollector.CLASS, collector))
                .orElseThrow(() -> Problem.noSuch("syslog collector", name));
    }

    @PatchMapping("/{name}")
    @Operation(summary = "Change characteristics of a syslog collector")
    ManagedObject patchSyslogCollector(ChangeRequest request, @PathVariable String name, Document body) {
        return collectors.patch(request, name, body);
    }

    @PostMapping("/{name}/actions/enable")
    @Operation(summary = "Turn a syslog collector on")
    ManagedObject enableSyslogCollector(ChangeRequest request, @PathVariable String name) {
        return collectors.enable(request, name, SyslogSettings.ENABLED, true);
    }

    @PostMapping("/{name}/actions/disable")
    @Operation(summary = "Turn a syslog collector off")
    ManagedObject disableSyslogCollector(ChangeRequest request, @PathVariable String name) {
        return collectors.enable(request, name, SyslogSettings.ENABLED, false);
    }

    @PostMapping("/{name}/actions/test")
    @Operation(summary = "Send a sample message to a syslog collector, and wait for the outcome")
    TestOutcome testSyslogCollector(RunningRouter router, @PathVariable String name) {
        return objects.testCollector(router, name);
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a syslog collector, and what waits for it")
    void deleteSyslogCollector(ChangeRequest request, @PathVariable String name) {
        collectors.delete(request, name);
    }
}
