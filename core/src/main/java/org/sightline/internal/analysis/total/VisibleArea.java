package org.sightline.internal.analysis.total;

import java.util.Arrays;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.internal.spi.analysis.MergedTile;

/** The area that is visible from each cell. */
final class VisibleArea extends RaySum {
  static final String NAME = "area";

  /** The count of the cells that are seen, over all observers. */
  static final String CELLS = "area_cells";

  // The column counts in so many parts of a cell's area.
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
