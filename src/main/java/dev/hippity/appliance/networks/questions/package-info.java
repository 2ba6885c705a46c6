/** Puts questions to a network as it is or was, and serves its topology, paths, findings, segments and watched prefixes. */
@NullMarked
package dev.hippity.appliance.networks.questions;

import org.jspecify.annotations.NullMarked;
