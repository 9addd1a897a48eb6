package org.sightline.internal.io.raster;

import java.util.BitSet;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.TerrainPlan;

/**
 * Tests which cells of the analysis grid lie within the bounding box of a DEM's files. The grid can
 * extend beyond that box if its CRS or orientation differs from the DEM's. Thread-safe.
 */
public final class DemOutline {
  private static final int BLOCK = 256;

  private final Grid grid;
  private final Optional<SourcePositions> positions;
  private final Window box;

  public DemOutline(TerrainPlan plan, Grid grid) {
    this.grid = grid;
    positions =
        plan.hasOutline()
            ? Optional.of(new SourcePositions(grid, plan.getOutline()))
            : Optional.empty();
    box = RasterGroups.extent(plan.getOutline());
  }

  /** Sets the field's voids to {@code value} where they lie within the DEM's bounding box. */
  public void fillVoids(Field field, float value) {
    for (Window block : field.window().intersection(grid.bounds()).split(BLOCK)) {
      BitSet voids = field.voids(block);
      if (!voids.isEmpty()) {
        Optional<double[]> at = positions.map(source -> source.of(block));
        block.forEach(
            voids,
            (cell, column, row) -> {
              if (at.isEmpty() || holds(at.get()[2 * cell], at.get()[2 * cell + 1])) {
                field.set(column, row, value);
              }
            });
      }
    }
  }

  /** Returns whether the centre of a grid cell lies within the DEM's bounding box. */
  public boolean contains(int column, int row) {
    return positions
        .map(source -> source.of(new Coordinate(grid.x(column + 0.5), grid.y(row + 0.5))))
        .map(at -> holds(at.x, at.y))
        .orElseGet(() -> grid.bounds().contains(column, row));
  }

  private boolean holds(double column, double row) {
    return !Double.isNaN(column)
        && box.contains(SourcePositions.cellOf(column), SourcePositions.cellOf(row));
  }
}
