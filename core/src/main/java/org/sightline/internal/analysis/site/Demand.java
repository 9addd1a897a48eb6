package org.sightline.internal.analysis.site;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.area.Region;
import org.sightline.internal.model.terrain.Amounts;
import org.sightline.internal.model.terrain.Polygons;
import org.sightline.internal.model.terrain.ShapeBuckets;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.DemandPlan;
import org.sightline.internal.wire.Shape;

/** Reads each cell's demand, which is the value of having that cell seen by a site. Thread-safe. */
final class Demand {
  private final DemandPlan plan;
  private final Grid grid;
  private final Amounts rasters;
  private final Region region;

  Demand(DemandPlan plan, TerrainReader terrain, Region region) {
    this.region = region;
    this.plan = plan;
    grid = terrain.grid();
    rasters = new Amounts(plan.getRastersList(), terrain, "Demand");
  }

  /** Returns whether the job has no demand and no region, so that each cell is worth its area. */
  boolean isEverywhere() {
    return isArea() && !region.isGiven();
  }

  private boolean isArea() {
    return rasters.isEmpty() && !plan.hasShapes();
  }

  /** Returns the demand in each cell of a window, including cells that are voids in the DEM. */
  double[] read(Window window) {
    return read(window, number -> {});
  }

  /**
   * Returns the demand in each cell of a window, and reports which features contribute.
   *
   * @param counted called with a feature's number for each cell that the feature lies on
   */
  double[] read(Window window, IntConsumer counted) {
    if (!region.touches(window)) {
      return new double[window.cells()];
    }
    double[] amounts = rasters.read(window);
    if (isArea()) {
      Arrays.fill(amounts, 1);
    }
    ShapeBuckets.forEach(
        plan.getShapes(),
        window,
        shape -> {
          if (plan.getPoints()) {
            addPoints(shape, window, amounts, counted);
          } else {
            Polygons.forEachCell(
                shape,
                window,
                (cell, column, row) -> {
                  amounts[cell] = Math.max(amounts[cell], shape.getWeight());
                  counted.accept(shape.getNumber());
                });
          }
        });
    if (rasters.isEmpty() && !plan.getPoints()) {
      multiplyByAreas(window, amounts);
    }
    if (region.isGiven()) {
      BitSet inside = region.cells(window);
      Arrays.setAll(amounts, cell -> inside.get(cell) ? amounts[cell] : 0);
    }
    return amounts;
  }

  private static void addPoints(Shape shape, Window window, double[] amounts, IntConsumer counted) {
    for (Coordinate point : ShapeBuckets.geometry(shape).getCoordinates()) {
      Window cell = Window.covering(point.x, point.y, point.x, point.y);
      if (cell.intersects(window)) {
        amounts[window.index(cell.column(), cell.row())] += shape.getWeight();
        counted.accept(shape.getNumber());
      }
    }
  }

  private void multiplyByAreas(Window window, double[] amounts) {
    CellAreas areas = grid.areas();
    for (int row = 0; row < window.height(); row++) {
      double area = (double) areas.ofCellIn(window.row() + row) * areas.unit();
      for (int cell = row * window.width(); cell < (row + 1) * window.width(); cell++) {
        amounts[cell] *= area;
      }
    }
  }
}
