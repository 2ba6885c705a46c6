package dev.hippity.appliance.networks.history;

import dev.hippity.analysis.history.Timeline;
import dev.hippity.analysis.importer.model.ImportedLsp;
import dev.hippity.analysis.model.LinkIds;
import dev.hippity.analysis.model.Network;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.appliance.blocks.Blocks;
import dev.hippity.appliance.blocks.Series;
import dev.hippity.appliance.networks.tables.ChangeTable;
import dev.hippity.appliance.networks.tables.SizeLimit;
import dev.hippity.appliance.networks.tables.VersionTable;
import dev.hippity.appliance.store.Store;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.limits.Disk;
import dev.hippity.limits.Load;
import dev.hippity.platform.memory.Heap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/**
 * Two months of churn in minutes, with the default limits, and the room that the store really takes. Each hour some
 * routers change all their metrics. The arguments are the routers, the LSPs that change in a day, and the databases.
 */
final class ChurnBenchmark {
    private static final String NETWORK = "live:churn";
    private static final int DAYS = 60;

    private ChurnBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        for (String database : List.of(arguments).subList(2, arguments.length)) {
            Path folder = Files.createTempDirectory("hippity-churn");
            try (var disk = Disk.of(database, folder);
                    var appliance = TestAppliance.start(disk.data(), disk.flags("--logging.level.root=warn"))) {
                System.out.println(database + ": day, MB of LSPs kept, versions, changes, MB of history, MB on disk");
                run(appliance, disk, Load.ofRouters(Integer.parseInt(arguments[0])), Integer.parseInt(arguments[1]));
            } finally {
                FileSystemUtils.deleteRecursively(folder);
            }
        }
    }

    private static void run(TestAppliance appliance, Disk disk, Load load, int daily) throws InterruptedException {
        Store store = appliance.bean(Store.class);
        Blocks blocks = appliance.bean(Blocks.class);
        var context = new Network.Context(Set.of(), Set.of(), Map.of(), new LinkIds());
        var timeline = new Timeline(List.of(), system -> false, context);
        var random = new Random(1);
        int[] versions = new int[load.routers()];
        Instant start = Instant.now().truncatedTo(ChronoUnit.DAYS).minus(DAYS, ChronoUnit.DAYS);
        for (int hour = 0; hour <= 24 * DAYS; hour++) {
            Instant now = start.plus(hour, ChronoUnit.HOURS);
            List<Lsp> lsps = (hour == 0
                            ? IntStream.range(0, load.routers())
                            : random.ints(daily / 24, 0, load.routers()))
                    .mapToObj(router -> load.lsp(router, ++versions[router]))
                    .toList();
            List<Timeline.Sighting> seen =
                    lsps.stream().map(lsp -> new Timeline.Sighting(now, lsp)).toList();
            store.run(() -> {
                appliance
                        .bean(VersionTable.class)
                        .insert(
                                NETWORK,
                                lsps.stream()
                                        .map(lsp -> new ImportedLsp(lsp, lsp.checksum(), now))
                                        .toList());
                appliance
                        .bean(ChangeTable.class)
                        .insert(NETWORK, found -> timeline.advance(seen, Heap.OURS.historyStep(), found));
            });
            if (hour % 24 == 0) {
                store.run(() -> Stream.of(Series.values()).forEach(series -> blocks.merge(NETWORK, series)));
                appliance.bean(Pruner.class).prune(NETWORK, now.minus(30, ChronoUnit.DAYS));
            }
            if (hour > 0 && hour % 360 == 0) {
                // The room is given back in real time, within two minutes.
                Thread.sleep(Long.getLong("pause", 120) * 1_000);
                long kept =
                        store.call(() -> blocks.read(NETWORK, Series.VERSIONS).count());
                System.out.printf(
                        "%3d %6.1f %7d %7d %6.1f %6.1f%n",
                        hour / 24,
                        kept * lsps.stream().mapToInt(Lsp::length).average().orElseThrow() / 1e6,
                        kept,
                        store.call(() -> blocks.read(NETWORK, Series.CHANGES).count()),
                        SizeLimit.room(store.call(blocks::all)) / 1e6,
                        disk.size() / 1e6);
            }
        }
    }
}
