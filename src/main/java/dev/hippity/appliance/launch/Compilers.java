package dev.hippity.appliance.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/**
 * Java's optimising compiler would spend more on the start and the first database than they take themselves. The script
 * turns it off; under a plain {@code java -jar} it is kept to the code that can run for seconds on end.
 */
public final class Compilers {
    private static final List<String> WORTH_OPTIMISING = List.of(
            "analysis/whatif",
            "analysis/paths",
            "analysis/traffic",
            "analysis/optimiser",
            "analysis/protection",
            "analysis/impact",
            "engine/isis/repair",
            "engine/isis/spf",
            "engine/clnp");

    private Compilers() {}

    /** In the background, since the way to Java's commands takes a while to load. */
    public static void direct() {
        var thread = new Thread(Compilers::addDirectives, "hippity-compilers");
        thread.setDaemon(true);
        thread.start();
    }

    private static void addDirectives() {
        if (!ThisJava.isUnset("TieredStopAtLevel") || !ThisJava.isUnset("TieredCompilation")) {
            return;
        }
        String patterns = WORTH_OPTIMISING.stream()
                .map("\"dev/hippity/%s/*.*\""::formatted)
                .collect(Collectors.joining(", "));
        try {
            Path file = Files.createTempFile("hippity", ".json");
            try {
                Files.writeString(
                        file,
                        "[{match: [" + patterns + "], c2: {Exclude: false}}, {match: \"*.*\", c2: {Exclude: true}}]");
                ThisJava.command("compilerDirectivesAdd", "\"" + file + "\"");
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Compilers.class).debug("Java compiles as it likes", e);
        }
    }
}
