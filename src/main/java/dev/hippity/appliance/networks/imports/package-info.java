/** Makes stored networks of files and of snapshots, and lists, renames and deletes networks over REST. */
@NullMarked
package dev.hippity.appliance.networks.imports;

import org.jspecify.annotations.NullMarked;
