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
import dev.hippity.engine.config.WebhookSettings;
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
@Tag(name = "Webhooks")
@Declared("Webhook")
@RequestMapping("/api/v1/webhooks")
class WebhookController {
    private final ObjectList webhooks;
    private final ReceiverObjects objects;

    WebhookController(ObjectEditor editor, ReceiverObjects objects) {
        this.webhooks = new ObjectList(editor, Place.ROOT, WebhookSettings.WEBHOOKS, this::getWebhook);
        this.objects = objects;
    }

    @Bean
    static Declarations webhookDeclarations() {
        return Declarations.NONE.serving("/webhooks/{name}", Webhook.CLASS, WebhookSettings.SCHEMA);
    }

    @GetMapping
    @Operation(summary = "The webhooks, by name")
    Page<ManagedObject> listWebhooks(RunningRouter router, PageRequest page) {
        return page.byName(objects.webhooks(router), Webhook::name)
                .map(webhook -> ManagedClass.read(Webhook.CLASS, webhook));
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Create a webhook")
    ResponseEntity<ManagedObject> createWebhook(ChangeRequest request, Document body) {
        return webhooks.create(request, body);
    }

    @GetMapping("/{name}")
    @Operation(summary = "A webhook; its address and the values of its headers are masked")
    ManagedObject getWebhook(RunningRouter router, @PathVariable String name) {
        return objects.webhooks(router).stream()
                .filter(webhook -> webhook.name().equals(name))
                .findFirst()
                .map(webhook -> ManagedClass.read(Webhook.CLASS, webhook))
                .orElseThrow(() -> Problem.noSuch("webhook", name));
    }

    @PatchMapping("/{name}")
    @Operation(summary = "Change characteristics of a webhook")
    ManagedObject patchWebhook(ChangeRequest request, @PathVariable String name, Document body) {
        return webhooks.patch(request, name, body);
    }

    @PostMapping("/{name}/actions/enable")
    @Operation(summary = "Turn a webhook on")
    ManagedObject enableWebhook(ChangeRequest request, @PathVariable String name) {
        return webhooks.enable(request, name, WebhookSettings.ENABLED, true);
    }

    @PostMapping("/{name}/actions/disable")
    @Operation(summary = "Turn a webhook off")
    ManagedObject disableWebhook(ChangeRequest request, @PathVariable String name) {
        return webhooks.enable(request, name, WebhookSettings.ENABLED, false);
    }

    @PostMapping("/{name}/actions/test")
    @Operation(summary = "Send a sample message to a webhook, and wait for the outcome")
    TestOutcome testWebhook(RunningRouter router, @PathVariable String name) {
        return objects.testWebhook(router, name);
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a webhook, and what waits for it")
    void deleteWebhook(ChangeRequest request, @PathVariable String name) {
        webhooks.delete(request, name);
    }
}
