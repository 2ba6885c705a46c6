package dev.hippity.analysis.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.analysis.model.Network;
import dev.hippity.engine.Simulation;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.port.InterfaceAddress;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One area, of which the audit is given only level 2. */
class OwnHostsTest {
    private final Simulation net = Simulation.seeded(1)
            .link("ann", "bob")
            .link("bob", "cat")
            .link("cat", "dan")
            .link("dan", "ann");

    @ParameterizedTest
    @ValueSource(strings = {"level1And2", "level1"})
    void loopbacksThatComeFromLevel1AreNoDuplicates(String typeOfDan) {
        net.router("dan").set("type: " + typeOfDan);
        assertThat(duplicates()).isEmpty();
    }

    @Test
    void norAreTheyAtRoutersThatHaveNoneOfTheirOwn() {
        net.router("dan").set("type: level1");
        List.of("ann", "bob", "cat").forEach(name -> net.router(name).deleteCircuit("lo"));
        assertThat(duplicates()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"level1And2", "level2Only"})
    void aSecondLoopbackThatTwoRoutersHaveIsOne(String type) {
        net.routers().forEach(router -> router.set("type: " + type));
        for (String name : List.of("ann", "cat")) {
            net.router(name).host().loopback("lo2", List.of(InterfaceAddress.parse("10.9.9.9/32")));
            net.router(name).setCircuit("lo2", "type: passive");
        }
        assertThat(duplicates()).containsExactly("The address 10.9.9.9 belongs to ann, cat.");
    }

    private List<String> duplicates() {
        net.runUntilConverged();
        return Audit.of(Network.of(net.router("ann").lsps(Level.L2)), Set.of()).stream()
                .filter(finding -> finding.kind() == FindingKind.DUPLICATE_ADDRESS)
                .map(Finding::text)
                .toList();
    }
}
