package dev.hippity.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.appliance.HippityApplication;
import dev.hippity.appliance.Processes;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** The command line with no appliance. */
class FilesTest {
    @TempDir
    Path folder;

    private static Run run(String... words) {
        return Run.of(Map.of(), "", words);
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private String chain() throws IOException {
        return file("chain.csv", "from,to,metric,capacity\nash,birch,10,1G\nbirch,cedar,10,1G\n");
    }

    private String ring() throws IOException {
        return file("ring.csv", "from,to,metric,capacity\nash,birch,10,1G\nbirch,cedar,10,1G\ncedar,ash,50,1G\n");
    }

    @Test
    void pathsAndWhatIfsHaveStatusesForAPipeline() throws IOException {
        assertThat(run("path", chain(), "ash", "cedar").expect(0))
                .contains("ash to cedar: delivered, cost 20", "ash > birch > cedar");
        assertThat(run("path", chain(), "ash", "192.0.2.200").expect(1)).contains("Dropped at ash: no route");
        assertThat(run("path", "--file", chain(), "ash", "cedra").expect(2)).contains("cedra");
        assertThat(run("what-if", chain(), "--fail-link", "ash-birch").expect(1))
                .contains("4 lost");
        Run survived = run("what-if", ring(), "--fail-link", "ash-birch", "--json");
        survived.expect(0);
        assertThat(survived.json().get("movedCount").asInt()).isEqualTo(4);
        assertThat(run(
                                "what-if",
                                ring(),
                                "--metric",
                                "ash-birch=99",
                                "--matrix",
                                file("demands.csv", "from,to,bitsPerSecond\nash,birch,2G\n"))
                        .expect(1))
                .contains("200.0% after");
        assertThat(run("what-if", ring(), "--scenario", file("typo.yaml", "failLink: [ash-birch]"))
                        .expect(2))
                .contains("the nearest is failLinks");
    }

    @Test
    void theLabelsOfParallelLinksNameTheirLinks() throws IOException {
        String lab = file("lab.yaml", """
                routers:
                  - {name: ash, routing: {segmentRouting: {prefixSids: [{prefix: 10.0.0.1/32, index: 1}]}}}
                  - {name: birch, routing: {segmentRouting: {prefixSids: [{prefix: 10.0.0.2/32, index: 2}]}}}
                links:
                  - {routers: [ash, birch], name: north}
                  - {routers: [ash, birch], name: south}
                """);
        assertThat(run("path", lab, "ash", "10.0.0.2").expect(0))
                .contains("From To Link Action")
                .containsPattern("ash birch (\\S+) pop.*\\s+ash birch (?!\\1 )\\S+ pop");
    }

    @Test
    void auditAndDiff() throws IOException {
        assertThat(run("audit", ring(), "--strict").expect(0)).contains("0 errors, 0 warnings");
        assertThat(run("audit", chain(), "--strict").expect(1)).contains("birch");
        assertThat(run("diff", ring(), ring()).expect(0)).contains("Nothing differs");
        assertThat(run("diff", ring(), chain()).expect(1)).contains("linkDown");
        assertThat(run("audit", file("letter.txt", "Dear all")).expect(2)).contains("letter.txt");
        assertThat(run("audit", folder.resolve("none").toString()).expect(2)).contains("none");
        assertThat(run("audit", ring(), "--url", "http://127.0.0.1:9").expect(2))
                .contains("takes no --url");
    }

    @Test
    void aConfigurationIsCheckedToItsLine() throws IOException {
        run("config", "check", file("good.yaml", "routing: {net: 49.0001.0000.0000.0001.00}"))
                .expect(0);
        assertThat(run("config", "check", file("bad.yaml", "routing:\n  net: 49.0001.0000.0000.0001.00\n  hostnme: x"))
                        .expect(1))
                .contains("line 3", "hostname");
    }

    @Test
    void aHostnameCannotSteerATerminalOrASpreadsheet() {
        String hostname = "=1+1\u001b]0;owned\u0007\u009b2J\u202e\r\n";
        Json row = Json.object("name", hostname);
        for (Output.Form form : Output.Form.values()) {
            var out = new StringWriter();
            var terminal = new Terminal(out, out, new StringReader(""), true);
            new Output(terminal, form)
                    .answer(
                            row.with("notes", form == Output.Form.TEXT ? List.of(hostname) : null),
                            new Table(List.of(row)).column("Name", "name"),
                            "");
            terminal.flush();
            assertThat(out.toString()).matches("[ -~\n]*").contains(form == Output.Form.CSV ? "'=1+1" : "=1+1");
            if (form == Output.Form.JSON) {
                assertThat(JsonMapper.shared()
                                .readTree(out.toString())
                                .get("name")
                                .asString())
                        .isEqualTo(hostname);
            }
        }
    }

    @Test
    void helpHasExamplesAndMistakesAreNamed() {
        assertThat(run("--help").expect(0)).contains("what-if", "Examples:");
        assertThat(run("config", "apply", "--help").expect(0))
                .contains("--confirm-within")
                .doesNotContain("hippity audit");
        assertThat(run("help", "conf", "apply").expect(0)).contains("--confirm-within");
        assertThat(run("sweeep").expect(2)).contains("sweep?");
        assertThat(run("show", "isis", "neighbors", "--json", "--csv").expect(2))
                .contains("not both");
        assertThat(run("show", "isis").expect(2)).contains("neighbors");
        assertThat(run("completion").expect(0)).contains("complete -F", "--fail-link");
        assertThat(List.of("--hippity.lab=x", "--server.port=0", "--debug")).noneMatch(Commands::isCommand);
        assertThat(List.of("-n core path a b", "--hippity.data-dir=x show bfd", "--hippity.lab backbone"))
                .allMatch(line -> Commands.isCommand(line.split(" ")));
        assertThat(run("--hippity.lab", "backbone").expect(2)).contains("--name=value");
    }

    @Test
    void aCommandStartsNoSpringAndMakesNoDataFolder() throws Exception {
        try (var processes = new Processes(folder)) {
            var started = processes.start(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-verbose:class",
                    "-cp",
                    System.getProperty("java.class.path"),
                    HippityApplication.class.getName(),
                    "show",
                    "isis",
                    "neighbors",
                    "--url",
                    "http://127.0.0.1:" + Processes.freePort(),
                    "--token-file",
                    file("token", "secret"));
            assertThat(started.awaitEnd()).isEqualTo(2);
            assertThat(started.output()
                            .lines()
                            .filter(line -> line.contains("org.springframework") || line.startsWith("hippity")))
                    .singleElement()
                    .asString()
                    .contains("does not answer");
        }
        assertThat(folder.resolve("data")).doesNotExist();
    }
}
