package dev.hippity.appliance.security;

import dev.hippity.appliance.startup.DataFolder;
import dev.hippity.appliance.startup.StartupFailure;
import org.springframework.core.env.Environment;

/** The two standing tokens. */
public record Tokens(Token admin, Token viewer) {
    public static Tokens of(Environment flags, DataFolder folder) {
        var tokens = new Tokens(Token.of("admin-token", flags, folder), Token.of("viewer-token", flags, folder));
        if (tokens.admin.value().equals(tokens.viewer.value())) {
            throw new StartupFailure(
                    "The admin's token and the viewer's are the same.", "Give each a token of its own.");
        }
        return tokens;
    }
}
