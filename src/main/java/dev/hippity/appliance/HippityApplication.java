package dev.hippity.appliance;

import dev.hippity.appliance.launch.Compilers;
import dev.hippity.appliance.launch.EngineFirst;
import dev.hippity.appliance.launch.Footprint;
import dev.hippity.cli.Commands;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Runs one router on this machine's interfaces, or a lab of simulated ones; or, given a command, that. */
@SpringBootApplication(proxyBeanMethods = false)
public final class HippityApplication {
    private HippityApplication() {}

    public static void main(String[] args) {
        if (Commands.isCommand(args)) {
            System.exit(Commands.run(args));
        }
        Compilers.direct();
        var application = new SpringApplication(HippityApplication.class);
        application.addListeners(new EngineFirst());
        application.run(args);
        Footprint.keepSmall();
    }
}
