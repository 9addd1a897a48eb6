package org.sightline.internal.analysis.total;

import java.util.stream.IntStream;
import org.sightline.internal.base.grid.GeodesicWalk;
import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Window;

/**
 * The path of a ray along a geodesic over a grid in degrees. It has the same shape from every cell
 * of a row. Steps end on column lines, or on row lines where the ray crosses those more often.
 */
final class GeodesicCourse implements Course {
  /** How many rows beyond the grid's edge a ray is followed, since a geodesic may curve back in. */
  private static final int OVERSHOOT = 24;

  private final Window all;
  private final GlobeOffsets offsets;
  private final int eastward;
  private final double[] columns;
  private final double[] rows;
  private final double[] distances;
  private int steps;
  // Entry n is the number of steps that stay within n columns, n rows north, or n rows south of the
  // eye, respectively.
  private final int[] withinColumns;
  private final int[] withinNorth;
  private final int[] withinSouth;

  /**
   * Traces the ray's path from the origin of {@code offsets}.
   *
   * @param azimuth in radians, clockwise from north
   * @param field the window of loaded terrain, whose size limits the number of steps
   */
  GeodesicCourse(RayModel model, GlobeOffsets offsets, double azimuth, Window field) {
    all = model.grid().bounds();
    this.offsets = offsets;
    eastward = StrictMath.sin(azimuth) < 0 ? -1 : 1;
    int height = field.height() + OVERSHOOT;
    // The arrays are sized for a ray that crosses each column once and each row at most twice.
    columns = new double[field.width() + 4 * height + 2];
    rows = new double[columns.length];
    distances = new double[columns.length];
    GeodesicWalk walk =
        new GeodesicWalk(offsets, Math.abs(StrictMath.sin(azimuth)), StrictMath.cos(azimuth));
    follow(walk, model.radius(), field.width(), height);
    withinColumns = within(columns, eastward);
    withinNorth = within(rows, -1);
    withinSouth = within(rows, 1);
  }

  private void follow(GeodesicWalk walk, double radius, int width, int height) {
    int north = Math.min(height, -offsets.rowsToPole(-1));
    int south = Math.min(height, offsets.rowsToPole(1));
    while (walk.isWithin(width, north, south) && distances[steps] < radius * (1 - 1e-12)) {
      walk.advance();
      // At a cell centre the ray crosses a row line and a column line, which count as one step.
      if (walk.isOnMainLine()
          && walk.distance() > distances[steps] * (1 + SNAP)
          && steps + 1 < distances.length) {
        steps++;
        columns[steps] = Course.snapped(eastward * walk.x());
        rows[steps] = Course.snapped(-walk.y());
        distances[steps] = walk.distance();
      }
    }
  }

  private int[] within(double[] offsetsInCells, int sign) {
    IntStream.Builder counts = IntStream.builder();
    int cells = 0;
    for (int step = 1; step <= steps; step++) {
      for (; cells < sign * offsetsInCells[step]; cells++) {
        counts.add(step - 1);
      }
    }
    return counts.add(steps).build().toArray();
  }

  @Override
  public int stepsFrom(Window cells) {
    return steps;
  }

  @Override
  public double column(int step) {
    return columns[step];
  }

  @Override
  public double row(int step) {
    return rows[step];
  }

  @Override
  public double distance(int step) {
    return distances[step];
  }

  @Override
  public double length(int step) {
    return distances[step] - distances[step - 1];
  }

  @Override
  public double narrowing(int step) {
    double arc = (distances[step] + distances[step - 1]) / 2 / offsets.bodyRadius();
    return 1 - arc * arc / 6 * (1 - arc * arc / 20);
  }

  @Override
  public int stepsOnGrid(int firstColumn, int lastColumn, int row) {
    return Math.min(
        lookUp(withinColumns, eastward > 0 ? all.width() - 1 - firstColumn : lastColumn),
        Math.min(
            lookUp(withinNorth, row + OVERSHOOT),
            lookUp(withinSouth, all.height() - 1 - row + OVERSHOOT)));
  }

  private static int lookUp(int[] within, int cells) {
    return within[Math.min(cells, within.length - 1)];
  }
}
