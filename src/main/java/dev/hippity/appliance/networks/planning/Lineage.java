package dev.hippity.appliance.networks.planning;

import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.sources.ImportSource;
import dev.hippity.appliance.rest.Problem;
import dev.hippity.engine.attribute.Words;
import java.util.List;

/** Whose traffic matrices and scenarios a network can use. */
final class Lineage {
    private Lineage() {}

    /** The IDs of the network and, for a snapshot, of the one that it was taken of. */
    static List<String> of(Source source) {
        NetworkSummary.SnapshotOf parent =
                source instanceof ImportSource stored ? stored.summary().snapshotOf() : null;
        return parent == null ? List.of(source.id()) : List.of(source.id(), parent.network());
    }

    /** Throws a 409 for what the source only inherits. */
    static void checkOwn(Source source, String holder, String kind) {
        if (!holder.equals(source.id())) {
            throw Problem.conflict("This " + kind + " belongs to the network " + Words.quoted(holder)
                    + ", of which this is a snapshot; delete it there");
        }
    }
}
