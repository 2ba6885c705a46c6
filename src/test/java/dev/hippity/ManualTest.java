package dev.hippity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.appliance.document.Document;
import dev.hippity.engine.config.RouterConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What can be checked of the README and the manual, so that they do not go stale unnoticed. */
class ManualTest {
    private static final Path README = Path.of("README.md");
    private static final Path LAB = Path.of("docs/lab.md");

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(README),
                            files.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(links(README)).map(Path::of).containsAll(pages().subList(1, pages().size()));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndItsHeading(Path page) throws IOException {
        assertThat(links(page)).allSatisfy(link -> {
            String[] parts = link.split("#");
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length > 1) {
                assertThat(found(target, "(?m)^#+ (.*)"))
                        .map(ManualTest::anchor)
                        .contains(parts[1]);
            }
        });
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyTestThatIsNamedExists(Path page) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/test/java"))) {
            List<String> classes = files.map(
                            file -> file.getFileName().toString().replace(".java", ""))
                    .toList();
            assertThat(found(page, "\\b([A-Z][a-z0-9]\\w*(?:Test|IT|Benchmark))\\b"))
                    .allMatch(classes::contains);
        }
    }

    /** A newcomer with no router is sent to files of the repository. */
    @ParameterizedTest
    @MethodSource("pages")
    void everySourceFileThatIsNamedExists(Path page) throws IOException {
        assertThat(found(page, "[`\\s](src/(?:main|test)/[\\w/.-]*\\w)"))
                .allSatisfy(file -> assertThat(Path.of(file)).exists());
    }

    /** Half an hour, at 170 words a minute. */
    @Test
    void theGuidesStayShort() throws IOException {
        int words = 0;
        for (Path page : pages()) {
            words += page.startsWith("docs/guides") ? found(page, "(\\S+)").size() : 0;
        }
        assertThat(words).isBetween(1, 5_100);
    }

    /** The lab's example is a lab file, which {@code LabPlanTest} reads. */
    @Test
    void everyExampleOfAConfigurationIsAccepted() throws IOException {
        int examples = 0;
        for (Path page : pages()) {
            for (String example : page.equals(LAB) ? List.<String>of() : found(page, "(?s)```yaml\n(.*?)```")) {
                assertThat(example)
                        .as("an example in %s", page)
                        .satisfies(text -> Document.read(text.getBytes(UTF_8))
                                .parse(tree -> RouterConfig.parse(completed(tree), null)));
                examples++;
            }
        }
        assertThat(examples).isPositive();
    }

    /** An example may leave out the addresses that every router needs. */
    private static Map<String, Object> completed(Map<String, Object> tree) {
        var routing = new HashMap<Object, Object>(Map.of("net", "49.0001.0000.0000.0001.00"));
        routing.putAll((Map<?, ?>) tree.getOrDefault("routing", Map.of()));
        var whole = new HashMap<>(tree);
        whole.put("routing", routing);
        whole.putIfAbsent("x25", Map.of("address", "31101"));
        return whole;
    }

    private static List<String> links(Path page) throws IOException {
        return found(page, "]\\((?!https?:)([^)]+)\\)");
    }

    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
    }

    private static List<String> found(Path page, String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
