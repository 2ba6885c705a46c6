package dev.hippity.appliance.notifications;

import static dev.hippity.appliance.notifications.Examples.change;
import static dev.hippity.appliance.notifications.Examples.ended;
import static dev.hippity.appliance.notifications.Examples.incident;
import static dev.hippity.appliance.notifications.Examples.withImpact;
import static dev.hippity.testbed.Testbed.eventually;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.incident.Incident;
import dev.hippity.analysis.incident.Incident.Severity;
import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.attribute.Settings;
import dev.hippity.engine.attribute.Words;
import dev.hippity.engine.config.WebhookSettings;
import dev.hippity.engine.isis.ChangeKind;
import dev.hippity.testbed.Alertmanager;
import dev.hippity.testbed.Rsyslog;
import dev.hippity.testbed.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** From the configuration to the wire: mocks for chat services, and a real Alertmanager and rsyslogd. */
class AlertsTest {
    private static final String DASHBOARD = "https://noc.example.net/hippity";

    private static TestAppliance appliance;
    private static Api api;
    private static MockReceiver mock;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        mock = new MockReceiver();
        Path lab = Files.writeString(folder.resolve("lab.yaml"), """
                routers:
                  - name: ann
                  - name: bob
                    webhooks: [{name: noc, url: "%s", format: slack, incidents: true, headers: {Authorization: example}}]
                """.formatted(mock.url("/file")));
        appliance = TestAppliance.start(
                folder.resolve("data"), "--hippity.lab=" + lab, "--hippity.public-url=" + DASHBOARD + "/");
        api = appliance.admin();
        // The routers' own coming up must be told before any test listens.
        for (String router : List.of("ann", "bob")) {
            eventually(() -> assertThat(api.items("/networks/live/changes?kind=routerUp&router=" + router))
                    .isNotEmpty());
        }
    }

    @AfterAll
    static void stop() {
        appliance.close();
        mock.close();
    }

    @AfterEach
    void removeReceivers() {
        for (String path : List.of("/webhooks", "/syslog")) {
            api.items(path)
                    .forEach(each ->
                            api.send("DELETE", path + "/" + each.get("name").asString()));
        }
    }

    @Test
    void anIncidentGivesOneMessageWhenItOpensWorsensAndIsResolved() {
        webhook("all", "incidents: true");
        webhook("grave", "incidents: true, minimumSeverity: critical, changes: [routerDown]");
        webhook("released", "enabled: true");

        tell(incident(1, Severity.WARNING, "Link ann - bob down"), Notice.OPENED);
        JsonNode opening = mock.await("/all", 1).get(0).body().at("/incidents/0");
        tell(incident(1, Severity.WARNING, "Link ann - bob down", "count", 2), Notice.UPDATED);
        appliance
                .bean(Notifier.class)
                .changed(router("ann"), "live", ((Entry.Changed) change(ChangeKind.ROUTER_DOWN, "raw")).change());
        mock.await("/grave", 1);
        tell(withImpact(1, "bob"), Notice.WORSENED);
        mock.await("/all", 2);
        mock.await("/grave", 2);
        tell(ended(1, Severity.WARNING, "Less grave by the end"), Notice.RESOLVED);

        assertThat(mock.await("/all", 3))
                .extracting(AlertsTest::gist)
                .containsExactly("[opened] 0", "[worsened] 0", "[resolved] 0");
        assertThat(mock.await("/grave", 3))
                .extracting(AlertsTest::gist)
                .containsExactly("[] 1", "[worsened] 0", "[resolved] 0");
        assertThat(mock.at("/released"))
                .singleElement()
                .satisfies(post -> assertThat(post.body().propertyNames())
                        .containsExactly("text", "router", "changes", "events", "dropped"));
        assertThat(opening.at("/cause/kind").asString()).isEqualTo("routerDown");
        assertThat(opening.get("severity").asString()).isEqualTo("warning");
        assertThat(opening.get("url").asString()).isEqualTo(DASHBOARD + "/incidents?incident=1&router=ann");
    }

    @Test
    void theFilesWebhookPostsItsRoutersIncidentsWithItsHeaders() {
        appliance.bean(Notifier.class).told(router("bob"), "live", withImpact(2, "cat"), Notice.OPENED);

        MockReceiver.Post post = mock.await("/file", 1).get(0);
        assertThat(post.headers().get("Authorization")).containsExactly("example");
        assertThat(post.body().get("blocks").toString()).contains("Router cat down", "router=bob");
    }

    @Test
    void headersAreSecretsThatSurviveARoundTripButNotAChangeOfAddress() {
        webhook("keys", "headers: {Authorization: Bearer hush, X-Team: hush2}");
        JsonNode configuration = api.get("/configuration");
        api.send("PUT", "/configuration", configuration.toString()).expect(200);
        JsonNode masked =
                api.patch("/webhooks/keys", "{minimumInterval: 2}").expect(200).get("characteristics");
        api.patch("/webhooks/keys", masked.toString()).expect(200);
        JsonNode plan =
                api.patch("/webhooks/keys?dryRun", "{headers: {X-Team: hush3}}").expect(200);
        api.patch("/webhooks/keys", "{headers: {X-Team: null}}").expect(200);
        assertThat(test("/webhooks/keys").get("sent").asBoolean()).isTrue();

        assertThat(mock.at("/keys").get(0).headers())
                .containsEntry("Authorization", List.of("Bearer hush"))
                .doesNotContainKey("X-team");
        assertThat(masked.get("headers").toString())
                .isEqualTo("{\"Authorization\":\"********\",\"X-Team\":\"********\"}");
        JsonNode revisions = api.get("/configuration/revisions");
        assertThat(configuration + " " + plan + revisions + api.get("/routing/events")
                        + api.get("/configuration/revisions/" + revisions.at("/items/0/number")))
                .contains("X-Team")
                .doesNotContain("hush");

        String elsewhere = mock.url("/elsewhere");
        assertThat(api.patch("/webhooks/keys", "{url: '%s'}".formatted(elsewhere))
                        .expect(400)
                        .toString())
                .contains("headers", "another url");
        ((ObjectNode) configuration.at("/webhooks/0")).put("url", elsewhere);
        assertThat(api.send("PUT", "/configuration", configuration.toString())
                        .expect(400)
                        .toString())
                .contains("another url");
        api.patch("/webhooks/keys", "{url: '%s', headers: {Authorization: Bearer hush}}".formatted(elsewhere))
                .expect(200);
        api.patch("/webhooks/keys", "{url: '%s', headers: null}".formatted(mock.url("/keys")))
                .expect(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            webhooks | headers: {"X-Key hush": x}                  | no header can have
            webhooks | headers: {X-Key: "hush\\r\\nX-More: 1"}     | no line break
            webhooks | headers: {HOST: hush}                       | frames the request
            webhooks | headers: {Content-Length: hush}             | frames the request
            webhooks | headers: {X-Key: hush, x-key: hush}         | repeats
            webhooks | headers: hush                               | a mapping
            webhooks | headers: {X-Key: "********"}                | no stored secret
            webhooks | format: irc                                 | googleChat
            syslog   | host: "127.0.0.1:514"                       | no scheme, port
            syslog   | host: localhost, caCertificate: x           | only for the transport tls
            syslog   | host: localhost, transport: tls, caCertificate: hush.pem | no file name
            """)
    void badSettingsAreRefusedWithoutQuotingASecret(String kind, String settings, String cause) {
        String url = kind.equals("webhooks") ? "url: '" + mock.url("/bad") + "', " : "";

        assertThat(api.post("/" + kind, "{name: bad, characteristics: {" + url + settings + "}}")
                        .expect(400)
                        .toString())
                .contains(cause)
                .doesNotContain("hush");
    }

    @Test
    void theTestActionSendsASampleAndSaysHowItWent() {
        for (WebhookSettings.Service service : WebhookSettings.Service.values()) {
            String name = Words.of(service);
            webhook(name, "enabled: false, format: " + name);
            assertThat(test("/webhooks/" + name).toString())
                    .isEqualTo("{\"sent\":true,\"detail\":\"The receiver answered 204\"}");
            assertThat(mock.at("/" + name)).singleElement().asString().contains("TEST: ");
        }
        webhook("gone404", "format: teams");

        assertThat(test("/webhooks/gone404").toString())
                .isEqualTo("{\"sent\":false,\"detail\":\"The receiver answered 404\"}");
        appliance.viewer().post("/webhooks/slack/actions/test", "").expect(403);
        api.post("/webhooks/absent/actions/test", "").expect(404);
    }

    @Test
    void aReceiversRetryAfterIsReadAndNewSettingsEndThePause() {
        webhook("busy429", "incidents: true");
        Settings settings =
                router("ann").config().document().get(WebhookSettings.WEBHOOKS).get(0);
        assertThat(appliance
                        .bean(WebhookChannel.class)
                        .open(settings)
                        .send(new Format.Message(List.of(), List.of("{}")))
                        .join())
                .isEqualTo(new Attempt(Attempt.Result.FAILED, "The receiver answered 429", ofMinutes(10)));

        tell(ended(3, Severity.INFO, "Metric changed"), Notice.OPENED);
        eventually(() -> assertThat(
                        api.get("/webhooks/busy429").at("/counters/failures").asInt())
                .isEqualTo(1));
        tell(ended(3, Severity.INFO, "Metric changed twice"), Notice.UPDATED);
        api.patch("/webhooks/busy429", "{url: '%s'}".formatted(mock.url("/free")))
                .expect(200);

        assertThat(gist(mock.await("/free", 1).get(0))).isEqualTo("[opened] 0");
        assertThat(mock.at("/free").get(0).body().get("text").asString()).startsWith("INFO: Metric changed twice");
    }

    @Test
    void bothKindsCanBeTurnedOffAndOn() {
        webhook("idle", "changes: []");
        create("/syslog", "idle", "host: 127.0.0.1, port: 9, incidents: false");

        for (String path : List.of("/webhooks/idle", "/syslog/idle")) {
            assertThat(Stream.of("disable", "enable")
                            .map(action -> api.post(path + "/actions/" + action, "")
                                    .expect(200)
                                    .at("/characteristics/enabled")
                                    .asBoolean()))
                    .containsExactly(false, true);
        }
    }

    @Test
    void alertmanagerHasOneAlertForAnIncidentUntilItIsResolved(@TempDir Path folder) {
        try (var alertmanager = new Alertmanager(Site.here(folder))) {
            Supplier<List<String>> firing = () -> alertmanager.alerts().stream()
                    .map(alert -> alert.at("/labels/alertname").asString() + " "
                            + alert.at("/labels/incident").asString("") + " "
                            + alert.at("/labels/severity").asString())
                    .toList();
            tell(incident(10, Severity.WARNING, "Still open after a restart"), Notice.UPDATED);
            create(
                    "/webhooks",
                    "am",
                    "format: alertmanager, minimumInterval: 1, changes: [linkDown], url: '%s'"
                            .formatted(alertmanager.url().replace("/api/v2/alerts", "")));
            eventually(() -> assertThat(firing.get()).containsExactly("IsisIncident 10 warning"));

            tell(withImpact(10, "bob"), Notice.WORSENED);
            eventually(() -> assertThat(firing.get()).containsExactly("IsisIncident 10 critical"));
            assertThat(alertmanager.alerts().get(0).get("generatorURL").asString())
                    .startsWith(DASHBOARD + "/incidents?incident=10");

            tell(ended(10, Severity.CRITICAL, "Router bob down"), Notice.RESOLVED);
            eventually(() -> assertThat(firing.get()).isEmpty());

            tell(ended(10, Severity.CRITICAL, "Acknowledged"), Notice.UPDATED);
            tell(ended(11, Severity.INFO, "Over at once"), Notice.OPENED);
            appliance
                    .bean(Notifier.class)
                    .changed(router("ann"), "live", ((Entry.Changed) change(ChangeKind.LINK_DOWN, "raw")).change());
            assertThat(test("/webhooks/am").get("sent").asBoolean()).isTrue();
            eventually(() -> assertThat(firing.get())
                    .containsExactlyInAnyOrder("IsisIncident 11 info", "IsisChange  warning", "HippitySample  info"));
        }
    }

    @Test
    void rsyslogParsesEachTransportAndMissesNothingOverARestart(@TempDir Path folder) {
        try (var rsyslog = new Rsyslog(Site.here(folder))) {
            create("/syslog", "udp", "host: 127.0.0.1, port: " + rsyslog.port());
            create("/syslog", "tcp", "host: 127.0.0.1, transport: tcp, port: " + rsyslog.port());
            create("/syslog", "tls", tls(rsyslog, "127.0.0.1"));
            String awkward = "a\"b]c\\d";

            tell(
                    incident(
                            20,
                            Severity.CRITICAL,
                            "Router b\u00f6b\ndown",
                            "cause",
                            new Incident.Cause(ChangeKind.ROUTER_DOWN, awkward, null, null)),
                    Notice.OPENED);
            eventually(() -> assertThat(rsyslog.messages()).hasSize(3));
            assertThat(rsyslog.messages()).allSatisfy(message -> {
                assertThat(Stream.of("version", "facility", "severity", "time", "hostname", "app", "msgid")
                                .map(field -> message.get(field).asString()))
                        .containsExactly("1", "local7", "crit", "2020-01-01T12:00:00Z", "ann", "hippity", "incident");
                assertThat(message.at("/data/hippity@32473/node").asString()).isEqualTo(awkward);
                assertThat(message.get("text").asString())
                        .contains("CRITICAL: Router b\u00f6b down")
                        .endsWith("incident=20&router=ann");
            });

            eventually(() -> assertThat(api.get("/syslog").findValuesAsString("messages"))
                    .containsOnly("1"));
            rsyslog.close();
            tell(ended(20, Severity.CRITICAL, "Router bob down"), Notice.RESOLVED);
            eventually(() -> assertThat(api.get("/syslog").findValuesAsString("lastError"))
                    .containsOnly("Nothing listens at that host and port"));
            rsyslog.start();
            eventually(() -> assertThat(rsyslog.messages())
                    .extracting(message -> message.get("transport").asString() + " "
                            + message.get("severity").asString())
                    .containsExactlyInAnyOrder(
                            "udp crit", "tcp crit", "tls crit", "udp notice", "tcp notice", "tls notice"));
            eventually(() -> assertThat(api.metrics())
                    .contains("hippity_syslog_messages_total{collector=\"tls\",router=\"ann\"} 2.0"));
        }
    }

    @Test
    void aCollectorsCertificateMustBeTrustedAndNameTheHost(@TempDir Path folder) {
        try (var rsyslog = new Rsyslog(Site.here(folder))) {
            create("/syslog", "good", tls(rsyslog, "127.0.0.1"));
            create("/syslog", "misnamed", tls(rsyslog, "localhost"));
            create("/syslog", "untrusted", "host: 127.0.0.1, transport: tls, port: " + rsyslog.tlsPort());

            assertThat(test("/syslog/misnamed").toString()).contains("false", "does not name the host");
            assertThat(test("/syslog/untrusted").toString()).contains("false", "is not trusted");
            assertThat(test("/syslog/good").get("sent").asBoolean()).isTrue();
            eventually(() -> assertThat(rsyslog.messages())
                    .extracting(message -> message.get("msgid").asString())
                    .containsExactly("test"));
        }
    }

    /** With the line breaks lost, as in a form. */
    private static String tls(Rsyslog rsyslog, String host) {
        return "host: %s, transport: tls, port: %d, caCertificate: '%s'"
                .formatted(host, rsyslog.tlsPort(), rsyslog.authority().replace("\n", ""));
    }

    /** Its notices, and how many changes. */
    private static String gist(MockReceiver.Post post) {
        return post.body().findValuesAsString("notice") + " "
                + post.body().get("changes").size();
    }

    private static void webhook(String name, String settings) {
        create("/webhooks", name, "url: '%s', minimumInterval: 1, %s".formatted(mock.url("/" + name), settings));
    }

    private static void create(String path, String name, String settings) {
        // These tests count messages, and their own requests would add the audit trail's.
        api.post(
                        path,
                        "{name: %s, characteristics: {%s%s}}"
                                .formatted(name, settings, path.equals("/syslog") ? ", audit: false" : ""))
                .expect(201);
    }

    private static JsonNode test(String path) {
        return api.post(path + "/actions/test", "").expect(200);
    }

    private static void tell(Incident incident, Notice notice) {
        appliance.bean(Notifier.class).told(router("ann"), "live", incident, notice);
    }

    private static RunningRouter router(String name) {
        return appliance.bean(Routers.class).pick(name);
    }
}
