package dev.hippity.appliance.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void theInventedNetworkIsReallyRouted() {
        var warmUp = new WarmUp();

        assertThat(List.of(warmUp.round(1_200), warmUp.round(200))).containsExactly(1_200, 200);
    }
}
