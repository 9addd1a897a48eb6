package org.sightline.internal.analysis.total;

import java.util.Arrays;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.MergedTile;

/** The layer of the ground area that is visible from each cell. */
final class VisibleArea extends RaySum {
  static final String NAME = "area";

  /** The name of the counter for the number of visible cells, summed over all observers. */
  static final String CELLS = "area_cells";

  // The fixed-point scale of the summed areas, in units per cell area.
  private static final double PARTS = 0x1p16;

  VisibleArea(double cellArea) {
    super(NAME, "Area visible from the cell", Figures.SQUARE_METRES, cellArea, PARTS);
  }

  @Override
  double amount(Cast cast, int lane) {
    return cast.lanes().area[lane];
  }

  @Override
  public Raster paint(MergedTile tile) {
    long[] areas = tile.tally().sum(NAME).values();
    tile.aggregates()
        .count(CELLS, Arrays.stream(areas).map(parts -> Math.round((double) parts / PARTS)).sum());
    return super.paint(tile);
  }
}
