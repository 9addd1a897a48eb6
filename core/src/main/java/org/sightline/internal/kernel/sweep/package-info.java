/**
 * Which cells one eye sees, a tile at a time.
 *
 * <p>Each quadrant is mirrored so that x and y grow away from the eye. A cell can then only be
 * hidden by cells with no greater x and no greater y, so a tile needs nothing but a border from
 * each of its two inner neighbours. The borders are passed whole, which makes any tiling give the
 * answer of one serial sweep. The one exception, a geodesic that turns on a grid in degrees, is
 * left to {@code TurningSweep}.
 */
@NullMarked
package org.sightline.internal.kernel.sweep;

import org.jspecify.annotations.NullMarked;
