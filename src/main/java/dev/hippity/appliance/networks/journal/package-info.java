/** One source's changes on their way from the routing loop into the store. */
@NullMarked
package dev.hippity.appliance.networks.journal;

import org.jspecify.annotations.NullMarked;
