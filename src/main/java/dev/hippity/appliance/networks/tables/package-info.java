/** How a network's past is stored: versions of LSPs, changes, names and staleness, and the room that they may take. */
@NullMarked
package dev.hippity.appliance.networks.tables;

import org.jspecify.annotations.NullMarked;
