package dev.hippity.appliance.networks.changes;

import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.model.Vertex;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Model;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.history.History;
import dev.hippity.appliance.networks.questions.Networks;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.networks.tables.NameTable;
import dev.hippity.appliance.networks.tables.NetworkNames;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.rest.Hostnames;
import dev.hippity.appliance.rest.NameIndex;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.pdu.Lsp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Gathers a network's names from its present and its history. */
@Component
final class NameFinder {
    private final Networks networks;
    private final History history;
    private final VersionTable versions;
    private final ChangeTable changes;
    private final NameTable stored;

    NameFinder(Networks networks, History history, VersionTable versions, ChangeTable changes, NameTable stored) {
        this.networks = networks;
        this.history = history;
        this.versions = versions;
        this.changes = changes;
        this.stored = stored;
    }

    /** Those of all the sources, of which the last has the last word. They take a turn of their own. */
    NetworkNames names(List<Source> sources) {
        return new NetworkNames(() -> networks.inTurn(() -> {
            var known = new NetworkNames.Known(new HashMap<>(), new NameIndex<>(), new HashMap<>(), new ArrayList<>());
            sources.forEach(source -> gather(source, known));
            return known;
        }));
    }

    /** For a question about LSPs, which needs no model. */
    Hostnames hostnames(Source source, Supplier<Stream<Lsp>> lsps) {
        return new Hostnames(() -> {
            NameIndex<SystemId> names = Hostnames.index(lsps.get());
            source.context().names().forEach((system, name) -> names.add(name, system));
            if (history.isAvailable(source)) {
                Set<String> inUse = names.names().collect(Collectors.toSet());
                history.query(source, versions::hostnamesOfPurged).forEach((system, name) -> {
                    if (!inUse.contains(name)) {
                        names.add(name, system);
                    }
                });
            }
            return names;
        });
    }

    private void gather(Source source, NetworkNames.Known known) {
        if (history.isAvailable(source)) {
            history.query(source, key -> {
                versions.hostnamesOfPurged(key)
                        .forEach((system, name) -> known.nodes().put(system.toString(), name));
                known.circuits().putAll(stored.circuits(key));
                changes.formerHostnames(key, known.former()::add);
                return true;
            });
        }
        Model model = networks.model(source, null, null, AnswerCost.PATHS);
        for (Vertex vertex : model.network().vertices()) {
            String id = Network.label(vertex.id());
            if (!vertex.name().equals(id)) {
                String replaced = known.nodes().put(id, vertex.name());
                known.former().add(replaced, id);
            }
        }
        known.circuits().putAll(model.linkNames());
        model.network().links().forEach(link -> known.links().add(link.id()));
    }
}
