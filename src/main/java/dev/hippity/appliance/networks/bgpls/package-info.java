/** The networks that BGP-LS peers bring, as sources. */
@NullMarked
package dev.hippity.appliance.networks.bgpls;

import org.jspecify.annotations.NullMarked;
