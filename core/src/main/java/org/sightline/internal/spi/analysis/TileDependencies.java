package org.sightline.internal.spi.analysis;

import java.util.List;
import java.util.function.BiFunction;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.RasterPlan;

/**
 * The inputs that count for some tiles only. Each tile also depends on the eyes that reach it, on
 * the job's options, and on all other files.
 *
 * @param rasters the analysis's own, which count like the terrain's: only where they are read
 * @param cellsRead from a tile's cells and the eyes that reach it, a box around all the cells whose
 *     values can affect it
 */
public record TileDependencies(
    List<RasterPlan> rasters, BiFunction<Window, List<Eye>, Window> cellsRead) {}
