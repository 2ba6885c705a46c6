/** The questions that take long, over REST: what-ifs, sweeps, optimisations, protection and the impact on prefixes. */
@NullMarked
package dev.hippity.appliance.networks.whatif;

import org.jspecify.annotations.NullMarked;
