package dev.hippity.limits;

import static dev.hippity.testbed.Testbed.eventually;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * All that is kept, past its default limit, in a heap of 256 MB. It takes minutes, so it runs only when named:
 * {@code ./mvnw test -Dtest=FullStore}.
 */
class FullStore {
    private static final List<String> G1 = List.of("-XX:-UseSerialGC", "-XX:+UseG1GC", "-XX:TieredStopAtLevel=4");
    private static final int LIMIT = 200_000;
    private static final int ROUTERS = 10_000;
    private static final int VERSIONS = 32;
    private static final String CHANGES = "/networks/live/changes";
    private static final String ONE_LSP = "/networks/live/lsps/" + Load.id(5) + ".00-00/versions";

    @Test
    void historyIsPrunedInAStormAndAllAtOnceWhenItHasAged() {
        try (var router = new SmallRouter(G1)) {
            Load load = Load.ofRouters(ROUTERS);
            for (int version = 1; version <= VERSIONS; version++) {
                router.feed(load.lsps(version));
                assertNewestVersion(router, version);
            }
            // The newest 20 rounds, a quarter more until the next pruning, and the starting state.
            await().atMost(ofMinutes(2)).pollInterval(ofSeconds(2)).untilAsserted(() -> {
                assertThat(total(router, ONE_LSP)).isBetween(20, 27);
                assertThat(total(router, CHANGES)).isBetween(LIMIT, LIMIT + LIMIT / 4);
            });
            router.assertUnharmed();

            router.restart(FullStore::addEvents, "-Dhippity.history.maximum-age=1s");
            await().atMost(ofMinutes(5)).pollInterval(ofSeconds(2)).untilAsserted(() -> {
                assertThat(total(router, "/events")).isBetween(LIMIT, LIMIT + LIMIT / 10);
                assertThat(total(router, CHANGES)).isLessThan(LIMIT / 2);
            });
            router.feed(load.lsps(VERSIONS + 1));
            assertNewestVersion(router, VERSIONS + 1);
            assertThat(total(router, ONE_LSP)).isLessThanOrEqualTo(3);
            router.assertUnharmed();
        }
    }

    @Test
    void oneImportTooManyIsRefusedUntilAnotherIsDeleted() {
        try (var router = new SmallRouter(G1)) {
            byte[] printout = Load.ofRouters(1_000).printout();
            String last = "";
            for (int count = 0; count < 200; count++) {
                last = "/networks/"
                        + router.send("POST", "/networks", printout)
                                .expect(201)
                                .get("id")
                                .asString();
                router.get(last + "/paths?from=r1&to=r21").expect(200);
            }
            assertThat(router.send("POST", "/networks", printout).refusal(409)).contains("200");

            assertThat(router.send("DELETE", last, "").status()).isEqualTo(204);
            router.send("POST", "/networks", printout).expect(201);
            router.assertUnharmed();
        }
    }

    @Test
    void theOldestRevisionsGo() {
        try (var router = new SmallRouter(G1)) {
            for (int change = 1; change <= 1_050; change++) {
                router.appliance()
                        .patch("/routing", "{characteristics: {maximumBuffers: %d}}".formatted(5_000 + change));
            }
            assertThat(total(router, "/configuration/revisions")).isEqualTo(1_000);
            router.assertUnharmed();
        }
    }

    private static void assertNewestVersion(SmallRouter router, int version) {
        eventually(() -> assertThat(router.get(ONE_LSP)
                        .expect(200)
                        .at("/items/0/lsp/sequenceNumber")
                        .asInt())
                .isEqualTo(version));
    }

    /** Storms of events are summed up, so a router would need half an hour to raise as many. */
    private static void addEvents(Path database) {
        try (var source = new SingleConnectionDataSource("jdbc:h2:" + database, "sa", "", true)) {
            new JdbcTemplate(source).update("""
                    insert into events select x, epoch_millis, router, object_path, event_type, arguments
                    from (select * from events order by id limit 1), system_range(1, ?)
                    """, 2 * LIMIT);
        }
    }

    private static int total(SmallRouter router, String path) {
        return router.get(path + "?limit=1").expect(200).get("total").asInt();
    }
}
