package dev.hippity.appliance.networks.imports;

import dev.hippity.analysis.importer.Importer;
import dev.hippity.analysis.importer.model.ImportLimits;
import dev.hippity.analysis.importer.model.ImportResult;
import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.analysis.importer.model.ImportedNetwork;
import dev.hippity.analysis.model.LinkIds;
import dev.hippity.analysis.model.Lookup;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.table.BadFileException;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.appliance.networks.Model;
import dev.hippity.appliance.networks.Viewpoint;
import dev.hippity.engine.isis.pdu.Lsp;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;

/**
 * A network in a file, read as an import is and stored nowhere. It needs no running appliance.
 *
 * @param name the process, instance or VRF; empty if the file names none
 */
public record FileNetwork(String name, String format, Lookup lookup, Inventory inventory, List<String> warnings) {
    /** One for each process or VRF. Throws {@link BadFileException}. */
    public static List<FileNetwork> read(InputStream file) throws IOException {
        ImportResult result = importer().read(file);
        if (result instanceof ImportResult.Refused refused) {
            throw new BadFileException(refused.message());
        }
        return ((ImportResult.Imported) result)
                .networks().stream().map(FileNetwork::of).toList();
    }

    /** For every kind of file that is taken. */
    static Importer importer() {
        return new Importer(ImportLimits.DEFAULT, List.of(new LabFormat()));
    }

    private static FileNetwork of(ImportedNetwork imported) {
        var linkIds = new LinkIds();
        imported.extras().linkIds().forEach(linkIds::restore);
        var viewpoint = new Viewpoint(
                new Network.Context(Set.of(), Set.of(), imported.names(), linkIds),
                List.of(),
                imported.extras().circuitNames());
        List<Lsp> lsps = imported.newest().stream()
                .map(ImportedLsp::lsp)
                .filter(lsp -> !lsp.isPurge())
                .toList();
        return new FileNetwork(
                imported.name(),
                imported.format(),
                Model.of(lsps, viewpoint).lookup(),
                imported.extras().inventory(),
                imported.warnings());
    }
}
