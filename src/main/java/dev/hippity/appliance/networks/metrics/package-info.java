/** The Prometheus series of whole networks: routers, links, incidents, findings and coverage. */
@NullMarked
package dev.hippity.appliance.networks.metrics;

import org.jspecify.annotations.NullMarked;
