package dev.hippity.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.port.Frame;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Hippity as its users run it, in a process of its own on one host, and a client of its REST API. */
public final class Appliance {
    public static final String TOKEN = "the-admin-token-of-the-test-bed";

    private static final String MAIN_CLASS = "dev.hippity.appliance.HippityApplication";
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    public static final Path JAR = Path.of("target", "hippity.jar").toAbsolutePath();

    private final Host host;
    private final List<String> flags;
    private final Path file;
    private final HttpClient client;
    private Daemon process;

    /** Not started yet. */
    public Appliance(Host host, String configuration, String... flags) {
        this.host = host;
        this.flags = List.of(flags);
        file = Testbed.unchecked(() -> Files.writeString(host.folder().resolve("hippity.yaml"), configuration));
        client = host.call(() -> HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .executor(Executors.newCachedThreadPool(host.threads()))
                .build());
    }

    /** Starts it, or starts it again on the same data folder, and waits until it answers. */
    public void start() {
        launch(List.of(), List.of());
        awaitReady();
    }

    /** Starts it without waiting: under a wrapper such as setpriv(1), if any, and with these options for Java. */
    public Daemon launch(List<String> wrapper, List<String> javaOptions) {
        var options = new ArrayList<>(
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m", "-Dhippity.warm-up=false"));
        options.addAll(javaOptions);
        var words = new ArrayList<>(wrapper);
        if (jarIsCurrent()) {
            words.addAll(script(options));
        } else {
            words.add(JAVA);
            words.addAll(options);
            words.addAll(List.of("-cp", classPath(), MAIN_CLASS));
        }
        return launch(words);
    }

    /** The command that a user gives, with these in JAVA_OPTS. */
    public static List<String> script(List<String> javaOptions) {
        return List.of(
                "env",
                "JAVA_HOME=" + System.getProperty("java.home"),
                "JAVA_OPTS=" + String.join(" ", javaOptions),
                Path.of("hippity").toAbsolutePath().toString());
    }

    /** Starts it without waiting, by a command to which the flags are added. */
    public Daemon launch(List<String> command) {
        var words = new ArrayList<>(command);
        if (flags.stream().noneMatch(flag -> flag.startsWith("--hippity.lab="))) {
            words.add("--hippity.config=" + file.getFileName());
        }
        words.add("--hippity.data-dir=" + host.folder().resolve("data"));
        words.add("--hippity.security.admin-token=" + TOKEN);
        words.addAll(flags);
        process = host.start("hippity", words);
        return process;
    }

    public void awaitReady() {
        process.awaitReady(() -> get("/routing"));
    }

    /** To stop it, kill it, or read its log. */
    public Daemon process() {
        return process;
    }

    /** Paths are those under /api/v1. */
    public JsonNode get(String path) {
        return json("GET", path, "");
    }

    /** The items of a collection. */
    public List<JsonNode> items(String path) {
        JsonNode page = get(path + (path.contains("?") ? "&" : "?") + "limit=10000");
        return List.copyOf(page.required("items").values());
    }

    public JsonNode post(String path, String json) {
        return json("POST", path, json);
    }

    public JsonNode patch(String path, String json) {
        return json("PATCH", path, json);
    }

    /** Replaces the whole configuration with this YAML. */
    public void configure(String configuration) {
        successful(request("PUT", "/api/v1/configuration", "application/yaml", configuration));
    }

    public String metrics() {
        return successful(request("GET", "/actuator/prometheus", "text/plain", ""));
    }

    /** Any request, whatever its outcome; the path is from the server's root. */
    public HttpResponse<String> request(String method, String path, String contentType, String body) {
        return request(TOKEN, method, path, contentType, body);
    }

    public HttpResponse<String> request(String token, String method, String path, String contentType, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:8080" + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", contentType)
                .timeout(Testbed.PATIENCE)
                .build();
        try {
            return host.call(() -> client.send(request, HttpResponse.BodyHandlers.ofString()));
        } catch (IllegalStateException e) {
            throw new AssertionError("no answer to " + request, e);
        }
    }

    private JsonNode json(String method, String path, String body) {
        return JsonMapper.shared().readTree(successful(request(method, "/api/v1" + path, "application/json", body)));
    }

    private static String successful(HttpResponse<String> response) {
        assertThat(response.statusCode())
                .as("the status of %s, which said: %s", response.request(), response.body())
                .isBetween(200, 299);
        return response.body();
    }

    /** The process runs in its host's folder. */
    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(":", -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(":"));
    }

    /** A jar that is older than the classes under test is left over from another build. */
    private static boolean jarIsCurrent() {
        return Files.exists(JAR)
                && Testbed.unchecked(() -> {
                    Path classes = Path.of(Frame.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI());
                    long packaged = JAR.toFile().lastModified();
                    try (Stream<Path> files = Files.walk(classes)) {
                        return files.allMatch(each -> each.toFile().lastModified() <= packaged);
                    }
                });
    }
}
