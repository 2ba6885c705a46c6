package dev.hippity.appliance.idrp;

import dev.hippity.appliance.configuration.ChangeRequest;
import dev.hippity.appliance.configuration.ObjectEditor;
import dev.hippity.appliance.declarations.Declared;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.objects.ObjectList;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.attribute.ManagedClass;
import dev.hippity.engine.attribute.ManagedObject;
import dev.hippity.engine.attribute.Words;
import dev.hippity.engine.config.IdrpPeerSettings;
import dev.hippity.engine.config.IdrpSettings;
import dev.hippity.engine.idrp.IdrpSnapshot;
import dev.hippity.engine.idrp.PeerSnapshot;
import dev.hippity.engine.managed.IdrpObjects;
import dev.hippity.engine.router.IdrpTools;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.NavigableMap;
import java.util.TreeMap;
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
@Tag(name = "IDRP")
@Declared("IdrpPeer")
@RequestMapping("/api/v1/idrp/peers")
class IdrpPeerController {
    private final ObjectList peers;

    IdrpPeerController(ObjectEditor editor) {
        this.peers = new ObjectList(editor, IdrpController.PLACE, IdrpSettings.PEERS, this::getIdrpPeer);
    }

    static PeerSnapshot find(RunningRouter router, String peer) {
        return IdrpController.bisOf(router)
                .map(bis -> bis.peers().get(peer))
                .orElseThrow(() -> Problem.noSuch("idrp peer", peer));
    }

    @GetMapping
    @Operation(summary = "The IDRP peers, by name")
    Page<ManagedObject> listIdrpPeers(RunningRouter router, PageRequest page) {
        NavigableMap<String, PeerSnapshot> all =
                IdrpController.bisOf(router).map(IdrpSnapshot::peers).orElseGet(TreeMap::new);
        return page.of(all, name -> name).map(IdrpPeerController::read);
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Create an IDRP peer")
    ResponseEntity<ManagedObject> createIdrpPeer(ChangeRequest request, Document body) {
        return peers.create(request, body);
    }

    @GetMapping("/{peer}")
    @Operation(summary = "An IDRP peer, and our connection to it")
    ManagedObject getIdrpPeer(RunningRouter router, @PathVariable String peer) {
        return read(find(router, peer));
    }

    @PatchMapping("/{peer}")
    @Operation(summary = "Change characteristics of an IDRP peer")
    ManagedObject patchIdrpPeer(ChangeRequest request, @PathVariable String peer, Document body) {
        return peers.patch(request, peer, body);
    }

    @DeleteMapping("/{peer}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete an IDRP peer")
    void deleteIdrpPeer(ChangeRequest request, @PathVariable String peer) {
        peers.delete(request, peer);
    }

    @PostMapping("/{peer}/actions/enable")
    @Operation(summary = "Open the connection to an IDRP peer")
    ManagedObject enableIdrpPeer(ChangeRequest request, @PathVariable String peer) {
        return peers.enable(request, peer, IdrpPeerSettings.ENABLED, true);
    }

    @PostMapping("/{peer}/actions/disable")
    @Operation(summary = "Close the connection to an IDRP peer")
    ManagedObject disableIdrpPeer(ChangeRequest request, @PathVariable String peer) {
        return peers.enable(request, peer, IdrpPeerSettings.ENABLED, false);
    }

    @PostMapping("/{peer}/actions/refresh")
    @Operation(summary = "Ask an IDRP peer for all its routes again, by RIB REFRESH")
    ManagedObject refreshIdrpPeer(RunningRouter router, @PathVariable String peer) {
        find(router, peer);
        if (!router.call(engine -> engine.subsystem(IdrpTools.class).refresh(peer))) {
            throw Problem.conflict("The connection to " + Words.quoted(peer) + " is not established");
        }
        return getIdrpPeer(router, peer);
    }

    @PostMapping("/{peer}/actions/restart")
    @Operation(summary = "Close the connection to an IDRP peer and open it anew, also after it passed its prefix limit")
    ManagedObject restartIdrpPeer(RunningRouter router, @PathVariable String peer) {
        find(router, peer);
        if (!router.call(engine -> engine.subsystem(IdrpTools.class).restart(peer))) {
            throw Problem.conflict("The peer " + Words.quoted(peer) + " is off; it, IDRP and Routing must be enabled");
        }
        return getIdrpPeer(router, peer);
    }

    private static ManagedObject read(PeerSnapshot peer) {
        return ManagedClass.read(IdrpObjects.PEER, peer);
    }
}
