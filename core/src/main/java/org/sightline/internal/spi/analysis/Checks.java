package org.sightline.internal.spi.analysis;

import java.util.List;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.io.raster.Mosaic;
import org.sightline.proto.ObserverOptions;
import org.sightline.proto.ObserverOptions.UseZ;

/** Helpers for validating a job's options. */
public final class Checks {
  private Checks() {}

  /** Throws {@link BadInputException} with the message {@code problem} if the condition fails. */
  public static void require(boolean condition, String problem) {
    if (!condition) {
      throw new BadInputException(problem);
    }
  }

  /**
   * Throws {@link BadInputException} if a point has a missing or out-of-range coordinate.
   *
   * @param subject the words for a point at the start of the message, such as "A target"
   */
  public static void requireCoordinates(
      List<ObserverOptions.Point> points, String subject, String option) {
    for (ObserverOptions.Point point : points) {
      require(point.hasX() && point.hasY(), subject + " has no x or no y coordinate. Give both.");
      Range.ANY.check(option, point.getX());
      Range.ANY.check(option, point.getY());
    }
  }

  /** Throws {@link BadInputException} if options for observers are out of range or conflict. */
  public static void checkObserverOptions(ObserverOptions observers) {
    require(
        observers.getFilesCount() > 0
            || (observers.getUseZ() == UseZ.Z_UNUSED && !observers.getJoinLines()),
        "--use-z and --join-lines apply only to an observer file. Give --observers too.");
    requireCoordinates(observers.getPointsList(), "An observer", "--observer");
    if (observers.hasSpacing()) {
      Range.POSITIVE.check("--spacing", observers.getSpacing());
    }
    if (observers.hasGrid()) {
      Range.POSITIVE.check("--observer-grid", observers.getGrid());
    }
    Range.NOT_NEGATIVE.check("--snap", observers.getSnap());
  }

  /** Returns the error for an invalid value in an input raster, at an index in {@code window}. */
  public static BadInputException invalidCell(
      Mosaic raster, Grid grid, Window window, int cell, String problem) {
    String place =
        Numbers.place(grid.x(window.columnOf(cell) + 0.5), grid.y(window.rowOf(cell) + 0.5));
    String advice = " If this value marks missing data, declare it with --overlay-nodata.";
    return new BadInputException(raster.name() + ", at " + place + ": " + problem + advice);
  }
}
