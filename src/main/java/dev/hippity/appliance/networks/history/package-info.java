/** The threads that record and prune history, and the way to read it once it is up to date. */
@NullMarked
package dev.hippity.appliance.networks.history;

import org.jspecify.annotations.NullMarked;
