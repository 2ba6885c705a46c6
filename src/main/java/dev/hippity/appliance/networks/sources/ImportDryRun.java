package dev.hippity.appliance.networks.sources;

import dev.hippity.appliance.networks.NetworkSummary;
import dev.hippity.appliance.rest.DryRun;
import java.util.List;
import org.springframework.http.ResponseEntity;

/** The networks that an import would add, which have no IDs yet, or that a delete would remove. */
public record ImportDryRun(boolean dryRun, List<NetworkSummary> networks) {
    public static DryRun.Finished finished(List<NetworkSummary> networks) {
        return new DryRun.Finished(ResponseEntity.ok(new ImportDryRun(true, networks)));
    }
}
