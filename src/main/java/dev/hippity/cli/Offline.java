package dev.hippity.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hippity.analysis.audit.Audit;
import dev.hippity.analysis.demands.MatrixCodec;
import dev.hippity.analysis.demands.MatrixFile;
import dev.hippity.analysis.demands.NewMatrix;
import dev.hippity.analysis.export.NetworkMap;
import dev.hippity.analysis.history.Differences;
import dev.hippity.analysis.inventory.InventoryFile;
import dev.hippity.analysis.model.BadQuestionException;
import dev.hippity.analysis.paths.PathMetric;
import dev.hippity.analysis.table.BadFileException;
import dev.hippity.analysis.traffic.Inventory;
import dev.hippity.analysis.traffic.TrafficMatrix;
import dev.hippity.analysis.whatif.WhatIf;
import dev.hippity.analysis.whatif.WhatIfQuestion;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.document.DocumentException;
import dev.hippity.appliance.lab.LabPlan;
import dev.hippity.appliance.networks.imports.FileNetwork;
import dev.hippity.appliance.rest.RecordBodies;
import dev.hippity.engine.attribute.AttributePath;
import dev.hippity.engine.attribute.InvalidValueException;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.config.RouterConfig;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Questions about a file, answered here by the appliance's own code and in REST's own JSON. */
final class Offline {
    private static final int LARGEST_TABLE = 64 << 20;

    private final Terminal terminal;
    private final JsonMapper json = JsonMapper.shared();

    Offline(Root root) {
        root.refuseServerOptions();
        terminal = root.terminal();
    }

    /** What could not be read is said at once. */
    List<FileNetwork> networks(Path file, @Nullable String instance) {
        List<FileNetwork> all;
        try (InputStream in = Files.newInputStream(file)) {
            all = FileNetwork.read(in);
        } catch (IOException e) {
            throw Failure.ofFile(file, e);
        } catch (BadFileException e) {
            throw new Failure(file + ": " + e.getMessage());
        }
        List<FileNetwork> wanted = all.stream()
                .filter(each -> instance == null || each.name().equals(instance))
                .toList();
        if (wanted.isEmpty()) {
            throw new Failure(file + " has no instance " + instance + "; it has: " + names(all));
        }
        wanted.stream()
                .flatMap(each -> each.warnings().stream())
                .distinct()
                .forEach(warning -> terminal.warn("Warning: " + file + ": " + warning));
        return wanted;
    }

    FileNetwork network(Path file, @Nullable String instance) {
        List<FileNetwork> all = networks(file, instance);
        if (all.size() > 1) {
            throw new Failure(file + " holds several networks; pick one with --instance: " + names(all));
        }
        return all.get(0);
    }

    Names names(FileNetwork network) {
        return new Names(() -> tree(() -> NetworkMap.of(network.lookup().network(), Map.of(), false)));
    }

    Json findings(FileNetwork network) {
        return tree(() -> Audit.of(network.lookup().network(), Set.of()));
    }

    Json differences(FileNetwork before, FileNetwork after) {
        return tree(() ->
                Differences.between(before.lookup().network(), after.lookup().network()));
    }

    Json paths(FileNetwork network, String from, String to, @Nullable String metric, @Nullable Integer algorithm) {
        return tree(() -> (metric == null
                        ? PathMetric.DEFAULT
                        : Scalar.choice(PathMetric.class).parse(metric, AttributePath.ROOT.key("--metric"), null))
                .question(network.lookup(), from, to, algorithm)
                .answer());
    }

    /** The body's matrix is the name of a file. */
    Json whatIf(FileNetwork network, Json body, @Nullable Path inventoryFile, DoubleConsumer progress) {
        return tree(() -> {
            WhatIfQuestion question =
                    RecordBodies.read(json, Document.read(body.write(false).getBytes(UTF_8)), WhatIfQuestion.class);
            Inventory inventory = network.inventory();
            if (inventoryFile != null) {
                InventoryFile.Read read =
                        InventoryFile.read(octets(inventoryFile, InventoryFile.LARGEST), network.lookup(), inventory);
                read.warnings().forEach(warning -> terminal.warn("Warning: " + inventoryFile + ": " + warning));
                inventory = read.inventory();
            }
            String matrix = question.trafficMatrix();
            return question.answer(
                    question.plan(
                            network.lookup(), inventory, matrix == null ? null : matrix(Path.of(matrix), network)),
                    progress,
                    WhatIf.MOST_LISTED);
        });
    }

    /** Throws what {@link Document} does, for a file that is neither a router's nor a lab's. Gives which it is. */
    static String checkConfiguration(byte[] file) {
        Document document = Document.read(file);
        boolean lab = document.tree().containsKey("routers");
        document.parse(tree -> lab ? LabPlan.parse(tree) : RouterConfig.parse(tree, null));
        return lab ? "lab" : "router";
    }

    static byte[] octets(Path file, int most) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] octets = in.readNBytes(most + 1);
            if (octets.length > most) {
                throw new Failure(file + " is larger than " + (most >> 20) + " MiB");
            }
            return octets;
        } catch (IOException e) {
            throw Failure.ofFile(file, e);
        }
    }

    private TrafficMatrix matrix(Path file, FileNetwork network) {
        NewMatrix read = MatrixFile.read(
                octets(file, LARGEST_TABLE),
                "",
                network.lookup(),
                network.format().equals("repetita"),
                octets -> {});
        read.warnings().forEach(warning -> terminal.warn("Warning: " + file + ": " + warning));
        return MatrixCodec.decode(read.octets());
    }

    private Json tree(Supplier<Object> answer) {
        try {
            return Json.parse(json.writeValueAsString(answer.get()));
        } catch (BadQuestionException | InvalidValueException | BadFileException | DocumentException e) {
            throw new Failure(String.valueOf(e.getMessage()));
        }
    }

    private static String names(List<FileNetwork> all) {
        return String.join(
                ", ", all.stream().map(each -> "'" + each.name() + "'").toList());
    }
}
