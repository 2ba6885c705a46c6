package dev.hippity.appliance.networks.bgpls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hippity.analysis.Asked;
import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.appliance.routers.Routers;
import dev.hippity.engine.address.Octets;
import dev.hippity.engine.bgp.ls.Routes;
import dev.hippity.engine.bgp.rib.RibListener;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The network {@code bgp-ls} through the API, fed as the speaker feeds it. */
class BgpLsRestTest {
    private static final String AT = "router=east4";

    private final TestAppliance appliance = TestAppliance.shared();
    private final Api admin = appliance.admin();

    @Test
    void itHasAllThatLiveHas() {
        RibListener rib = appliance
                .bean(BgpLsIntake.class)
                .of(appliance.bean(Routers.class).pick("east4"))
                .listener();
        assertThat(admin.send("GET", "/networks/bgp-ls?" + AT)
                        .expect(404)
                        .get("detail")
                        .asString())
                .contains("no BGP-LS peer");
        rib.peers(Set.of("rr"));
        try {
            Map<Octets, Octets> ring = Routes.of(Routes.ring());
            rib.established("rr");
            ring.forEach((nlri, attribute) -> rib.reach("rr", nlri, attribute));
            rib.reach("rr", Octets.parse("0001000903" + "00".repeat(8)), Octets.EMPTY);
            rib.endOfRib("rr");
            await().atMost(Api.PATIENCE).until(() -> get("").get("staleSince").isNull());

            assertThat(admin.items("/networks?" + AT))
                    .anyMatch(each -> each.get("kind").asString().equals("bgpLs"));
            assertThat(get("").get("warnings").toString()).contains("no sequence numbers", "not IS-IS");
            assertThat(get("/topology").get("links")).hasSize(4);
            assertThat(admin.get("/networks/bgp-ls/paths?from=r1&to=r3&" + AT).get("paths"))
                    .hasSize(2);
            assertThat(get("/findings").get("items")).isEmpty();
            assertThat(admin.post("/networks/bgp-ls/what-if?" + AT, "{failRouters: [r2, r4]}")
                            .expect(200)
                            .get("lostCount")
                            .asInt())
                    .isPositive();
            assertThat(admin.send("GET", "/networks/bgp-ls/metrics?" + AT).text())
                    .contains("isis_network_stale 0");
            assertThat(admin.metrics())
                    .anyMatch(line -> line.startsWith("isis_bgp_ls_unused_nlris")
                            && line.contains("notIsis")
                            && line.endsWith(" 1.0"));
            admin.send("DELETE", "/networks/bgp-ls?" + AT).expect(409);

            Map<Octets, Octets> cut = Routes.of(
                    List.of(Routes.router(1, 4), Routes.router(2, 3), Routes.router(3, 2, 4), Routes.router(4, 1, 3)));
            ring.keySet().stream().filter(nlri -> !cut.containsKey(nlri)).forEach(nlri -> rib.withdraw("rr", nlri));
            await().atMost(Api.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    get("/incidents").at("/items/0/cause/kind").asString(""))
                            .isEqualTo("linkDown"));
            assertThat(get("/changes").toString()).contains("linkDown");

            rib.lost("rr", "hold timer expired");
            await().atMost(Api.PATIENCE)
                    .until(() -> !get("/topology").get("staleSince").isNull());
            assertThat(get("/topology").get("nodes")).hasSize(4);
        } finally {
            rib.peers(Set.of());
        }
    }

    @Test
    void anImportTakesThePartOfACaptureThatIsAskedFor() {
        byte[] both = Asked.read("field/real/freertr-bgp-ls-bfd.pcap");

        assertThat(admin.send("POST", "/networks?dryRun=true&from=bgpLs", both).text())
                .contains("no sequence numbers")
                .doesNotContain("holds both");
        assertThat(admin.send("POST", "/networks?dryRun=true&from=lsps", both).text())
                .contains("routerCount")
                .doesNotContain("BGP-LS");
        assertThat(admin.send("POST", "/networks?dryRun=true", both).text()).contains("holds both");
        assertThat(admin.send("POST", "/networks?from=bgp", both)
                        .expect(400)
                        .get("detail")
                        .asString())
                .contains("bgpLs");
        assertThat(admin.send("POST", "/networks?from=bgpLs", "a,b,10")
                        .expect(400)
                        .get("detail")
                        .asString())
                .contains("no capture");
    }

    private JsonNode get(String path) {
        return admin.get("/networks/bgp-ls" + path + "?" + AT);
    }
}
