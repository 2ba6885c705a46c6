package dev.hippity.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.engine.address.MacAddress;
import dev.hippity.engine.address.SystemId;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.Levels;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspFlags;
import dev.hippity.engine.isis.tlv.IdentityTlvs;
import dev.hippity.engine.isis.tlv.TlvPacker;
import dev.hippity.testbed.Appliance;
import dev.hippity.testbed.Command;
import dev.hippity.testbed.Daemon;
import dev.hippity.testbed.Feeder;
import dev.hippity.testbed.Frr;
import dev.hippity.testbed.Host;
import dev.hippity.testbed.Testbed;
import dev.hippity.testing.Needs;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcap4j.core.NotOpenException;

/** The router starts before the rest, and a start that cannot work ends with a few plain lines. */
class StartupIT {
    private static final String ROUTER = "routing: {net: 49.0001.0000.0000.0001.00}";
    private static final String CIRCUIT = "\ncircuits: [{name: eth0, type: pointToPoint}]";
    private static final SystemId NEIGHBOUR = new SystemId(2);

    private Testbed bed;
    private Host host;
    private Host peer;

    @BeforeEach
    void makeAHost() {
        bed = new Testbed();
        host = bed.host("alone");
    }

    @AfterEach
    void dismantle() {
        if (bed != null) {
            bed.close();
        }
    }

    @Test
    void aBadFile() {
        var appliance = new Appliance(host, ROUTER + "\ncircuits:\n  - name: eth0\n    isisHeloTimer: 1\n");

        assertEndsSaying(appliance.launch(List.of(), List.of()), "hippity.yaml", "line 4", "isisHelloTimer");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NET_RAW", "NET_ADMIN"})
    void aMissingPrivilege(String capability) {
        var appliance = new Appliance(host, ROUTER);

        assertEndsSaying(appliance.launch(without(capability), List.of()), "CAP_" + capability, "as root");
    }

    @Test
    void aMissingLibpcap() {
        List<String> elsewhere = List.of("-Dorg.pcap4j.core.pcapLibName=absent");

        assertEndsSaying(
                new Appliance(host, ROUTER + "\ncircuits: [{name: eth0}]").launch(List.of(), elsewhere),
                "libpcap is missing",
                "apt install");
    }

    @Test
    void aMonitorNeedsNoRightToChangeRoutes() {
        Host peer = bed.host("peer");
        bed.cable(host, "eth0", peer, "eth0");
        peer.frr(Frr.router("49.0001.0000.0000.0002.00"), Frr.pointToPoint("eth0"));
        var appliance = new Appliance(host, """
                routing: {net: 49.0001.0000.0000.0001.00, role: monitor}
                circuits: [{name: eth0, type: pointToPoint}]
                """);

        appliance.launch(without("NET_ADMIN"), List.of());
        appliance.awaitReady();

        Testbed.eventually(() -> assertThat(appliance.items("/routing/lsps")).hasSize(4));
    }

    @Test
    void theRouterSpeaksBeforeSpringHasReadItsSettingsUnlessTheLastStartFailed() {
        Feeder neighbour = neighbour();
        var appliance = new Appliance(host, ROUTER + CIRCUIT, "--spring.datasource.url=jdbc:nothing");

        assertEndsSaying(appliance.launch(List.of(), List.of()), "neither PostgreSQL nor H2");
        assertThat(neighbour.firstHello()).isCompleted();
        assertThat(host.folder().resolve("data/router/kernel-routes"))
                .as("the mark of a router that has not stopped")
                .doesNotExist();

        try (Feeder fresh = feeder()) {
            assertEndsSaying(appliance.launch(List.of(), List.of()), "neither PostgreSQL nor H2");
            assertThat(fresh.firstHello()).isNotCompleted();
        } catch (NotOpenException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void whatHappensBeforeRestIsUpIsInEventsAndHistory() {
        Feeder neighbour = neighbour();
        var appliance = new Appliance(host, ROUTER + CIRCUIT);

        appliance.launch(List.of(), List.of());
        Testbed.eventually(() -> assertThat(neighbour.isUp()).isTrue());
        neighbour.feed(List.of(Lsp.of(
                Level.L2,
                NEIGHBOUR.node().fragment(0),
                1,
                1_200,
                LspFlags.of(Levels.LEVEL2_ONLY),
                TlvPacker.pack(List.of(IdentityTlvs.hostname("early"))))));
        appliance.awaitReady();

        Testbed.eventually(() -> {
            assertThat(appliance.items("/routing/events").toString()).contains("circuitChange", "adjacencyStateChange");
            assertThat(appliance.items("/networks/live/changes").toString()).contains("early");
        });
        assertThat(host.folder().resolve("data/router/kernel-routes")).exists();
        assertThat(appliance.process().log()).doesNotContain("WARN");
    }

    @Test
    void aStopBeforeSpringHasAContextTellsTheNeighbour() {
        Feeder neighbour = neighbour();
        // Spring waits for ever for a banner from this pipe.
        Command.run("mkfifo", host.folder().resolve("pipe").toString());
        var appliance = new Appliance(
                host, ROUTER + CIRCUIT, "--spring.main.banner-mode=console", "--spring.banner.location=file:pipe");
        Daemon process = appliance.launch(List.of(), List.of());
        Testbed.eventually(() -> assertThat(neighbour.isUp()).isTrue());

        process.stop();

        Testbed.eventually(() -> assertThat(neighbour.downs()).isOne());
        assertThat(process.log()).doesNotContain("Exception");
    }

    private Feeder neighbour() {
        peer = bed.host("peer");
        bed.cable(host, "eth0", peer, "eth0");
        host.address("eth0", "192.0.2.1/30");
        return bed.own(feeder());
    }

    private Feeder feeder() {
        MacAddress mac = peer.mac("eth0");
        return peer.call(() -> new Feeder("eth0", mac, NEIGHBOUR, "192.0.2.2"));
    }

    private static List<String> without(String capability) {
        Needs.program("setpriv");
        String removal = "-" + capability.toLowerCase(Locale.ROOT);
        return List.of("setpriv", "--bounding-set=" + removal, "--inh-caps=" + removal);
    }

    private static void assertEndsSaying(Daemon process, String... words) {
        assertThat(process.awaitEnd()).isNotZero();
        assertThat(process.log()).contains(words).doesNotContain("Exception", "\tat ");
        assertThat(process.log().strip().lines()).hasSizeLessThan(12);
    }
}
