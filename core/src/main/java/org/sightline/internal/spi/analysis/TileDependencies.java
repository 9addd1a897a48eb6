package org.sightline.internal.spi.analysis;

import java.util.List;
import java.util.function.BiFunction;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.RasterPlan;

/**
 * Describes which raster cells can affect a tile, so that a later run can reuse unchanged tiles. A
 * tile also depends on the eyes that reach it, on the job's options, and on all other files.
 *
 * @param rasters the analysis's own rasters. As with the terrain, only the cells read matter.
 * @param cellsRead maps a tile's window, and the eyes that reach it, to the bounding box of all
 *     cells that can affect the tile
 */
public record TileDependencies(
    List<RasterPlan> rasters, BiFunction<Window, List<Eye>, Window> cellsRead) {}
