package dev.hippity.appliance.networks.tables;

import dev.hippity.appliance.startup.StartupFailure;
import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The flags {@code --hippity.history.*}.
 *
 * @param maximumSize of all history and imports together
 * @param labRouters how many of a lab's routers have a history of their own, beside that of the whole lab
 */
@ConfigurationProperties(prefix = "hippity.history", ignoreUnknownFields = false)
public record HistorySettings(
        @DefaultValue("30d") Duration maximumAge,
        @DefaultValue("200000") int maximumCount,
        @DefaultValue("1GB") DataSize maximumSize,
        @DefaultValue("16") int labRouters) {
    public HistorySettings {
        if (maximumCount < 1 || labRouters < 0 || maximumAge.isNegative() || maximumAge.isZero()) {
            throw new StartupFailure(
                    "hippity.history.maximum-count and maximum-age must be above zero, and lab-routers not below.",
                    "Write them as 200000, 30d and 16, for example.");
        }
        if (maximumSize.toMegabytes() < 1) {
            throw new StartupFailure(
                    "hippity.history.maximum-size must be at least 1MB.", "Write it as 500MB or 2GB, for example.");
        }
    }

    public SizeLimit sizeLimit() {
        return new SizeLimit(maximumSize.toBytes());
    }
}
