package dev.hippity.appliance.networks.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.analysis.Sketch;
import dev.hippity.analysis.importer.capture.Captures;
import dev.hippity.appliance.Api;
import dev.hippity.appliance.RawCall;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.imports.NetworkController;
import dev.hippity.appliance.networks.questions.Networks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.servlet.DispatcherServlet;

/** Real sockets that close, or that send next to nothing. */
@ExtendWith(OutputCaptureExtension.class)
class LeavingCallersTest {
    private static final TestAppliance APPLIANCE = TestAppliance.shared();
    private static final Api API = APPLIANCE.admin();
    private static String grid;

    private final List<RawCall> calls = new ArrayList<>();

    @BeforeAll
    static void importALargeGrid() {
        var metrics = new Random(1);
        grid = API.send("POST", "/networks", capture(Sketch.grid(70, 70, () -> 1 + metrics.nextInt(50))))
                .expect(201)
                .get("id")
                .asString();
    }

    @AfterAll
    static void deleteIt() {
        API.send("DELETE", "/networks/" + grid);
    }

    @AfterEach
    void leave() {
        calls.forEach(RawCall::close);
        calls.clear();
    }

    @Test
    void aWhatIfStopsUnfinished() {
        String router = API.get("/networks/" + grid + "/lsps?limit=1")
                .at("/items/0/lspId")
                .asString()
                .substring(0, 14);
        calls.add(RawCall.post(APPLIANCE, "/networks/" + grid + "/what-if", "failRouters: [" + router + "]"));
        var kind =
                new Job.Kind<>("what-if", APPLIANCE.bean(AnalysisSettings.class).whatIfTime());
        Jobs jobs = APPLIANCE.bean(Jobs.class);
        JobProgress job = await().atMost(Api.PATIENCE)
                .pollInterval(Duration.ofMillis(5))
                .until(
                        () -> jobs.of(kind, grid),
                        found -> !found.isEmpty() && found.get(0).progress().progress() > 0)
                .get(0)
                .progress();

        leave();

        await().atMost(Api.PATIENCE).until(() -> jobs.of(kind, grid).isEmpty());
        assertThat(job.progress()).isLessThan(0.9);
        await().atMost(Api.PATIENCE)
                .until(() -> APPLIANCE.bean(WorkMemory.class).used() == 0);
    }

    @Test
    void aQuestionThatWaitsGivesUpItsPlace() {
        var release = new CompletableFuture<Boolean>();
        Networks networks = APPLIANCE.bean(Networks.class);
        try {
            for (int i = 0; i < WorkLimiter.QUESTIONS_AT_ONCE; i++) {
                new Thread(() -> networks.inTurn(release::join)).start();
            }
            await().atMost(Api.PATIENCE).until(() -> threadsIn(WorkLimiter.class) == WorkLimiter.QUESTIONS_AT_ONCE);
            calls.add(new RawCall(APPLIANCE, "GET /api/v1/networks/live/topology"));
            await().atMost(Api.PATIENCE).until(() -> threadsIn(WorkLimiter.class) > WorkLimiter.QUESTIONS_AT_ONCE);

            leave();

            await().atMost(WorkLimiter.PATIENCE.dividedBy(2))
                    .until(() -> threadsIn(WorkLimiter.class) == WorkLimiter.QUESTIONS_AT_ONCE);
        } finally {
            release.complete(true);
        }
    }

    @Test
    void sixtyReadersReconnectAtOnce() {
        for (int round = 0; round < 3; round++) {
            Stream.generate(() ->
                            new RawCall(APPLIANCE, "GET /api/v1/events?object=/none", "Accept: text/event-stream"))
                    .limit(60)
                    .forEach(calls::add);

            assertThat(calls).extracting(RawCall::status).containsOnly(200);
            leave();
        }
    }

    @Test
    void uploadsThatTrickleHoldUpNoOtherAndLeaveNothing(CapturedOutput log) {
        int before = API.items("/networks").size();
        for (int i = 0; i < 4; i++) {
            calls.add(new RawCall(APPLIANCE, "POST /api/v1/networks", "Content-Length: 100000").send("IS-IS"));
        }
        await().atMost(Api.PATIENCE).until(() -> threadsIn(NetworkController.class) == 4);

        var other =
                CompletableFuture.supplyAsync(() -> API.send("POST", "/networks", capture(Sketch.grid(2, 2, () -> 1))));
        await().atMost(Api.PATIENCE).until(() -> {
            calls.forEach(call -> call.send(" "));
            return other.isDone();
        });

        API.send("DELETE", "/networks/" + other.join().expect(201).get("id").asString());
        leave();
        await().atMost(Api.PATIENCE).until(() -> threadsIn(NetworkController.class) == 0);
        assertThat(API.items("/networks")).hasSize(before);
        assertThat(log).doesNotContain("Exception", "Ignoring");
    }

    @Test
    void anAbandonedDownloadIsNoWarning(CapturedOutput log) {
        for (String what : List.of("/topology", "/topology?format=graphml", "/lsps?limit=10000")) {
            try (var call = new RawCall(APPLIANCE, "GET /api/v1/networks/" + grid + what)) {
                assertThat(call.status()).isEqualTo(200);
            }
            await().atMost(Api.PATIENCE).until(() -> threadsIn(DispatcherServlet.class) == 0);
        }

        assertThat(log).doesNotContain("Exception", "Broken pipe", "reset");
    }

    private static byte[] capture(Sketch sketch) {
        return Captures.pcap(
                sketch.lsps().stream().map(lsp -> Captures.seen(1, lsp)).toArray(Captures.Seen[]::new));
    }

    private static long threadsIn(Class<?> type) {
        return Thread.getAllStackTraces().values().stream()
                .filter(stack ->
                        Stream.of(stack).anyMatch(frame -> frame.getClassName().equals(type.getName())))
                .count();
    }
}
