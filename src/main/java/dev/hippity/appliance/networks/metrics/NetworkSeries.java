package dev.hippity.appliance.networks.metrics;

import static java.util.Objects.requireNonNull;

import dev.hippity.analysis.health.Health;
import dev.hippity.analysis.model.End;
import dev.hippity.analysis.model.Link;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.model.Report;
import dev.hippity.analysis.prefixes.AdvertisedPrefix;
import java.util.List;

/** The series of a network's routers, links, watched prefixes and incidents. */
record NetworkSeries(DownsFollower.View view, List<AdvertisedPrefix> watched, IncidentSeries incidents) {

    void write(Exposition out) {
        out.gauge("isis_network_history_up", "0 while history cannot be read, so what goes down may vanish instead.");
        out.sample(view.hasHistory());
        routers(out);
        links(out);
        metrics(out);
        watched(out);
        incidents.write(out);
    }

    private void routers(Exposition out) {
        out.gauge("isis_network_router_up", "0 while a router is dead or cut off.");
        view.health().routers().forEach(router -> out.sample(router.up(), labels(router)));
        out.gauge("isis_network_router_overloaded", "1 while a router that is up sets its overload bit.");
        view.health().routers().forEach(router -> out.sample(router.overloaded(), labels(router)));
    }

    private void links(Exposition out) {
        List<Health.LinkState> links = view.health().links();
        out.gauge("isis_network_link_up", "1 while both ends of a link report it, and both are up.");
        links.forEach(link -> out.sample(link.up(), labels(link)));
        out.counter("isis_network_link_downs_total", "How often a link has gone down.");
        links.forEach(link -> out.sample(link.downs(), labels(link)));
        out.gauge("isis_network_link_router_down", "1 for a link that is down because a router is; absent for others.");
        links.stream().filter(Health.LinkState::ofDownRouter).forEach(link -> out.sample(1, labels(link)));
    }

    private void metrics(Exposition out) {
        out.gauge("isis_network_link_metric", "The default metric from source to target, of a link that is up.");
        for (Health.LinkState state : view.health().links()) {
            Link link = state.link();
            if (link != null) {
                metrics(out, link, link.source());
                metrics(out, link, link.target());
            }
        }
    }

    /** A pseudonode's metrics are all 0, and an end that is inferred advertises none. */
    private void metrics(Exposition out, Link link, End end) {
        if (end.node().isPseudonode() || end.inferred()) {
            return;
        }
        for (Report report : end.reports()) {
            out.sample(
                    report.metric(),
                    "link",
                    link.id(),
                    "source",
                    view.name(end.node()),
                    "target",
                    view.name(link.opposite(end.node()).node()),
                    "system_id",
                    Network.label(end.node()),
                    "level",
                    String.valueOf(report.level().number()),
                    "topology",
                    String.valueOf(report.topology()));
        }
    }

    private void watched(Exposition out) {
        out.gauge("isis_network_watched_prefix_up", "1 while a living router advertises a watched prefix.");
        watched.forEach(prefix -> out.sample(!prefix.owners().isEmpty(), labels(prefix)));
        out.gauge(
                "isis_network_watched_prefix_advertisers", "How many living routers advertise it, and do not leak it.");
        watched.forEach(prefix -> out.sample(prefix.owners().size(), labels(prefix)));
        out.gauge("isis_network_watched_prefix_minimum_advertisers", "How many should.");
        watched.forEach(prefix -> out.sample(requireNonNull(prefix.watched()).minimumAdvertisers(), labels(prefix)));
    }

    private String[] labels(Health.RouterState router) {
        return new String[] {"hostname", view.name(router.id()), "system_id", Network.label(router.id())};
    }

    private String[] labels(Health.LinkState link) {
        return new String[] {"link", link.id(), "source", view.name(link.source()), "target", view.name(link.target())};
    }

    private static String[] labels(AdvertisedPrefix prefix) {
        return new String[] {
            "prefix", prefix.prefix(), "name", requireNonNull(prefix.watched()).name()
        };
    }
}
