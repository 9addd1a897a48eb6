/**
 * Reads any number of raster files as one mosaic on the analysis grid. A cell's value never depends
 * on the window in which it is read.
 */
@NullMarked
package org.sightline.internal.io.raster;

import org.jspecify.annotations.NullMarked;
