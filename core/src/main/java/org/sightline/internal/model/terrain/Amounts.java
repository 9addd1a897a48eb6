package org.sightline.internal.model.terrain;

import java.util.List;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.io.raster.Mosaic;
import org.sightline.internal.wire.RasterPlan;

/** Reads rasters of an amount in each cell, such as population, and adds them up. Thread-safe. */
public final class Amounts {
  private static final double MAX_AMOUNT = 1e15;

  private final List<Mosaic> rasters;
  private final Grid grid;
  private final String subject;

  /**
   * Opens rasters that {@link #keepingSums} planned. {@code subject} names them, as in "Demand".
   */
  public Amounts(List<RasterPlan> plans, TerrainReader terrain, String subject) {
    rasters = terrain.mosaics(plans);
    grid = terrain.grid();
    this.subject = subject;
  }

  /** Returns plans by which the rasters keep their sums if they are on another grid. */
  public static List<RasterPlan> keepingSums(List<RasterPlan> rasters) {
    return rasters.stream().map(raster -> raster.toBuilder().setSummed(true).build()).toList();
  }

  /** Returns whether there is no raster. */
  public boolean isEmpty() {
    return rasters.isEmpty();
  }

  /** Returns the amount in each cell of a window, which is 0 where no raster has a value. */
  public double[] read(Window window) {
    double[] amounts = new double[window.cells()];
    for (Mosaic raster : rasters) {
      float[] values = raster.read(window).values();
      for (int cell = 0; cell < values.length; cell++) {
        if (values[cell] < 0 || values[cell] > MAX_AMOUNT) {
          String place =
              Numbers.place(grid.x(window.columnOf(cell) + 0.5), grid.y(window.rowOf(cell) + 0.5));
          throw new BadInputException(
              "%s has the value %s at %s. %s must be from 0 to 1e15. If that value means nodata, declare it with --overlay-nodata."
                  .formatted(raster.name(), Numbers.readable(values[cell]), place, subject));
        }
        amounts[cell] += values[cell] > 0 ? values[cell] : 0;
      }
    }
    return amounts;
  }
}
