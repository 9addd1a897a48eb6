package org.sightline.internal.analysis.site;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.raster.Mosaic;
import org.sightline.internal.model.terrain.Polygons;
import org.sightline.internal.model.terrain.ShapeBuckets;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.DemandPlan;
import org.sightline.internal.wire.Shape;

/** Reads each cell's demand, which is the value of having that cell seen by a site. Thread-safe. */
final class Demand {
  private static final double MAX_AMOUNT = 1e15;

  private final DemandPlan plan;
  private final Grid grid;
  private final List<Mosaic> rasters;

  Demand(DemandPlan plan, TerrainReader terrain) {
    this.plan = plan;
    grid = terrain.grid();
    rasters = terrain.mosaics(plan.getRastersList());
  }

  /** Returns whether the job has no {@code --demand}, so that each cell is worth its area. */
  boolean isEverywhere() {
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
    double[] amounts = new double[window.cells()];
    if (isEverywhere()) {
      Arrays.fill(amounts, 1);
    }
    rasters.forEach(raster -> add(raster, window, amounts));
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
    return amounts;
  }

  private void add(Mosaic raster, Window window, double[] amounts) {
    float[] values = raster.read(window).values();
    for (int cell = 0; cell < values.length; cell++) {
      if (values[cell] < 0 || values[cell] > MAX_AMOUNT) {
        String place =
            Numbers.place(grid.x(window.columnOf(cell) + 0.5), grid.y(window.rowOf(cell) + 0.5));
        throw new BadInputException(
            "%s has the value %s at %s. Demand must be from 0 to 1e15. If that value means nodata, declare it with --overlay-nodata."
                .formatted(raster.name(), Numbers.readable(values[cell]), place));
      }
      amounts[cell] += values[cell] > 0 ? values[cell] : 0;
    }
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
