/** Sums a result's layers over each zone, tile by tile, and writes the tables of zones. */
@NullMarked
package org.sightline.internal.output.zones;

import org.jspecify.annotations.NullMarked;
