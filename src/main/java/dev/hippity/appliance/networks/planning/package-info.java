/** What a plan is made of, stored and over REST: traffic matrices, saved scenarios and the inventory. */
@NullMarked
package dev.hippity.appliance.networks.planning;

import org.jspecify.annotations.NullMarked;
