/**
 * Horizon profiles. For each of a set of evenly spaced rays around an observer, this analysis finds
 * the greatest elevation angle of the terrain, and the point that forms the horizon.
 */
@NullMarked
package org.sightline.internal.analysis.horizon;

import org.jspecify.annotations.NullMarked;
