package dev.hippity.appliance.networks.questions;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hippity.appliance.exports.PossiblyStale;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An answer, to whose own fields {@code staleSince} is added.
 *
 * @param staleSince when its source had lost sight of the network; null if it was current
 */
public record Dated<T>(@JsonUnwrapped T answer, @Nullable Instant staleSince) implements PossiblyStale {
    public <U> Dated<U> map(Function<T, U> mapper) {
        return new Dated<>(mapper.apply(answer), staleSince);
    }
}
