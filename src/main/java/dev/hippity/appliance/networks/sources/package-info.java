/** Every source by its ID: a router's own database, the whole lab, those of BGP-LS, and the stored ones. */
@NullMarked
package dev.hippity.appliance.networks.sources;

import org.jspecify.annotations.NullMarked;
