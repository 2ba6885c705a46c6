package dev.hippity.appliance.launch;

import dev.hippity.appliance.startup.StartupFailure;
import java.util.List;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.env.CommandLinePropertySource;
import org.springframework.core.env.ConfigurableEnvironment;

/** Spring takes any flag, so a misspelt {@code --hippity.config} would start the lab. */
final class Flags {
    private static final List<String> NAMES = List.of(
            "config",
            "lab",
            "data-dir",
            "warm-up",
            "public-url",
            "trusted-proxies",
            "security.admin-token",
            "security.viewer-token",
            "security.shared-tokens");

    /** Their settings refuse what they do not know. */
    private static final List<String> GROUPS = List.of("analysis", "audit", "events", "history", "oidc");

    private Flags() {}

    static void refuseUnknown(ConfigurableEnvironment flags) {
        if (flags.getPropertySources().get(CommandLinePropertySource.COMMAND_LINE_PROPERTY_SOURCE_NAME)
                instanceof CommandLinePropertySource<?> given) {
            for (String flag : given.getPropertyNames()) {
                if (flag.startsWith("hippity") && !isKnown(ConfigurationPropertyName.adapt(flag, '.'))) {
                    throw new StartupFailure("There is no flag --" + flag + ".", "docs/configuration.md lists them.");
                }
            }
        }
    }

    private static boolean isKnown(ConfigurationPropertyName flag) {
        return NAMES.stream().map(Flags::ours).anyMatch(flag::equals)
                || GROUPS.stream().map(Flags::ours).anyMatch(group -> group.isAncestorOf(flag));
    }

    private static ConfigurationPropertyName ours(String name) {
        return ConfigurationPropertyName.of("hippity." + name);
    }
}
