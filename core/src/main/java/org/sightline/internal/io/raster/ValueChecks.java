package org.sightline.internal.io.raster;

import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.io.raster.Finding.Kind;
import org.sightline.internal.wire.GroupMember;
import org.sightline.internal.wire.RasterPlan;
import org.sightline.internal.wire.RasterPlan.Use;
import org.sightline.proto.GridDescription;

/** Looks for probable mistakes in one raster's values as they are read, and logs them. */
final class ValueChecks {
  private static final float[] LIKELY_NODATA = {
    -999, -9999, -99999, -999999, -32767, -32768, 9999, 32767, 65535
  };
  // The maximum byte value, which many canopy rasters use for nodata.
  private static final float MAX_BYTE = 255;
  // The minimum length, in grid cells, at which a single thin obstacle causes a warning. A hedge
  // reaches this length, but scattered trees, which are also thin, do not.
  private static final int LONG_SCREEN = 20;
  // The interval, in cells, at which heights are sampled for comparison with the DEM. It has no
  // common factor with the usual tile widths, so successive rows are sampled in different columns.
  private static final int COMPARING_STEP = 7;

  private final RasterPlan plan;
  private final double cellSize;
  private final ReadingLog log;
  private final boolean ground;
  private final Range possible;

  ValueChecks(RasterPlan plan, Grid grid, ReadingLog log) {
    this.plan = plan;
    this.cellSize = grid.typicalCellWidth();
    this.log = log;
    ground = plan.getUse() == Use.GROUND_ON_EARTH || plan.getUse() == Use.GROUND_ANYWHERE;
    possible =
        switch (plan.getUse()) {
          case GROUND_ON_EARTH -> new Range(-11_500, 9000);
          // Other celestial bodies have more relief than Earth: Olympus Mons is 21 km high, and
          // Vesta's basins are about as deep.
          case GROUND_ANYWHERE -> new Range(-30_000, 30_000);
          case HEIGHTS -> new Range(Double.NEGATIVE_INFINITY, 900);
          default -> new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        };
  }

  static ValueChecks none() {
    return new ValueChecks(
        RasterPlan.getDefaultInstance(),
        new Grid(GridDescription.getDefaultInstance()),
        new ReadingLog());
  }

  static boolean isLikelyNodata(float value) {
    for (float marker : LIKELY_NODATA) {
      if (value == marker) {
        return true;
      }
    }
    return false;
  }

  void read(long cells) {
    if (ground) {
      log.read(cells);
    }
  }

  /**
   * Returns whether every row of the file must be checked for bad values. If not, a row is skipped
   * when all its raw values are plausible elevations of land.
   */
  boolean checksEveryRow(GroupMember file) {
    return plan.getUse() == Use.HEIGHTS
        || (ground && (file.getScale() > 1 || file.getOffset() != 0));
  }

  /**
   * Logs the values in part of a row that look like nodata or are impossible.
   *
   * @param values the raw values, before scale and offset are applied, with NaN for voids
   */
  void check(float[] values, int from, int to, GroupMember file) {
    if (plan.getUse() == Use.UNCHECKED) {
      return;
    }
    boolean heights = plan.getUse() == Use.HEIGHTS;
    float logged = Float.NaN;
    double worst = 0;
    for (int i = from; i < to; i++) {
      float value = values[i];
      if (value == logged
          || (Math.abs(value) < MAX_BYTE && file.getScale() <= 1 && file.getOffset() == 0)) {
        continue;
      }
      double metres = value * file.getScale() + file.getOffset();
      // A negative obstacle height hides nothing, so negative nodata values need no warning.
      if (heights
          ? value > 0
              && (isLikelyNodata(value) || (value == MAX_BYTE && isAlone(values, i, from, to)))
          : isLikelyNodata(value)) {
        count(Kind.LIKELY_NODATA, value, 1);
        logged = value;
      } else if (!possible.contains(metres) && Math.abs(metres) > Math.abs(worst)) {
        worst = metres;
      }
    }
    if (worst != 0) {
      // Round the impossible height, so that the log has few distinct values. A repeated whole
      // number is probably nodata, so it is kept exact for the warning to quote.
      boolean repeated = isWholeAndRepeated(values, from, to, worst);
      count(Kind.IMPOSSIBLE, repeated ? worst : Numbers.significant(worst, 2), 1);
    }
  }

  /**
   * Returns whether the value at index {@code at} is isolated: every value within two cells along
   * the row either equals it or differs by at least 100. This tells a nodata marker from a real
   * value on a smooth slope.
   */
  private static boolean isAlone(float[] values, int at, int from, int to) {
    return IntStream.range(Math.max(from, at - 2), Math.min(to, at + 3))
        .noneMatch(i -> values[i] != values[at] && Math.abs(values[i] - values[at]) < 100);
  }

  private static boolean isWholeAndRepeated(float[] values, int from, int to, double value) {
    return value == Math.rint(value)
        && IntStream.range(from, to).filter(i -> values[i] == value).count() > 1;
  }

  /**
   * Counts the sampled cells whose heights look like elevations, which happens if the user gave a
   * surface model instead of heights above the ground. Such cells are recognized by being close to
   * the DEM, since a surface model equals the DEM on bare ground and is never far above it.
   */
  void compareWithGround(Field heights, Field ground) {
    float[] above = heights.values();
    float[] below = ground.values();
    long compared = 0;
    long alike = 0;
    for (int i = 0; i < above.length; i += COMPARING_STEP) {
      float excess = above[i] - below[i];
      if (!Float.isNaN(excess)) {
        compared++;
        // Few obstacles are over 100 m tall, so where the ground's elevation exceeds 100 m, a
        // height near that elevation is suspect. On lower ground such a height could be real, so
        // only a match within 0.5 m counts.
        boolean match =
            below[i] > 100
                ? excess > -0.05 * below[i] && excess < 100
                : below[i] >= 2 && Math.abs(excess) < 0.5;
        alike += match ? 1 : 0;
      }
    }
    count(Kind.COMPARED, 0, compared);
    count(Kind.LIKE_ELEVATION, 0, alike);
  }

  boolean hasScreens() {
    return plan.getUse() == Use.HEIGHTS;
  }

  /**
   * Counts the obstacles that are thinner than a grid cell, if the raster is finer than the grid.
   *
   * @param fine heights at the raster's own resolution, before resampling
   * @param perCell the width of a grid cell, in raster cells
   */
  void measureThickness(Field fine, double perCell) {
    if (!(perCell > 1.01)) {
      return;
    }
    long screens = 0;
    for (float height : fine.values()) {
      screens += height >= ThinScreens.MIN_HEIGHT ? 1 : 0;
    }
    if (screens == 0) {
      return;
    }
    double size = Numbers.significant(cellSize / perCell, 2);
    count(Kind.SCREEN, size, screens);
    for (boolean alongRows : new boolean[] {true, false}) {
      ThinScreens thin = ThinScreens.of(fine, alongRows, perCell);
      count(Kind.THIN_SCREEN, size, thin.cells());
      count(Kind.LONG_THIN_SCREEN, size, thin.longest() >= LONG_SCREEN * perCell ? 1 : 0);
    }
  }

  private void count(Kind kind, double value, long amount) {
    log.count(new Finding(kind, value, plan.getName()).key(), amount);
  }
}
