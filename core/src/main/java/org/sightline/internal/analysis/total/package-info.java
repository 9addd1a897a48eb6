/**
 * The total viewshed: the area and the volume of air that are visible from every cell. All
 * observers in a row cast rays of the same shape, so neighbouring observers are processed together
 * as the lanes of a SIMD vector.
 *
 * <p>Based on Cervilla and others, "Total 3D-viewshed Map: Quantifying the Visible Volume in
 * Digital Elevation Models", Transactions in GIS, 2016.
 */
@NullMarked
package org.sightline.internal.analysis.total;

import org.jspecify.annotations.NullMarked;
