package dev.hippity.appliance.networks.incidents;

import dev.hippity.analysis.incident.Incident;
import dev.hippity.appliance.routers.RunningRouter;

/** A bean that hears of the incidents in the networks that a router watches, from one thread at a time. It must not block. */
public interface IncidentSubscriber {
    /** Why an incident is told. */
    enum Notice {
        /** It is new. Its impact may still be null. */
        OPENED,
        /** Its impact came later than its opening and shows a loss, or it has become graver. */
        WORSENED,
        /** Nothing to tell people: a flap's count, a fuller impact, or that it is still open after a restart. */
        UPDATED,
        /** It has ended, and has not come back for a while. One that is over at once is only {@link #OPENED}. */
        RESOLVED
    }

    /** Each network numbers its own incidents. */
    void told(RunningRouter router, String network, Incident incident, Notice notice);
}
