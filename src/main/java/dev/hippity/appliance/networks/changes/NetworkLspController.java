package dev.hippity.appliance.networks.changes;

import dev.hippity.analysis.describe.LspDescription;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.LspKey;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.questions.Dated;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.questions.Query;
import dev.hippity.appliance.networks.sources.Sources;
import dev.hippity.appliance.rest.Hostnames;
import dev.hippity.appliance.rest.Page;
import dev.hippity.appliance.rest.PageRequest;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Networks")
@RequestMapping("/api/v1/networks/{id}/lsps")
class NetworkLspController {
    /** Its place in a sorted list and in the page's index. */
    private static final int OCTETS_PER_LISTED = 150;

    /** An LSP as it was from a time on; a printout has no times. */
    record LspVersion(@Nullable Instant time, LspDescription lsp) {}

    private final Sources sources;
    private final Networks networks;
    private final History history;
    private final NameFinder finder;
    private final WorkMemory memory;

    NetworkLspController(Sources sources, Networks networks, History history, NameFinder finder, WorkMemory memory) {
        this.sources = sources;
        this.networks = networks;
        this.history = history;
        this.finder = finder;
        this.memory = memory;
    }

    @GetMapping
    @Operation(summary = "A network's LSPs, by level and LSP ID")
    Dated<Page<LspDescription>> listNetworkLsps(
            RunningRouter router,
            @PathVariable String id,
            Query.Moment at,
            @RequestParam(required = false) @Nullable String level,
            @Parameter(description = "Only the LSPs of this system, by ID or hostname, and of its pseudonodes.")
                    @RequestParam(required = false)
                    @Nullable
                    String systemId,
            PageRequest page) {
        Level only = Query.level(level);
        Source source = sources.find(id, router);
        return networks.inTurn(() -> networks.dated(source, at.time(), () -> {
            List<Source.Entry> all = networks.lsps(source, at.time()).toList();
            memory.take(WorkMemory.Use.ANSWER, (long) OCTETS_PER_LISTED * all.size());
            SystemId system = systemId == null || systemId.isEmpty()
                    ? null
                    : finder.hostnames(source, () -> all.stream().map(Source.Entry::lsp))
                            .system("systemId", systemId);
            List<Source.Entry> wanted = all.stream()
                    .filter(each -> (only == null || each.lsp().level() == only)
                            && (system == null || each.lsp().id().system().equals(system)))
                    .toList();
            Map<SystemId, String> hostnames = hostnames(all);
            return page.byName(
                            wanted,
                            each -> each.lsp().level().number() + ","
                                    + each.lsp().id())
                    .mapWhenWritten(each -> describe(each)
                            .withHostname(hostnames.get(each.lsp().id().system())));
        }));
    }

    @GetMapping("/{lspId}/versions")
    @Operation(summary = "The stored versions of one LSP, the newest first; its ID may start with a hostname")
    Page<LspVersion> listLspVersions(
            RunningRouter router,
            @PathVariable String id,
            @PathVariable String lspId,
            @RequestParam(required = false) @Nullable String level,
            PageRequest page) {
        Level only = Query.level(level);
        Source source = sources.find(id, router);
        Hostnames names = finder.hostnames(source, () -> source.snapshot().map(Source.Entry::lsp));
        return page.of(networks.inTurn(() -> history.versions(source, names.lsp(lspId), only, page)))
                .mapWhenWritten(version -> new LspVersion(version.time(), describe(Source.Entry.of(version))));
    }

    private static Map<SystemId, String> hostnames(List<Source.Entry> all) {
        var hostnames = new HashMap<SystemId, String>();
        all.stream()
                .map(Source.Entry::lsp)
                .filter(lsp -> !lsp.isPurge())
                .sorted(LspKey.ORDER)
                .forEach(lsp -> hostnames.computeIfAbsent(lsp.id().system(), key -> lsp.hostname()));
        return hostnames;
    }

    private static LspDescription describe(Source.Entry entry) {
        return LspDescription.of(entry.lsp(), entry.remainingLifetime(), entry.checksum());
    }
}
