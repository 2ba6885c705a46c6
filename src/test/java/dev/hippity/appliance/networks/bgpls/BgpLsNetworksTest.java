package dev.hippity.appliance.networks.bgpls;

import static dev.hippity.engine.bgp.ls.Routes.router;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.hippity.analysis.Asked;
import dev.hippity.analysis.model.Network;
import dev.hippity.analysis.model.Router;
import dev.hippity.appliance.networks.Source;
import dev.hippity.appliance.networks.incidents.SimulatedIncidents;
import dev.hippity.appliance.networks.journal.Journal;
import dev.hippity.appliance.networks.tables.StalenessTable;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.address.Octets;
import dev.hippity.engine.bgp.ls.LinkStateTable;
import dev.hippity.engine.bgp.ls.Routes;
import dev.hippity.engine.bgp.rib.RibListener;
import dev.hippity.engine.isis.ChangeKind;
import dev.hippity.engine.isis.Level;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What peers send, on a simulated clock, as networks and their incidents. */
class BgpLsNetworksTest {
    private static final Map<Octets, Octets> RING = Routes.of(Routes.ring());
    private static final Map<Octets, Octets> CUT =
            Routes.of(List.of(router(1, 4), router(2, 3), router(3, 2, 4), router(4, 1, 3)));
    private static final Map<Octets, Octets> AREA =
            Routes.of(List.of(router(Level.L1, 4, 5), router(Level.L1, 5, 4, 6), router(Level.L1, 6, 5)));

    private final Map<String, Map<Octets, Octets>> held = new HashMap<>();
    private final BgpLsNetworks networks =
            new BgpLsNetworks(new RunningRouter("router", null, null, null), Runnable::run, source -> {}, () -> {});
    private final RibListener rib = networks.listener();
    private Duration elapsed = Duration.ZERO;
    private BgpLsSource source;
    private Journal journal;
    private SimulatedIncidents seen;

    @Test
    void aTableCountsOnlyOnceItIsWhole() {
        peers("a");
        rib.established("a");
        send("a", RING);
        seen.pass(5);
        assertThat(source.snapshot()).isEmpty();
        assertThat(source.staleSince()).isNotNull();

        rib.endOfRib("a");
        seen.pass(60);
        assertThat(names()).containsExactly("r1", "r2", "r3", "r4");
        assertThat(source.staleSince()).isNull();
        assertThat(source.warnings()).containsExactly(LinkStateTable.UNTOLD);
        assertThat(seen.texts()).isEmpty();
    }

    @Test
    void aLinkThatFailsIsAnIncidentUntilItReturns() {
        peers("a").up("a", RING).send("a", CUT);
        assertThat(seen.pass(30).only().cause().kind()).isEqualTo(ChangeKind.LINK_DOWN);
        assertThat(seen.only().late()).isFalse();

        send("a", RING);
        assertThat(seen.pass(10).only().end()).isNotNull();
    }

    @Test
    void aRouterThatIsWithdrawnIsDownAndTheViewStaysCurrent() {
        peers("a").up("a", RING).send("a", Routes.of(List.of(router(1, 2), router(2, 1, 3), router(3, 2))));

        assertThat(seen.pass(30).only().cause().kind()).isEqualTo(ChangeKind.ROUTER_DOWN);
        assertThat(names()).containsExactly("r1", "r2", "r3");
        assertThat(source.staleSince()).isNull();
    }

    @Test
    void aSessionThatDropsMakesTheViewStaleAndItsReturnIsNoNews() {
        peers("a").up("a", RING);
        long revision = source.feed().orElseThrow().revision();
        rib.lost("a", "hold timer expired");
        seen.pass(1300);
        assertThat(source.staleSince()).isNotNull();
        assertThat(names()).hasSize(4);

        up("a", RING);
        assertThat(source.staleSince()).isNull();
        assertThat(source.feed().orElseThrow().revision()).isEqualTo(revision);
        assertThat(seen.pass(60).texts()).isEmpty();
    }

    @Test
    void whatFailedWhileTheSessionWasDownIsLearnedLate() {
        peers("a").up("a", RING);
        rib.lost("a", "");
        seen.pass(10);
        up("a", CUT);

        assertThat(seen.pass(30).only().late()).isTrue();
    }

    @Test
    void anExporterThatRestartsBehindAReflectorIsNoOutage() {
        peers("a").up("a", RING).send("a", Map.of());
        seen.pass(30);
        assertThat(source.staleSince()).isNotNull();

        send("a", Routes.of(List.of(router(1))));
        seen.pass(30);
        send("a", Routes.of(Routes.ring().subList(0, 2)));
        seen.pass(30);
        assertThat(source.staleSince()).isNotNull();
        assertThat(network().links()).hasSize(4);

        send("a", RING);
        assertThat(seen.pass(60).texts()).isEmpty();
        assertThat(source.staleSince()).isNull();
    }

    @Test
    void twoPeersGiveOneNetworkThatSurvivesTheLossOfOne() {
        peers("a", "b").up("a", RING).up("b", Routes.standard(Routes.of(Routes.ring(), 64513, 0)));
        assertThat(network().links()).hasSize(4);

        rib.lost("a", "");
        assertThat(seen.pass(60).texts()).isEmpty();
        assertThat(source.staleSince()).isNull();
        assertThat(network().links()).hasSize(4);
        assertThat(source.warnings()).anyMatch(warning -> warning.endsWith("missing: a."));
    }

    @Test
    void aPeerWithOldLspsHidesNoFailureThatAnotherHasSeen() {
        peers("a", "b").up("a", RING).up("b", RING).send("b", CUT);

        assertThat(seen.pass(30).only().cause().kind()).isEqualTo(ChangeKind.LINK_DOWN);
    }

    @Test
    void aPeerThatLosesItsTableTakesNothingFromAnother() {
        peers("a", "b").up("a", RING).up("b", RING).send("b", Map.of());

        assertThat(seen.pass(60).texts()).isEmpty();
        assertThat(network().links()).hasSize(4);
        assertThat(source.staleSince()).isNull();
    }

    @Test
    void areasAreJoinedAndOneWhosePeerIsLostIsStaleWhileTheRestIsStillWatched() {
        peers("a", "b").up("a", RING).up("b", AREA);
        assertThat(Asked.of(network()).path("r1", "r4").cost()).isEqualTo(10);
        assertThat(names()).hasSize(6);

        rib.lost("b", "");
        assertThat(seen.pass(1300).texts()).isEmpty();
        assertThat(names()).hasSize(6);
        assertThat(source.staleSince()).isNotNull();

        send("a", CUT);
        assertThat(seen.pass(30).only().cause().kind()).isEqualTo(ChangeKind.LINK_DOWN);
        up("b", AREA);
        assertThat(source.staleSince()).isNull();
    }

    @Test
    void anAreaThatNoPeerBringsBackGoesInTheEnd() {
        peers("a", "b").up("a", RING).up("b", AREA);
        rib.peers(Set.of("a"));
        seen.pass(1190);
        assertThat(names()).hasSize(6);

        seen.pass(20);
        assertThat(names()).hasSize(4);
        assertThat(source.staleSince()).isNull();
    }

    @Test
    void aBorderRouterThatLosesItsOnlyNeighbourInAnAreaTellsOfAFailure() {
        peers("a", "b").up("a", RING).up("b", AREA).send("b", Routes.of(List.of(router(Level.L1, 4))));

        assertThat(seen.pass(30).texts()).isNotEmpty();
        assertThat(names()).hasSize(4);
        assertThat(source.staleSince()).isNull();
    }

    @Test
    void afterARestartWhatOnlyAnAbsentPeerKnowsIsNotTakenForDead() {
        peers("a", "b");
        var both = new HashMap<>(RING);
        both.putAll(AREA);
        Instant stopped = Instant.EPOCH.minusSeconds(60);
        journal.resume(Routes.lsps(both), new StalenessTable.Period(stopped, stopped));
        assertThat(source.staleSince()).isEqualTo(stopped);

        up("a", Routes.of(List.of(router(1))));
        assertThat(source.staleSince()).isEqualTo(stopped);
        send("a", RING);
        seen.pass(100);
        journal.compareWithSource();
        seen.pass(30);
        up("b", AREA);
        assertThat(seen.pass(100).texts()).as(seen::toString).isEmpty();
    }

    @Test
    void instancesStayApartAndTheLowestHasThePlainName() {
        var two = new HashMap<>(Routes.of(Routes.ring(), 64512, 32));
        two.putAll(Routes.of(List.of(router(1, 2), router(2, 1)), 64512, 33));
        peers("a").up("a", two);

        assertThat(networks.all())
                .extracting(Source::id, Source::name, each -> each.snapshot().count())
                .containsExactly(
                        tuple("bgp-ls", "bgp-ls (instance 32)", 4L), tuple("bgp-ls-33", "bgp-ls (instance 33)", 2L));
        assertThat(networks.all().get(0).isCalled("bgp-ls-32")).isTrue();

        rib.peers(Set.of());
        assertThat(networks.all()).isEmpty();
    }

    private BgpLsNetworksTest peers(String... names) {
        rib.peers(Set.of(names));
        source = networks.all().get(0);
        InstantSource clock = () -> Instant.EPOCH.plus(elapsed);
        journal = new Journal(source, clock, system -> false, system -> false);
        seen = new SimulatedIncidents(journal, clock, () -> {
            for (int round = 0; round < 4; round++) {
                elapsed = elapsed.plusMillis(250);
                networks.round(elapsed.toNanos());
            }
        });
        return this;
    }

    private BgpLsNetworksTest up(String peer, Map<Octets, Octets> routes) {
        held.remove(peer);
        rib.established(peer);
        send(peer, routes);
        rib.endOfRib(peer);
        seen.pass(30);
        return this;
    }

    /** Only what differs from what the peer has sent. */
    private void send(String peer, Map<Octets, Octets> routes) {
        Map<Octets, Octets> before = requireNonNullElse(held.put(peer, routes), Map.of());
        before.keySet().stream().filter(nlri -> !routes.containsKey(nlri)).forEach(nlri -> rib.withdraw(peer, nlri));
        routes.forEach((nlri, attribute) -> {
            if (!attribute.equals(before.get(nlri))) {
                rib.reach(peer, nlri, attribute);
            }
        });
    }

    private Network network() {
        return Network.of(source.snapshot().map(Source.Entry::lsp).toList());
    }

    private List<String> names() {
        return network().routers().stream().map(Router::name).toList();
    }
}
