package dev.hippity.appliance.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hippity.appliance.startup.StartupFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.SimpleCommandLinePropertySource;
import org.springframework.core.env.StandardEnvironment;

class FlagsTest {
    @ParameterizedTest
    @ValueSource(strings = {"--hippity.confg", "--hippity-config", "--hippity.security.admin-tokn", "--hippity.events"})
    void aMisspeltFlagEndsTheStartAndItsValueIsNotRepeated(String flag) {
        assertThatThrownBy(() -> check(flag + "=secret"))
                .isInstanceOf(StartupFailure.class)
                .hasMessageContaining(flag)
                .hasMessageNotContaining("secret");
    }

    @Test
    void everyReleasedFlagIsTakenAlsoInSpringsOtherSpelling() throws IOException {
        List<String> released = Files.readAllLines(Path.of("src/test/resources/released/0.2.0.txt")).stream()
                .filter(line -> line.startsWith("flag "))
                .map(line -> line.substring("flag ".length()) + "=x")
                .toList();

        assertThat(released).isNotEmpty().allSatisfy(FlagsTest::check);
        check("--hippity.dataDir=x", "--server.port=0");
    }

    private static void check(String... flags) {
        var environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new SimpleCommandLinePropertySource(flags));
        Flags.refuseUnknown(environment);
    }
}
