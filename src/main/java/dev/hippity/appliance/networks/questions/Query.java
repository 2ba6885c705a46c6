package dev.hippity.appliance.networks.questions;

import dev.hippity.appliance.rest.Times;
import dev.hippity.engine.address.IpPrefix;
import dev.hippity.engine.attribute.AttributePath;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.isis.Level;
import dev.hippity.engine.isis.sr.Algorithm;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the optional parameters of a question; a bad value gets a 400 that says what is allowed. */
public final class Query {
    public static final Scalar.Text<IpPrefix> PREFIX =
            new Scalar.Text<>("an IP address or prefix", "192.0.2.0/24", IpPrefix::parse);

    /** A controller's parameter for {@code ?at=}. */
    public record Moment(@Nullable Instant time) {}

    private Query() {}

    public static <T> @Nullable T read(String name, @Nullable String text, Scalar<T> syntax) {
        return text == null || text.isEmpty() ? null : syntax.parse(text, AttributePath.ROOT.key(name), null);
    }

    public static <E extends Enum<E>> E choice(String name, @Nullable String text, E usual) {
        return Objects.requireNonNullElse(read(name, text, Scalar.choice(usual.getDeclaringClass())), usual);
    }

    /** Several, separated by commas; none if the parameter is absent. */
    public static <E extends Enum<E>> Set<E> choices(String name, @Nullable String text, Class<E> type) {
        return Stream.ofNullable(text)
                .flatMap(list -> Stream.of(list.split(",")))
                .flatMap(word -> Stream.ofNullable(read(name, word, Scalar.choice(type))))
                .collect(Collectors.toSet());
    }

    public static @Nullable Level level(@Nullable String text) {
        Integer number = read("level", text, Scalar.number(1, 2));
        return number == null ? null : Level.of(number);
    }

    static @Nullable Integer algorithm(@Nullable String text) {
        return read("algorithm", text, Scalar.number(0, Algorithm.LAST_FLEXIBLE));
    }

    public static @Nullable Instant time(String name, @Nullable String text) {
        return read(name, text, Times.SYNTAX);
    }
}
