/**
 * Cells, windows and tiles. Columns run east and rows south from the grid's north-west corner, and
 * a cell's centre lies at its column and row plus one half. Arrays over a window are row-major.
 */
@NullMarked
package org.sightline.internal.base.grid;

import org.jspecify.annotations.NullMarked;
