package dev.hippity.appliance.networks;

import dev.hippity.analysis.model.Lookup;
import dev.hippity.analysis.model.Network;
import dev.hippity.engine.isis.pdu.Lsp;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A network at one moment, as one source saw it. */
public final class Model {
    private final Network network;
    private final Viewpoint viewpoint;
    private @Nullable Map<String, String> linkNames;

    private Model(Network network, Viewpoint viewpoint) {
        this.network = network.withLanNames(CircuitNames.ofLans(network, viewpoint));
        this.viewpoint = viewpoint;
    }

    public static Model of(List<Lsp> lsps, Viewpoint viewpoint) {
        return new Model(Network.of(lsps, viewpoint.context()), viewpoint);
    }

    /** The viewpoint's circuits may have changed too, but not its context. */
    Model updated(List<Lsp> changed, Viewpoint now) {
        return new Model(network.updated(changed), now);
    }

    public Network network() {
        return network;
    }

    public Viewpoint viewpoint() {
        return viewpoint;
    }

    /** The names of circuits, by link ID. In a lab that is every link's, so they wait until they are wanted. */
    public synchronized Map<String, String> linkNames() {
        if (linkNames == null) {
            linkNames = CircuitNames.of(network, viewpoint);
        }
        return linkNames;
    }

    public Lookup lookup() {
        return new Lookup(network, linkNames());
    }

    /** For a question that names no link. */
    public Lookup nodeLookup() {
        return new Lookup(network, Map.of());
    }
}
