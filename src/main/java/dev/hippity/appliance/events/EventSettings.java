package dev.hippity.appliance.events;

import dev.hippity.appliance.startup.StartupFailure;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The flags {@code --hippity.events.*}.
 *
 * @param log a file to append JSON lines to, or {@code -} for the console
 */
@ConfigurationProperties(prefix = "hippity.events", ignoreUnknownFields = false)
record EventSettings(
        @DefaultValue("30d") Duration maximumAge,
        @DefaultValue("200000") int maximumCount,
        @Nullable String log) {
    EventSettings {
        if (maximumCount < 1 || maximumAge.isNegative() || maximumAge.isZero()) {
            throw new StartupFailure(
                    "hippity.events.maximum-count and hippity.events.maximum-age must be above zero.",
                    "Write them as 200000 and 30d, for example.");
        }
    }
}
