/**
 * Turns the user's points and lines into eyes: observers with a cell, an elevation and settings.
 * One observer passes through these types:
 *
 * <ol>
 *   <li>{@link GivenObserver} is the point or line as given, with its CRS and settings.
 *   <li>{@link PendingEye} adds a grid cell, one for each sample of a line. {@link EyePlacer} then
 *       reads the terrain, and reports the elevation or an error in an {@code EyePlacement}, the
 *       message that also carries a pending eye between workers.
 *   <li>{@code Eye} is the accepted result that tasks carry. {@link EyeList} adds its index.
 *   <li>{@link EyeGeometry} adds the grid, the curvature and the cells in range, for the kernels.
 * </ol>
 */
@NullMarked
package org.sightline.internal.model.observer;

import org.jspecify.annotations.NullMarked;
