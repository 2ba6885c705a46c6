package dev.hippity.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.testbed.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the script hippity gives to a Java that only repeats its arguments. */
class ScriptTest {
    @TempDir
    Path folder;

    private Path jar;

    @BeforeEach
    void install() throws IOException {
        jar = Files.writeString(folder.toRealPath().resolve("my hippity.jar"), "");
        Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
    }

    @Test
    void aServerIsKeptSmallAndAQuestionAboutAFileIsNot() {
        assertThat(run("", "--hippity.config=a b.yaml"))
                .contains("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms108m")
                .endsWith("-jar", jar.toString(), "--hippity.config=a b.yaml");
        assertThat(run("", "--json", "sweep", "lsdb.txt"))
                .containsExactly("-jar", jar.toString(), "--json", "sweep", "lsdb.txt");
    }

    @ParameterizedTest
    @CsvSource({
        "-XX:+UseG1GC, -XX:+UseSerialGC",
        "-XX:+UseZGC, -XX:+UseSerialGC",
        "-XX:MaxGCPauseMillis=20, -XX:+UseSerialGC",
        "-Xms1g, -Xmn12m",
        "-Xmx64m, -Xms108m",
        "-XX:-TieredCompilation, -XX:TieredStopAtLevel=1"
    })
    void theUsersChoiceReplacesOurs(String theirs, String ours) {
        assertThat(run("")).contains(ours);
        assertThat(run(theirs)).contains(theirs).doesNotContain(ours);
    }

    @ParameterizedTest
    @ValueSource(ints = {-60_000, 60_000})
    void whatWasPreparedIsNotUsedForAnotherJar(int newer) throws IOException {
        Path prepared = Files.createDirectory(Path.of(jar + ".prepared"));
        FileTime time = Files.getLastModifiedTime(jar);
        Files.setLastModifiedTime(Files.createFile(prepared.resolve("stamp")), time);
        assertThat(run("")).endsWith("-jar", prepared.resolve("hippity.jar").toString());

        Files.setLastModifiedTime(jar, FileTime.fromMillis(time.toMillis() + newer));

        assertThat(run("")).endsWith("-jar", jar.toString());
    }

    private List<String> run(String javaOptions, String... arguments) {
        var words = new ArrayList<>(List.of(
                "env",
                "-i",
                "PATH=" + System.getenv("PATH"),
                "JAVA_HOME=" + folder,
                "HIPPITY_JAR=" + jar,
                "JAVA_OPTS=" + javaOptions,
                "./hippity"));
        words.addAll(List.of(arguments));
        return Command.run(words.toArray(String[]::new)).lines().toList();
    }
}
