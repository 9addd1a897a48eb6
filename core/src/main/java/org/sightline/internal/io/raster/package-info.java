/**
 * Any number of raster files, read as one onto the analysis grid. A cell's value never depends on
 * the window that it is read in.
 */
@NullMarked
package org.sightline.internal.io.raster;

import org.jspecify.annotations.NullMarked;
