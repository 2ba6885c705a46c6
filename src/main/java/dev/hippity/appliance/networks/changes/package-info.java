/** What has happened in a network, over REST: changes, comparisons, checks, incidents and the versions of LSPs. */
@NullMarked
package dev.hippity.appliance.networks.changes;

import org.jspecify.annotations.NullMarked;
