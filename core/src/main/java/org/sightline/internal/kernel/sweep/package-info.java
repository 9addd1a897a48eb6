/**
 * Finds the cells visible from one eye (an observer placed on the grid), a tile at a time.
 *
 * <p>Each quadrant around the eye is mirrored so that x and y grow away from the eye. A cell can
 * then be hidden only by cells with no greater x and no greater y. A tile therefore needs only the
 * horizon along its edge, called a border, from each of its two neighbours nearer the eye. Borders
 * are passed without loss, so any tiling gives the same result as one serial sweep. The only
 * exception to that order is a geodesic that turns back in latitude on a grid in degrees, which
 * {@code TurningSweep} handles.
 */
@NullMarked
package org.sightline.internal.kernel.sweep;

import org.jspecify.annotations.NullMarked;
