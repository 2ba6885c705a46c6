package dev.hippity.appliance.bgp;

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
import dev.hippity.engine.bgp.BgpPeerSnapshot;
import dev.hippity.engine.bgp.BgpSnapshot;
import dev.hippity.engine.bgp.settings.BgpPeerSettings;
import dev.hippity.engine.bgp.settings.BgpSettings;
import dev.hippity.engine.managed.BgpObjects;
import dev.hippity.engine.router.BgpTools;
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
@Tag(name = "BGP-LS")
@Declared("BgpLsPeer")
@RequestMapping("/api/v1/bgp-ls/peers")
class BgpPeerController {
    private final ObjectList peers;

    BgpPeerController(ObjectEditor editor) {
        this.peers = new ObjectList(editor, BgpController.PLACE, BgpSettings.PEERS, this::getBgpLsPeer);
    }

    static BgpPeerSnapshot find(RunningRouter router, String peer) {
        return BgpController.speakerOf(router)
                .map(speaker -> speaker.peers().get(peer))
                .orElseThrow(() -> Problem.noSuch("BGP-LS peer", peer));
    }

    @GetMapping
    @Operation(summary = "The BGP-LS peers, by name")
    Page<ManagedObject> listBgpLsPeers(RunningRouter router, PageRequest page) {
        NavigableMap<String, BgpPeerSnapshot> all =
                BgpController.speakerOf(router).map(BgpSnapshot::peers).orElseGet(TreeMap::new);
        return page.of(all, name -> name).map(BgpPeerController::read);
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Create a BGP-LS peer")
    ResponseEntity<ManagedObject> createBgpLsPeer(ChangeRequest request, Document body) {
        return peers.create(request, body);
    }

    @GetMapping("/{peer}")
    @Operation(summary = "A BGP-LS peer, our session with it, and why that is down")
    ManagedObject getBgpLsPeer(RunningRouter router, @PathVariable String peer) {
        return read(find(router, peer));
    }

    @PatchMapping("/{peer}")
    @Operation(summary = "Change characteristics of a BGP-LS peer")
    ManagedObject patchBgpLsPeer(ChangeRequest request, @PathVariable String peer, Document body) {
        return peers.patch(request, peer, body);
    }

    @DeleteMapping("/{peer}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a BGP-LS peer")
    void deleteBgpLsPeer(ChangeRequest request, @PathVariable String peer) {
        peers.delete(request, peer);
    }

    @PostMapping("/{peer}/actions/enable")
    @Operation(summary = "Open the session with a BGP-LS peer")
    ManagedObject enableBgpLsPeer(ChangeRequest request, @PathVariable String peer) {
        return peers.enable(request, peer, BgpPeerSettings.ENABLED, true);
    }

    @PostMapping("/{peer}/actions/disable")
    @Operation(summary = "Close the session with a BGP-LS peer")
    ManagedObject disableBgpLsPeer(ChangeRequest request, @PathVariable String peer) {
        return peers.enable(request, peer, BgpPeerSettings.ENABLED, false);
    }

    @PostMapping("/{peer}/actions/refresh")
    @Operation(summary = "Ask a BGP-LS peer for all its routes again, by ROUTE-REFRESH")
    ManagedObject refreshBgpLsPeer(RunningRouter router, @PathVariable String peer) {
        find(router, peer);
        if (!router.call(engine -> engine.subsystem(BgpTools.class).refresh(peer))) {
            throw Problem.conflict(
                    "The peer " + Words.quoted(peer)
                            + " cannot be asked: that needs an established session, the mode receive or both, and its capability routeRefresh");
        }
        return getBgpLsPeer(router, peer);
    }

    @PostMapping("/{peer}/actions/reset")
    @Operation(summary = "Close the session with a BGP-LS peer and open it anew, also after it passed a limit")
    ManagedObject resetBgpLsPeer(RunningRouter router, @PathVariable String peer) {
        find(router, peer);
        if (!router.call(engine -> engine.subsystem(BgpTools.class).reset(peer))) {
            throw Problem.conflict(
                    "The peer " + Words.quoted(peer) + " is off; it, BGP-LS and Routing must be enabled");
        }
        return getBgpLsPeer(router, peer);
    }

    private static ManagedObject read(BgpPeerSnapshot peer) {
        return ManagedClass.read(BgpObjects.PEER, peer);
    }
}
