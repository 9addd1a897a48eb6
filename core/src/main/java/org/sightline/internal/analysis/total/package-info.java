/**
 * The area and the volume of air that are visible from every cell. All observers in a row have the
 * same rays, so neighbours follow one together, as the lanes of a vector.
 *
 * <p>After Cervilla and others, "Total 3D-viewshed Map: Quantifying the Visible Volume in Digital
 * Elevation Models", Transactions in GIS, 2016.
 */
@NullMarked
package org.sightline.internal.analysis.total;

import org.jspecify.annotations.NullMarked;
