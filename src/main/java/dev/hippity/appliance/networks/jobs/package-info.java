/** Bounds on heavy work: how much runs at once, for how long, and what goes on in the background. */
@NullMarked
package dev.hippity.appliance.networks.jobs;

import org.jspecify.annotations.NullMarked;
