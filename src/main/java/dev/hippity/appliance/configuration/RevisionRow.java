package dev.hippity.appliance.configuration;

import dev.hippity.engine.config.RouterConfig;

/** A stored revision. Its document holds the secrets. */
record RevisionRow(Revision summary, String document) {
    RouterConfig config() {
        return Trees.fromJson(document);
    }

    @Override
    public String toString() {
        return summary.toString();
    }
}
