/** What every job on a network shares: the source of its LSPs, and the models that follow it. */
@NullMarked
package dev.hippity.appliance.networks;

import org.jspecify.annotations.NullMarked;
