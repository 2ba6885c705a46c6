/** What operators say of a network beside its LSPs: its inventory, and the layout of its map. */
@NullMarked
package dev.hippity.appliance.networks.inventory;

import org.jspecify.annotations.NullMarked;
