package dev.hippity.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "isis",
        description = "Neighbors, interfaces, the database, routes, hostnames, or a summary.",
        subcommands = {
            ShowIsis.Neighbours.class,
            ShowIsis.Interfaces.class,
            ShowDatabase.class,
            ShowIsis.Routes.class,
            ShowIsis.Hostnames.class,
            ShowIsis.Summary.class
        })
final class ShowIsis extends Group {
    @Command(
            name = "neighbors",
            aliases = {"neighbours", "adjacency"},
            description = "The adjacencies, and why a neighbor that is heard has none.")
    static final class Neighbours extends Action {
        @Parameters(arity = "0..1", paramLabel = "detail", description = "Also their system IDs and areas.")
        @Nullable
        String detail;

        @Override
        int run() {
            if (detail != null && !ShowDatabase.meansDetail(detail)) {
                throw new Failure("Only the word detail may follow");
            }
            Json all = server().get("/routing/adjacencies").all();
            output().answer(
                            all,
                            new Table(all.list("items"))
                                    .column("System Id", Neighbours::name)
                                    .column("Interface", "status.circuit")
                                    .column(
                                            "Type",
                                            row -> row.text("status.adjacencyType")
                                                            .equals("endSystem")
                                                    ? "ES"
                                                    : Figures.levels(row.list("status.levels")))
                                    .column(
                                            "State",
                                            row -> Figures.title(row.text("status.state"))
                                                    + (row.is("status.restarting") ? ", restarting" : ""))
                                    .column("Holdtime", "status.holdingTimer")
                                    .column("For", row -> Figures.age(row.text("status.since")))
                                    .column(
                                            "SNPA",
                                            row -> Figures.first(row, "status.lanAddress", "status.snpaAddress"))
                                    .optional("ID", row -> detail == null ? "" : row.text("status.neighbourSystemId"))
                                    .optional("Areas", row -> detail == null ? "" : row.text("status.neighbourAreas"))
                                    .column("Addresses", "status.neighbourAddresses"),
                            "There is no adjacency.");
            for (Json circuit : server().get("/routing/circuits").all().list("items")) {
                circuit.list("status.unacceptedNeighbours")
                        .forEach(each -> output().line("Not accepted on " + circuit.text("name") + ": "
                                + Figures.first(each, "systemId", "lanAddress") + ": " + each.text("explanation")));
            }
            return Status.FINE;
        }

        private static String name(Json adjacency) {
            List<Json> endSystems = adjacency.list("status.endSystemIds");
            return endSystems.isEmpty()
                    ? Figures.first(adjacency, "status.hostname", "status.neighbourSystemId", "name")
                    : String.join(
                            ", ",
                            endSystems.stream().map(each -> each.text("id")).toList());
        }
    }

    @Command(
            name = "interface",
            aliases = {"interfaces", "circuits"},
            description = "The circuits.")
    static final class Interfaces extends Action {
        @Parameters(arity = "0..1", paramLabel = "NAME")
        @Nullable
        String name;

        @Override
        int run() {
            Json all = name == null
                    ? server().get("/routing/circuits").all()
                    : Json.collection(List.of(server().get("/routing/circuits/" + Request.encode(name))
                            .json()));
            output().answer(
                            all,
                            new Table(all.list("items"))
                                    .column("Interface", "name")
                                    .column("Type", row -> Figures.words(row.text("characteristics.type")))
                                    .column(
                                            "State",
                                            row -> row.text("status.state").equals("off")
                                                    ? "Off"
                                                    : Figures.title(row.text("status.linkState"))
                                                            + (row.is("characteristics.maintenance")
                                                                    ? ", drained"
                                                                    : ""))
                                    .optional("L1 metric", row -> row.text("status.l1AdvertisedMetric"))
                                    .optional("L2 metric", row -> row.text("status.l2AdvertisedMetric"))
                                    .column("MTU", "status.mtu")
                                    .optional("L1 DIS", row -> row.text("status.l1DesignatedIntermediateSystem"))
                                    .optional("L2 DIS", row -> row.text("status.l2DesignatedIntermediateSystem"))
                                    .column("Addresses", "status.addresses"),
                            "There is no circuit.");
            all.list("items")
                    .forEach(circuit -> circuit.list("status.warnings")
                            .forEach(
                                    each -> output().line("Warning for " + circuit.text("name") + ": " + each.text())));
            return Status.FINE;
        }
    }

    @Command(name = "route", aliases = "routes", description = "The IP routes, or the one to an address.")
    static final class Routes extends Action {
        @Parameters(arity = "0..1", paramLabel = "ADDRESS")
        @Nullable
        String to;

        @Option(names = "--level", paramLabel = "1|2", description = "Only those of one level.")
        @Nullable
        String level;

        @Override
        int run() {
            Json all = server().get("/routing/routes")
                    .query("to", to)
                    .query("level", level)
                    .all();
            var rows = new ArrayList<Json>();
            for (Json route : all.list("items")) {
                if (route.list("nextHops").isEmpty()) {
                    rows.add(route.with(
                            "hop", Json.object("circuit", route.text("circuits"), "hostname", route.text("type"))));
                }
                route.list("nextHops").forEach(hop -> rows.add(route.with("hop", hop)));
                route.list("backups")
                        .forEach(hop -> rows.add(route.with("hop", hop).with("backup", route.text("protection"))));
            }
            output().answer(
                            all,
                            new Table(rows)
                                    .column("Prefix", "prefix")
                                    .column("Level", "level")
                                    .column("Metric", "cost")
                                    .column("Interface", "hop.circuit")
                                    .column("Next hop", "hop.address")
                                    .column("Via", row -> Figures.first(row, "hop.hostname", "hop.systemId"))
                                    .optional("Labels", row -> row.text("hop.labels"))
                                    .optional("Backup", row -> row.text("backup")),
                            "There is no such route.");
            return Status.foundIf(to != null && rows.isEmpty());
        }
    }

    @Command(name = "hostname", aliases = "hostnames", description = "The routers' names.")
    static final class Hostnames extends Action {
        @Mixin
        NetworkOptions network = new NetworkOptions();

        @Override
        int run() {
            Json map = server().get((network.network == null
                                    ? "/networks/"
                                            + Request.encode(server().get("/session")
                                                    .json()
                                                    .text("network"))
                                    : network.path(server()))
                            + "/topology")
                    .query("at", network.at)
                    .query("prefixes", false)
                    .json();
            List<Json> named = map.list("nodes").stream()
                    .filter(node -> node.text("kind").equals("router") && node.has("hostname"))
                    .map(node -> Json.object(
                            "systemId", node.get("id"), "hostname", node.get("hostname"), "levels", node.get("levels")))
                    .toList();
            output().answer(
                            Json.collection(named)
                                    .with("staleSince", map.get("staleSince").value()),
                            new Table(named)
                                    .column("Level", row -> Figures.levels(row.list("levels")))
                                    .column("System ID", "systemId")
                                    .column("Dynamic Hostname", "hostname"),
                            "No router has a hostname.");
            return Status.FINE;
        }
    }

    @Command(name = "summary", description = "The router itself.")
    static final class Summary extends Action {
        private static final String[] FACTS = {
            "Hostname",
            "characteristics.hostname",
            "System ID",
            "status.systemId",
            "NET",
            "characteristics.net",
            "Areas",
            "status.areaAddresses",
            "State",
            "status.state",
            "Phase",
            "status.phase",
            "IS type",
            "characteristics.type",
            "Role",
            "characteristics.role",
            "Protocols",
            "characteristics.protocols",
            "Metric style",
            "characteristics.metricStyle",
            "Overloaded",
            "status.overloaded",
            "Segment routing",
            "status.segmentRouting",
            "Level 1 LSPs",
            "status.l1Lsps",
            "Level 2 LSPs",
            "status.l2Lsps",
            "Routes",
            "status.routes",
            "Missing in the kernel",
            "status.kernelRoutesMissing",
            "Warnings",
            "status.warnings"
        };

        @Override
        int run() {
            Json routing = server().get("/routing").json();
            List<Json> facts = IntStream.range(0, FACTS.length / 2)
                    .mapToObj(at -> Json.object("name", FACTS[2 * at], "value", routing.text(FACTS[2 * at + 1])))
                    .filter(fact -> !fact.text("value").isEmpty())
                    .toList();
            Table table = new Table(facts).column("Name", "name").column("Value", "value");
            output().answer(
                            routing,
                            table,
                            () -> table.aligned().stream().skip(1).forEach(output()::line));
            return Status.FINE;
        }
    }
}
