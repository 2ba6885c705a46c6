package dev.hippity.appliance.networks.questions;

import dev.hippity.analysis.prefixes.AdvertisedPrefix;
import dev.hippity.engine.attribute.Field;
import dev.hippity.engine.attribute.ListOf;
import dev.hippity.engine.attribute.ManagedClass;
import dev.hippity.engine.attribute.Scalar;
import dev.hippity.engine.attribute.Settings;
import dev.hippity.engine.attribute.Syntaxes;
import dev.hippity.engine.attribute.Trait;
import dev.hippity.engine.config.WatchedPrefixSettings;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A watched prefix as a managed object.
 *
 * @param advertisers null while they are not known
 */
record WatchedPrefixObject(
        Settings settings,
        AdvertisedPrefix.WatchState state,
        @Nullable List<String> advertisers) implements ManagedClass.Instance {

    static final ManagedClass<WatchedPrefixObject> CLASS = new ManagedClass<>(
            "WatchedPrefix",
            "A prefix that must stay in the network.",
            WatchedPrefixSettings.SCHEMA,
            List.of(
                    Field.of(
                            "state",
                            Scalar.choice(AdvertisedPrefix.WatchState.class),
                            WatchedPrefixObject::state,
                            "Whether enough routers advertise it in the network live; unknown while that is stale."),
                    Field.of(
                            "advertisers",
                            ListOf.any(Syntaxes.TEXT),
                            WatchedPrefixObject::advertisers,
                            "The living routers that advertise it as their own or as a summary.")),
            List.of());

    @Override
    public String name() {
        return settings.get(WatchedPrefixSettings.NAME);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of();
    }
}
