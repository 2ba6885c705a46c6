package dev.hippity.appliance.networks;

import dev.hippity.analysis.history.Change;
import dev.hippity.appliance.routers.RunningRouter;

/** A bean that hears of each change in the networks that a router watches, on the thread that writes history. It must not block. */
public interface ChangeSubscriber {
    /** Of the router's own database. */
    void changed(RunningRouter router, Change change);

    /** Of any network that it watches, such as {@code bgp-ls}. */
    default void changed(RunningRouter router, String network, Change change) {
        if (network.equals(Source.LIVE)) {
            changed(router, change);
        }
    }
}
