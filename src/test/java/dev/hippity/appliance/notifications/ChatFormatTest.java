package dev.hippity.appliance.notifications;

import static dev.hippity.appliance.notifications.Examples.JSON;
import static dev.hippity.appliance.notifications.Examples.ORIGIN;
import static dev.hippity.appliance.notifications.Examples.START;
import static dev.hippity.appliance.notifications.Examples.body;
import static dev.hippity.appliance.notifications.Examples.change;
import static dev.hippity.appliance.notifications.Examples.ended;
import static dev.hippity.appliance.notifications.Examples.event;
import static dev.hippity.appliance.notifications.Examples.incident;
import static dev.hippity.appliance.notifications.Examples.opened;
import static dev.hippity.appliance.notifications.Examples.withImpact;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.incident.Incident.Severity;
import dev.hippity.appliance.networks.incidents.IncidentSubscriber.Notice;
import dev.hippity.appliance.proxy.PublicAddress;
import dev.hippity.engine.isis.ChangeKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The limits here are those of each service's documentation. */
class ChatFormatTest {
    private static final Origin LONGEST = new Origin(
            "\u4e2d".repeat(255),
            "0000.0000.0001",
            "https://" + "x".repeat(PublicAddress.LONGEST - 8),
            "r" + ":".repeat(63),
            START);

    static Stream<Format> formats() {
        return Stream.of(
                new GenericFormat(JSON),
                new SlackFormat(JSON),
                new TeamsFormat(JSON),
                new DiscordFormat(JSON),
                new GoogleChatFormat(JSON));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aMessageHasTimeSeverityImpactInterfacesAndALink(Format format) {
        assertThat(words(format, opened(withImpact(7, "bob"))).replace("&amp;", "&"))
                .contains(
                        "CRITICAL: Router bob down",
                        "At 2020-01-01 12:00:00 UTC",
                        "Prefixes lost: 7 (203.0.113.0/24, 2001:db8:ab::/48 and 5 more)",
                        "Watched prefixes: customer-a",
                        "One advertiser left: 198.51.100.0/24",
                        "Pairs of routers: 12 lost, 40 moved",
                        "Interfaces: bob 192.0.2.1",
                        "Note: The LSP of bob is missing",
                        "https://noc.example.net/hippity/incidents?incident=7&router=ann",
                        "From ann");
        assertThat(words(format, opened(incident(8, Severity.WARNING, "Link down"))))
                .contains("Impact: being worked out")
                .doesNotContain("lost");
        assertThat(words(format, new Entry.Told(ended(8, Severity.WARNING, "Link down"), Notice.RESOLVED)))
                .contains("RESOLVED (was warning): Link down", "until 2020-01-01 12:00:30 UTC");
    }

    @ParameterizedTest
    @MethodSource("formats")
    void theWorstLeadsAndOnlyWhatIsMinorIsMerelyCounted(Format format) {
        var waiting = new ArrayList<Entry>();
        IntStream.range(0, 40).forEach(each -> waiting.add(change(ChangeKind.LINK_UP, "up")));
        IntStream.range(0, 30).forEach(each -> waiting.add(change(ChangeKind.LINK_DOWN, "link " + each + " down")));
        waiting.add(event("authenticationFailure", Map.of()));
        waiting.add(opened(incident(1, Severity.INFO, "a small incident")));
        waiting.add(change(ChangeKind.ROUTER_DOWN, "bob down"));

        String all = drain(format, ORIGIN, waiting).stream()
                .map(ChatFormatTest::words)
                .collect(joining());

        assertThat(all.replaceFirst("(?s).*?(CRITICAL|WARNING|INFO)", "$1")).startsWith("CRITICAL: bob down");
        assertThat(all).contains("WARNING: authenticationFailure", "INFO: a small incident", "more of severity info");
        IntStream.range(0, 30).forEach(each -> assertThat(all).contains("WARNING: link " + each + " down"));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aHostnameMakesNoLinkMentionOrMarkup(Format format) {
        for (String name : List.of(
                "<!channel>",
                "<users/all>",
                "<@123>",
                "<at>x</at>",
                "@everyone",
                "#general",
                "&lt;x",
                "http://intranet",
                "evil.example",
                "evil\u3002example",
                "mailto:x",
                "[a](b)",
                "*bold*",
                "_lean_",
                "~gone~",
                "`code`",
                "||hid||",
                ":fire:",
                "{{DATE(x)}}",
                "a\n# b",
                "a\u202eb")) {
            assertThat(words(
                            format,
                            opened(withImpact(1, name)),
                            change(ChangeKind.ROUTER_UP, name),
                            event("lspChanged", Map.of("hostname", name))))
                    .doesNotContain(name);
        }
        assertThat(words(format, opened(withImpact(1, "core_1-lon")))).contains("Router core_1-lon down");
    }

    @Test
    void slackGetsAtMostFiftyBlocksOfThreeThousandCharacters() {
        storms(new SlackFormat(JSON)).map(Examples::body).forEach(body -> {
            assertThat(body.get("mrkdwn").asBoolean()).isFalse();
            assertThat(body.get("text").asString()).hasSizeBetween(1, 4_000);
            assertThat(body.get("blocks")).hasSizeBetween(1, 50).allSatisfy(block -> {
                boolean section = block.get("type").asString().equals("section");
                JsonNode text = section ? block.get("text") : block.at("/elements/0");
                assertThat(text.get("text").asString()).hasSizeBetween(1, 3_000);
                if (!text.get("type").asString().equals("plain_text")) {
                    assertThat(text.get("text").asString()).matches("<https://[^|<>]+\\|Open in Hippity>");
                }
            });
        });
    }

    @Test
    void teamsGetsOneAdaptiveCardOfAtMost28Kilobytes() {
        storms(new TeamsFormat(JSON)).forEach(message -> {
            assertThat(message.parts().get(0).getBytes(UTF_8).length).isLessThanOrEqualTo(28_000);
            assertThat(message.parts().get(0).length()).isLessThanOrEqualTo(14_000);
            JsonNode body = body(message);
            assertThat(body.get("type").asString()).isEqualTo("message");
            assertThat(body.get("attachments")).hasSize(1);
            assertThat(body.at("/attachments/0/contentType").asString())
                    .isEqualTo("application/vnd.microsoft.card.adaptive");
            assertThat(body.at("/attachments/0/content").findValuesAsString("type"))
                    .containsOnly("AdaptiveCard", "RichTextBlock", "TextRun", "ActionSet", "Action.OpenUrl");
        });
    }

    @Test
    void discordGetsAtMostTenEmbedsOfSixThousandCharactersAndNoMentions() {
        storms(new DiscordFormat(JSON)).map(Examples::body).forEach(body -> {
            assertThat(body.get("allowed_mentions").toString()).isEqualTo("{\"parse\":[]}");
            assertThat(body.get("content").asString()).hasSizeBetween(1, 2_000);
            assertThat(body.get("embeds")).hasSizeBetween(1, 10);
            List<String> titles = body.findValuesAsString("title");
            List<String> descriptions = body.findValuesAsString("description");
            assertThat(titles).allMatch(title -> title.length() <= 256);
            assertThat(descriptions).allMatch(description -> description.length() <= 4_096);
            assertThat(String.join("", titles) + String.join("", descriptions)).hasSizeLessThanOrEqualTo(6_000);
        });
    }

    @Test
    void googleChatGetsOnlyTextOfAtMost32000Octets() {
        storms(new GoogleChatFormat(JSON)).forEach(message -> {
            assertThat(message.parts().get(0).getBytes(UTF_8).length).isLessThanOrEqualTo(32_000);
            assertThat(body(message).propertyNames()).containsExactly("text");
            assertThat(body(message).get("text").asString()).hasSizeBetween(1, 4_096);
        });
    }

    @Test
    void clippingSplitsNoCharacter() {
        assertThat(Prose.clipped("\ud83d\ude00".repeat(9), 8)).isEqualTo("\ud83d\ude00\ud83d\ude00...");
    }

    /** Many short stories, and some of the longest, with characters that grow in each way. */
    private static Stream<Format.Message> storms(Format format) {
        var messages = new ArrayList<>(drain(
                format,
                new Origin("a", "", "https://a", null, START),
                IntStream.range(0, 60)
                        .mapToObj(each -> change(ChangeKind.LINK_DOWN, "x"))
                        .toList()));
        for (String piece : List.of("x", "\"", "@", "\u4e2d", "\ud83d\ude00")) {
            String text = piece.repeat(1_000);
            messages.addAll(drain(
                    format,
                    LONGEST,
                    LongStream.range(0, 6)
                            .mapToObj(id -> opened(incident(
                                    id,
                                    Severity.CRITICAL,
                                    text,
                                    "notes",
                                    Collections.nCopies(20, text),
                                    "watchedPrefixes",
                                    List.of(text))))
                            .toList()));
        }
        return messages.stream();
    }

    private static List<Format.Message> drain(Format format, Origin origin, List<Entry> entries) {
        var waiting = new ArrayList<>(entries);
        var messages = new ArrayList<Format.Message>();
        while (!waiting.isEmpty()) {
            Format.Message message = format.compose(origin, waiting, 3);
            message.entries().forEach(entry -> assertThat(waiting.remove(entry)).isTrue());
            messages.add(message);
        }
        return messages;
    }

    private static String words(Format format, Entry... entries) {
        return drain(format, ORIGIN, List.of(entries)).stream()
                .map(ChatFormatTest::words)
                .collect(joining());
    }

    /** All that a service may show; the generic body's other fields are data. */
    private static String words(Format.Message message) {
        JsonNode body = body(message);
        return strings(body.has("incidents") ? body.get("text") : body);
    }

    private static String strings(JsonNode tree) {
        return tree.isString()
                ? tree.asString() + "\n"
                : tree.valueStream().map(ChatFormatTest::strings).collect(joining());
    }
}
