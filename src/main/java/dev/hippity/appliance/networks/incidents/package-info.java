/** Incidents on their way from a journal to the subscribers and the store. */
@NullMarked
package dev.hippity.appliance.networks.incidents;

import org.jspecify.annotations.NullMarked;
