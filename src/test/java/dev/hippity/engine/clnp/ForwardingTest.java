package dev.hippity.engine.clnp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hippity.engine.Simulation;
import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.Nsap;
import dev.hippity.engine.clnp.pdu.Answers;
import dev.hippity.engine.clnp.pdu.DiscardReason;
import dev.hippity.engine.clnp.pdu.Header;
import dev.hippity.engine.clnp.pdu.Npdu;
import dev.hippity.engine.clnp.pdu.NpduType;
import dev.hippity.engine.clnp.pdu.Option;
import dev.hippity.engine.clnp.pdu.Options;
import dev.hippity.engine.clnp.pdu.RecordedRoute;
import dev.hippity.engine.clnp.pdu.SourceRoute;
import dev.hippity.engine.isis.Metric;
import dev.hippity.engine.port.Frame;
import dev.hippity.engine.router.OsiTools;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The end system west, ann (level 1) and bob in area 1; cat and the end system east in area 2. */
class ForwardingTest {
    private final OsiNetwork osi = new OsiNetwork();
    private final Simulation net = osi.net;

    @BeforeEach
    void build() {
        net.router("ann", "49.0001", "type: level1")
                .router("bob", "49.0001", "")
                .router("cat", "49.0002", "");
        net.link("ann", "bob").link("bob", "cat").lan("left", "ann").lan("right", "cat");
        osi.host("west", "49.0001", "left");
        osi.host("east", "49.0002", "right");
        net.runUntilConverged();
    }

    @Test
    void anEchoCrossesThreeRoutersAndTwoAreasBothWays() {
        ProbeResult result = osi.ping("west", "east");
        assertThat(osi.names(result.path())).containsExactly("ann", "bob", "cat");
        assertThat(osi.names(result.returnPath())).containsExactly("cat", "bob", "ann");
        assertThat(osi.trace("west", "east", Metric.DEFAULT)).containsExactly("ann", "bob", "cat", "east");
        assertThat(osi.trace("ann", "cat", Metric.DEFAULT)).containsExactly("bob", "cat");
        assertThat(osi.path("ann", "ann", Metric.DEFAULT)).isEmpty();
    }

    @Test
    void relayingTakesOneOffTheLifetimeAndChangesNothingElse() {
        Npdu sent = osi.header(
                        "west", osi.address("east"), Option.of(Option.SECURITY, 0xc0, 1), Option.of(Option.PADDING, 9))
                .carrying("hello".getBytes(UTF_8));
        osi.send("west", sent);
        assertThat(osi.received("east"))
                .map(Npdu::bytes)
                .containsExactly(sent.withLifetime(57).bytes());
        assertThat(osi.statistics("bob").forwarded()).containsEntry(Metric.DEFAULT, 1L);
    }

    @Test
    void withoutPassThroughALabelledPduIsDiscardedAndNotReported() {
        net.router("bob").set("securityPassThrough: false");
        List<Npdu> back = osi.capture("ann-bob");
        for (String to : List.of("east", "bob")) {
            Npdu labelled = osi.header("west", osi.address(to), Option.of(Option.SECURITY, 0xc0, 1))
                    .carrying(new byte[8]);
            assertThat(labelled.reportsErrors()).isTrue();
            osi.send("west", labelled);
        }

        assertThat(osi.received("east")).isEmpty();
        assertThat(back).map(Npdu::source).containsExactly(osi.address("west"), osi.address("west"));
        assertThat(osi.statistics("bob").discarded()).containsEntry(DiscardReason.UNSUPPORTED_SECURITY, 2L);
        assertThat(osi.ping("west", "east").outcome()).isEqualTo(ProbeResult.Outcome.REPLY);
    }

    @Test
    void whatIsTooLargeIsSegmentedOrReported() {
        List.of("bob", "cat")
                .forEach(name -> net.router(name).host().port("bob-cat").setMtu(603));
        net.runUntilConverged();
        List<Npdu> narrow = osi.capture("bob-cat");
        Npdu large = osi.header("west", osi.address("east")).carrying(new byte[1400]);
        osi.send("west", large);
        assertThat(narrow)
                .map(Npdu::offset, Npdu::length)
                .containsExactly(tuple(0, 597), tuple(560, 597), tuple(1120, 317));
        assertThat(osi.received("east"))
                .map(Npdu::bytes)
                .containsExactly(large.withLifetime(57).bytes());

        assertReported(
                osi.ping("west", new Probe(osi.address("east"), Metric.DEFAULT, 0, 800, false, ofSeconds(1))),
                "bob",
                DiscardReason.SEGMENTATION_NOT_PERMITTED);
    }

    @Test
    void theLargestPingIsAnsweredByARouterAndByAnEndSystem() {
        for (String name : List.of("cat", "east")) {
            var probe = new Probe(osi.address(name), Metric.DEFAULT, 0, Probe.MAXIMUM_SIZE, true, ofSeconds(1));
            assertThat(osi.ping("ann", probe).outcome()).isEqualTo(ProbeResult.Outcome.REPLY);
        }
    }

    @Test
    void whatHasNoRouteIsReportedByTheFirstRouterThatKnows() {
        Map.of(
                        "49.0001.0000.0000.0099.01",
                        "ann",
                        "49.0009.0000.0000.0099.01",
                        "bob",
                        "49.0002.0000.0000.0099.01",
                        "cat",
                        "47",
                        "bob")
                .forEach((address, router) -> assertReported(
                        osi.ping("west", Probe.to(Nsap.parse(address), Metric.DEFAULT)),
                        router,
                        DiscardReason.DESTINATION_UNREACHABLE));
    }

    @Test
    void anErrorReportThatCannotBeDeliveredDiesQuietly() {
        Nsap nowhere = Nsap.parse("49.0009.0000.0000.0099.01");
        List<Npdu> middle = osi.capture("bob-cat");
        osi.send(
                "west",
                new Header(
                                NpduType.DATA,
                                nowhere,
                                Nsap.parse("49.0002.0000.0000.0099.01"),
                                60,
                                true,
                                null,
                                Options.NONE)
                        .carrying(new byte[8]));
        assertThat(middle).hasSize(1);
        assertThat(osi.statistics("cat").errorReportsSent()).isEqualTo(1);
        assertThat(osi.statistics("cat").discarded()).containsEntry(DiscardReason.DESTINATION_UNREACHABLE, 2L);
    }

    @Test
    void aPartialSourceRouteMakesADetour() {
        net.link("bob", "dan").link("dan", "cat").runUntilConverged();
        sendVia(false, "dan");
        assertThat(osi.names(
                        osi.received("east").get(0).options().recordedRoute().routers()))
                .containsExactly("ann", "bob", "dan", "cat");
    }

    @Test
    void aCompleteSourceRouteTakesEvenADearLinkAndAllowsNoOtherRouter() {
        net.link("bob", "dan", "l1DefaultMetric: 63")
                .link("ann", "dan")
                .link("dan", "cat")
                .runUntilConverged();
        sendVia(true, "ann", "bob", "dan", "cat");
        assertThat(osi.names(
                        osi.received("east").get(0).options().recordedRoute().routers()))
                .containsExactly("ann", "bob", "dan", "cat");

        sendVia(true, "ann", "bob");
        sendVia(true, "ann", "cat");
        sendVia(true, "bob", "cat");
        assertThat(osi.received("west"))
                .map(report -> osi.name(report.source()))
                .containsExactly("bob", "ann", "ann");
        assertThat(osi.received("west")).map(Answers::reason).containsOnly(DiscardReason.SOURCE_ROUTE_NOT_ACCEPTABLE);
    }

    @Test
    void aReachableAddressLeadsToItsLanAddressInAnotherDomain() {
        net.connect("border", "externalDomain: true", "cat");
        osi.host("abroad", "37.0000.0000.0012.34", "border");
        net.router("cat")
                .setCircuit(
                        "border",
                        "reachableAddresses: [{name: '37123', lanAddress: '%s'}]".formatted(osi.mac("abroad", "")));
        net.runUntilConverged();
        assertThat(osi.path("west", "abroad", Metric.DEFAULT)).containsExactly("ann", "bob", "cat");
    }

    @Test
    void twoDomainsMeetOnAnExternalCircuitWithNoIsis() {
        net.router("far", "47.0005", "")
                .link("cat", "far", "externalDomain: true")
                .advance(ofSeconds(1));
        assertThat(osi.path("cat", "far", Metric.DEFAULT)).isEmpty();

        net.router("cat").setCircuit("cat-far", "reachableAddresses: [{name: '47'}]");
        net.router("far").setCircuit("cat-far", "reachableAddresses: [{name: default}]");
        net.runUntilConverged();
        assertThat(osi.path("west", "far", Metric.DEFAULT)).containsExactly("ann", "bob", "cat");
        assertThat(net.router("far").neighbours()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"role: monitor", "protocols: [ipv4]"})
    void aRouterWithoutClnpForwardsNothingAndCallsNoEndSystem(String setting) {
        MacAddress ann = osi.mac("ann", "left");
        net.router("ann").set(setting);
        net.runUntilConverged();
        List<Npdu> beyond = osi.capture("ann-bob");
        var fromAnn = new ArrayList<Integer>();
        net.segment("left").tap(frame -> fromAnn.add(frame.source().equals(ann) ? frame.protocol() : 0));

        byte[] pdu =
                osi.header("west", osi.address("east")).carrying(new byte[8]).bytes();
        net.segment("left").inject(new Frame(osi.mac("west", ""), ann, pdu));
        net.advance(ofMinutes(2));
        assertThat(beyond).isEmpty();
        assertThat(fromAnn).contains(Frame.IS_IS).doesNotContain(Frame.ES_IS, Frame.CLNP);
        assertThat(net.router("ann").engine().subsystem(OsiTools.class).echoes())
                .isEmpty();

        net.router("ann").set("role: router, protocols: [ipv4, clnp]");
        net.runUntilConverged();
        assertThat(osi.path("west", "east", Metric.DEFAULT)).hasSize(3);
    }

    @Test
    void aRouterWhoseDatabaseIsFullIsStillHeardAndAnswered() {
        net.router("dan", "49.0002", "type: level1, maximumLsps: 1")
                .link("dan", "cat")
                .router("dan")
                .crash();
        net.runUntilConverged().router("dan").boot();
        net.advance(ofSeconds(20));
        assertThat(net.router("dan").snapshot().routes().osi(Metric.DEFAULT).systems())
                .doesNotContainKey(osi.address("east").system());

        assertThat(osi.path("dan", "east", Metric.DEFAULT)).containsExactly("cat");
        assertThat(osi.path("east", "dan", Metric.DEFAULT)).containsExactly("cat");
    }

    @Test
    void ourOwnPdusWithNoRouteGoToEachNeighbourThatCarriesClnpInTurn() {
        net.router("dan").set("protocols: [ipv4]");
        net.link("bob", "dan").runUntilConverged();
        List<List<Npdu>> links =
                Stream.of("ann-bob", "bob-cat", "bob-dan").map(osi::capture).toList();

        for (int i = 0; i < 4; i++) {
            assertThat(osi.ping("bob", Probe.to(Nsap.parse("49.0001.0000.0000.0099.01"), Metric.DEFAULT))
                            .reason())
                    .isEqualTo(DiscardReason.DESTINATION_UNREACHABLE);
        }
        assertThat(links)
                .map(pdus -> pdus.stream()
                        .filter(pdu -> pdu.type() == NpduType.ECHO_REQUEST && pdu.lifetime() == Header.USUAL_LIFETIME)
                        .count())
                .containsExactly(2L, 2L, 0L);

        net.segment("ann-bob").cut();
        net.segment("bob-cat").cut();
        net.runUntilConverged();
        assertReported(osi.ping("bob", "east"), "bob", DiscardReason.DESTINATION_UNREACHABLE);
    }

    @Test
    void aRouterWithoutLevel1RelaysInItsAreaOnlyToItsNeighbours() {
        List.of("dan", "eve", "fay").forEach(name -> net.router(name, "49.0003", "type: level2Only"));
        net.link("cat", "dan").link("dan", "eve").link("eve", "fay").runUntilConverged();

        assertThat(osi.path("east", "eve", Metric.DEFAULT)).containsExactly("cat", "dan");
        assertReported(osi.ping("east", "fay"), "dan", DiscardReason.DESTINATION_UNREACHABLE);
    }

    private void sendVia(boolean complete, String... routers) {
        var route =
                new SourceRoute(complete, Stream.of(routers).map(osi::address).toList(), 0);
        osi.send(
                "west",
                osi.header(
                                "west",
                                osi.address("east"),
                                route.option(),
                                RecordedRoute.filling(80).option())
                        .carrying(new byte[8]));
    }

    private void assertReported(ProbeResult result, String router, DiscardReason reason) {
        assertThat(result.reason()).isEqualTo(reason);
        assertThat(osi.name(result.from())).isEqualTo(router);
    }
}
