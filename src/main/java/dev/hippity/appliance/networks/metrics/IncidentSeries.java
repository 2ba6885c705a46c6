package dev.hippity.appliance.networks.metrics;

import dev.hippity.analysis.impact.WatchedPrefix;
import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.model.Network;
import dev.hippity.engine.isis.ChangeKind;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The series of a network's open incidents. Those of single incidents carry its ID, which {@code /incidents} takes. */
record IncidentSeries(List<Incident> open, Network network, List<WatchedPrefix> watched) {
    /** Each is an alert, so a router that withdraws its whole table must not give one for each prefix. */
    static final int MOST_PREFIXES_OF_ONE = 20;

    static final int MOST_PREFIXES = 1_000;

    void write(Exposition out) {
        counts(out);
        lostPrefixes(out);
        newAdvertisers(out);
    }

    private void counts(Exposition out) {
        out.gauge("isis_network_incidents_open", "The incidents that are open, by the kind of their cause.");
        for (ChangeKind kind : ChangeKind.values()) {
            for (Incident.Severity severity : Incident.Severity.values()) {
                out.sample(
                        open.stream()
                                .filter(each -> each.cause().kind() == kind && each.severity() == severity)
                                .count(),
                        "kind",
                        kind.toString(),
                        "severity",
                        severity.toString());
            }
        }
    }

    private void lostPrefixes(Exposition out) {
        out.gauge("isis_network_incident_lost_prefixes", "How many prefixes an open incident has lost, if any.");
        for (Incident incident : open) {
            Long count = incident.lostPrefixCount();
            if (count != null && count > 0) {
                out.sample(count, "incident", String.valueOf(incident.id()), "kind", kind(incident));
            }
        }
        out.gauge("isis_network_prefix_lost", "How many routers have lost a prefix by an open incident.");
        open.stream()
                .sorted(Comparator.comparingLong(Incident::id).reversed())
                .flatMap(incident -> incident.lostPrefixes().stream()
                        .limit(MOST_PREFIXES_OF_ONE)
                        .map(lost -> Map.entry(incident, lost)))
                .limit(MOST_PREFIXES)
                .forEach(each -> out.sample(
                        each.getValue().routerCount(),
                        "prefix",
                        each.getValue().prefix(),
                        "advertisers",
                        String.join(", ", each.getValue().advertisers()),
                        "incident",
                        String.valueOf(each.getKey().id()),
                        "kind",
                        kind(each.getKey())));
    }

    private void newAdvertisers(Exposition out) {
        out.gauge(
                "isis_network_watched_prefix_new_advertiser",
                "1 while an incident is open about a watched prefix from a router that never had it.");
        for (Incident incident : open) {
            if (incident.cause().kind() != ChangeKind.PREFIX_ADDED) {
                continue;
            }
            String routers = incident.nodes().stream()
                    .map(Network::id)
                    .map(network::name)
                    .collect(Collectors.joining(", "));
            watched.stream()
                    .filter(each -> incident.watchedPrefixes().contains(each.name()))
                    .forEach(each -> out.sample(
                            1,
                            "prefix",
                            each.prefix().toString(),
                            "name",
                            each.name(),
                            "hostname",
                            routers,
                            "incident",
                            String.valueOf(incident.id())));
        }
    }

    private static String kind(Incident incident) {
        return incident.cause().kind().toString();
    }
}
