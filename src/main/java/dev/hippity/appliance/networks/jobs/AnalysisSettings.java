package dev.hippity.appliance.networks.jobs;

import dev.hippity.appliance.startup.StartupFailure;
import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** The flags {@code --hippity.analysis.*}: how long the questions about all pairs may take. */
@ConfigurationProperties(prefix = "hippity.analysis", ignoreUnknownFields = false)
public record AnalysisSettings(
        @DefaultValue("2m") Duration whatIfTime,
        @DefaultValue("2h") Duration sweepTime,
        @DefaultValue("1h") Duration optimisationTime,
        @DefaultValue("2m") Duration protectionTime) {
    public AnalysisSettings {
        if (whatIfTime.compareTo(Duration.ZERO) <= 0
                || sweepTime.compareTo(Duration.ZERO) <= 0
                || protectionTime.compareTo(Duration.ZERO) <= 0
                || optimisationTime.toSeconds() < 1) {
            throw new StartupFailure(
                    "hippity.analysis.what-if-time, sweep-time and protection-time must be above zero, and optimisation-time at least 1s.",
                    "Write them as 2m, 2h, 2m and 1h, for example.");
        }
    }
}
