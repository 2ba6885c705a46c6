package dev.hippity.packaging;

import static dev.hippity.packaging.Container.join;
import static dev.hippity.packaging.Container.only;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hippity.testbed.Command;
import dev.hippity.testbed.Daemon;
import dev.hippity.testbed.Testbed;
import dev.hippity.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemdIT {
    private static final Path UNIT = Path.of("deploy/systemd/hippity.service");
    private static final String SCRIPT = "/usr/local/bin/hippity";

    @Test
    void systemdFindsNoFaultAndLittleExposure(@TempDir Path folder) throws IOException {
        Needs.program("systemd-analyze");
        // It wants the command to be there.
        Path installed = Files.writeString(
                folder.resolve(UNIT.getFileName()),
                Shipped.text(UNIT)
                        .replace(SCRIPT, Path.of("hippity").toAbsolutePath().toString()));

        assertThat(Command.run("sh", "-c", "systemd-analyze verify --recursive-errors=no " + installed + " 2>&1"))
                .isBlank();
        assertThat(Command.run("systemd-analyze", "security", "--offline=true", "--threshold=25", UNIT.toString()))
                .contains("Overall exposure level");
    }

    @Test
    void itsCommandRunsAsItsUserFromAReadOnlyRootAndStopsWithItsStatus() {
        Needs.program("curl");
        try (var bed = new Testbed()) {
            var machine = new Container(bed.host("machine"), "service");
            String user = setting("User");
            String state = "/var/lib/" + setting("StateDirectory");
            machine.copy(Shipped.jar(), "/opt/hippity/hippity.jar", "644");
            machine.copy(Path.of("hippity"), SCRIPT, "755");
            machine.copy(Path.of("deploy/containerlab/middle.yaml"), "/etc/hippity/router.yaml", "644");
            machine.sh("useradd --system " + user);
            machine.sh("install -d -o %s -m %s %s".formatted(user, setting("StateDirectoryMode"), state));
            machine.volume(state);
            machine.volume("/tmp");
            machine.makeReadOnly();
            String ambient = only(List.of(setting("AmbientCapabilities").split(" ")));
            List<String> privileges = List.of(
                    "--bounding-set="
                            + only(List.of(setting("CapabilityBoundingSet").split(" "))),
                    "--inh-caps=" + ambient,
                    "--ambient-caps=" + ambient,
                    setting("NoNewPrivileges").equals("yes") ? "--no-new-privs" : "--");
            String script = "export %s; exec %s".formatted(setting("Environment"), setting("ExecStart"));

            Daemon service = machine.start(join(Container.as(user, user, privileges), List.of("sh", "-c", script)));

            service.awaitReady(() -> assertThat(machine.sh(
                            "curl -sS -H \"Authorization: Bearer $(cat %s/viewer-token)\" 127.0.0.1:8080/api/v1/routing"
                                    .formatted(state)))
                    .contains("\"hostname\":\"middle\""));
            machine.assertRunsJavaWithOnlyTheTwoCapabilities();
            machine.stop();
            assertThat(service.awaitEnd()).hasToString(setting("SuccessExitStatus"));
        }
    }

    private static String setting(String key) {
        return Shipped.lines(UNIT).stream()
                .filter(line -> line.startsWith(key + "="))
                .map(line -> line.substring(key.length() + 1))
                .findFirst()
                .orElseThrow(() -> new AssertionError("the unit has no " + key));
    }
}
