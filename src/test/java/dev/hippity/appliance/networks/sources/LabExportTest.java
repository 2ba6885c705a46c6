package dev.hippity.appliance.networks.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.document.LongYaml;
import dev.hippity.appliance.lab.LabPlan;
import dev.hippity.appliance.memory.WorkMemory;
import dev.hippity.appliance.networks.AnswerCost;
import dev.hippity.appliance.networks.Models;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.routers.Routers;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LabExportTest {
    private final TestAppliance appliance = TestAppliance.shared();
    private final Api api = appliance.admin();

    @Test
    void twoThousandRoutersWithFiftyPrefixesEachFitAGigabyteAndCanBeReadAgain() {
        String id = api.post("/networks", ring(2_000, 50)).expect(201).get("id").asString();
        try (var unused = appliance.bean(WorkMemory.class).open()) {
            Source source = appliance
                    .bean(Sources.class)
                    .find(id, appliance.bean(Routers.class).pick(null));
            long model = Models.size(source.snapshot().map(Source.Entry::lsp));
            assertThat(2 * (model + AnswerCost.LAB_FILE.memory(model)))
                    .as("even with all of it at both levels, within the requests' share of -Xmx1g")
                    .isLessThan(349L << 20);

            String file =
                    api.send("GET", "/networks/" + id + "/topology?format=lab").text();

            assertThat(file.lines().filter(line -> line.contains("/24"))).hasSize(100_000);
            assertThat((List<?>) Document.read(file.getBytes(UTF_8)).tree().get("routers"))
                    .hasSize(2_000);
        } finally {
            api.send("DELETE", "/networks/" + id);
        }
    }

    @Test
    void prefixesCanBeLeftOut() {
        appliance.converged();
        String whole = api.send("GET", "/networks/lab/topology?format=lab").text();
        String bare = api.send("GET", "/networks/lab/topology?format=lab&prefixes=false")
                .text();

        assertThat(whole).containsPattern("/\\d");
        assertThat(bare).doesNotContainPattern("/\\d");
        assertThat(plan(bare).links()).hasSameSizeAs(plan(whole).links());
    }

    @Test
    void aFileThatNoLabCouldReadSaysSo() {
        var tree = Map.<String, Object>of("routers", Collections.nCopies(200, Map.of("name", "x".repeat(50_000))));

        assertThat(LongYaml.of(tree, "Export less.").lines().findFirst().orElseThrow())
                .startsWith("# Hippity cannot read this file")
                .endsWith("Export less.");
    }

    private static LabPlan plan(String file) {
        return LabPlan.parse(Document.read(file.getBytes(UTF_8)).tree());
    }

    private static String ring(int routers, int prefixes) {
        var text = new StringBuilder("IS-IS Level-2 Link State Database:\n");
        for (int at = 0; at < routers; at++) {
            text.append("""
                    r%d.00-00  0x00000001   0x1234   1000   0/0/0
                      Area Address: 49.0001
                      NLPID:        0xCC
                      Hostname: r%1$d
                      Metric: 10         IS-Extended r%d.00
                      Metric: 10         IS-Extended r%d.00
                    """.formatted(at, (at + 1) % routers, (at + routers - 1) % routers));
            for (int n = at * prefixes; n < (at + 1) * prefixes; n++) {
                text.append("  Metric: 10         IP-Extended %d.%d.%d.0/24\n"
                        .formatted(10 + (n >> 16), n >> 8 & 255, n & 255));
            }
        }
        return text.toString();
    }
}
