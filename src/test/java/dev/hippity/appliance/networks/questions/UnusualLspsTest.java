package dev.hippity.appliance.networks.questions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.importer.capture.Captures;
import dev.hippity.appliance.Api;
import dev.hippity.appliance.TestAppliance;
import dev.hippity.engine.address.LspId;
import dev.hippity.engine.address.Octets;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.pdu.Lsp;
import dev.hippity.engine.isis.pdu.LspFlags;
import dev.hippity.engine.isis.tlv.Tlv;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class UnusualLspsTest {
    private final Api admin = TestAppliance.shared().admin();

    @Test
    void oneWithAnotherMaximumOfAreasAndAMalformedPrefixIsStoredAndReadBack() {
        var prefixes = new Tlv(135, Octets.parse("0000000a080a0000000a28"));
        Lsp lsp = Lsp.of(Level.L2, LspId.parse("0000.0000.0001.00-00"), 1, 1200, new LspFlags(3), List.of(prefixes));
        Captures.Seen seen = Captures.seen(0, lsp);
        seen.frame()[17 + 7] = (byte) 254;
        String network = "/networks/"
                + admin.send("POST", "/networks", Captures.pcap(seen))
                        .expect(201)
                        .get("id")
                        .asString();
        try {
            JsonNode stored =
                    admin.items(network + "/lsps/0000.0000.0001.00-00/versions").get(0);
            assertThat(stored.findValue("prefix").asString()).isEqualTo("10.0.0.0/8");
            assertThat(stored.findValue("malformed").asString()).isEqualTo("a prefix length of 40");
        } finally {
            admin.send("DELETE", network);
        }
    }
}
