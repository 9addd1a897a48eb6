package org.sightline.internal.kernel.trace;

import java.util.Optional;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.GeodesicWalk;
import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;

/**
 * Traces geodesics over a grid in degrees. It leaps over any section of a path whose maximum
 * elevation the {@link Crossings} callback says it can ignore.
 */
record GeodesicTrace(BlockCache blocks, Grid grid, double curvature) {
  // The distance, in metres, within which a crossing is dropped as a duplicate of the previous
  // crossing or of an end of the path.
  private static final double DUPLICATE_DISTANCE = 1e-3;
  // A margin, in metres, added to a maximum elevation. It exceeds any rounding error.
  private static final double MARGIN = 1e-6;
  // The maximum longitude or latitude, in radians, that may be skipped in one leap along a path.
  private static final double MAX_LEAP_RADIANS = 0.02;

  /**
   * Returns the geodesic that leaves the centre of {@code start} with the direction and length of
   * {@code way}. It ends early at a pole, or after crossing {@code columns} columns.
   */
  Geodesic from(Cell start, Offsets.Vector way, int columns) {
    return new Geodesic(start, way, Math.max(1, columns));
  }

  /** One path and the current position on it. It can be traced only once. */
  final class Geodesic {
    private final Cell start;
    private final double length;
    private final int eastward;
    private final int columns;
    private final int rowsNorth;
    private final int rowsSouth;
    // The maximum number of grid lines to skip in one leap. Over that distance, the geodesic
    // deviates from a straight line by less than one row.
    private final double maxLeap;
    private GeodesicWalk walk;
    // The distance from the start, in metres, of the last crossing that was reported or leapt to.
    private double last;

    private Geodesic(Cell start, Offsets.Vector way, int columns) {
      GlobeOffsets offsets = (GlobeOffsets) grid.offsetsFrom(start.row());
      this.start = start;
      this.columns = columns;
      length = Math.sqrt(way.east() * way.east() + way.north() * way.north());
      walk = new GeodesicWalk(offsets, Math.abs(way.east()) / length, way.north() / length);
      eastward = way.east() < 0 ? -1 : 1;
      rowsNorth = -offsets.rowsToPole(-1);
      rowsSouth = offsets.rowsToPole(1);
      double straight =
          Math.min(Math.sqrt(8 * offsets.cellHeight() / offsets.bodyRadius()), MAX_LEAP_RADIANS);
      // With negative curvature, a grid line bulges above its end points, so the maxima of the
      // cells are not upper bounds and no section may be skipped.
      maxLeap =
          curvature < 0
              ? 0
              : Math.min(
                  offsets.graticule().columns(straight),
                  MAX_LEAP_RADIANS * offsets.bodyRadius() / offsets.cellHeight());
    }

    /** Reports every crossing, without consulting {@link Crossings#ignores}. */
    void reportAll(Crossings crossings) {
      reportUpTo(length, crossings);
    }

    /** Reports the crossings, except in the sections that {@link Crossings#ignores} accepts. */
    void report(Crossings crossings) {
      report(Block.TOP_TIER, length, crossings);
    }

    /**
     * Reports at most {@code count} crossings, after skipping about {@code from} columns or rows,
     * whichever the path crosses more often.
     */
    void reportSome(int from, int count, Crossings crossings) {
      Optional<GeodesicWalk> there = from > 0 ? ahead(from) : Optional.of(walk);
      if (there.isPresent()) {
        moveTo(there.get());
        for (int i = 0; i < count && goesOn(length, crossings); i++) {
          step(crossings);
        }
      }
    }

    private void report(int tier, double until, Crossings crossings) {
      if (tier < 0) {
        reportUpTo(until, crossings);
        return;
      }
      // Maximum elevations are stored for square patches of terrain. Try to skip three quarters of
      // a patch's side at a time, because a full side would overlap more patches.
      int lines = Block.patchSide(tier) * 3 / 4;
      while (goesOn(until, crossings)) {
        Optional<GeodesicWalk> there = lines <= maxLeap ? ahead(lines) : Optional.empty();
        if (there.isEmpty() || there.get().distance() <= walk.distance()) {
          report(tier - 1, until, crossings);
        } else if (mayLeapTo(there.get(), tier, crossings)) {
          moveTo(there.get());
        } else {
          report(tier - 1, Math.min(until, there.get().distance()), crossings);
        }
      }
    }

    private Optional<GeodesicWalk> ahead(int lines) {
      int spare = 2 * lines + 2;
      return walk.isWithin(columns, rowsNorth - spare, rowsSouth - spare)
          ? walk.ahead(lines)
          : Optional.empty();
    }

    private boolean mayLeapTo(GeodesicWalk there, int tier, Crossings crossings) {
      int shift = Integer.numberOfTrailingZeros(Block.patchSide(tier));
      double from = start.column() + eastward * walk.x();
      double to = start.column() + eastward * there.x();
      int west = (int) Math.floor(Math.min(from, to)) >> shift;
      int east = (int) Math.floor(Math.max(from, to)) >> shift;
      int north = ((int) Math.floor(start.row() - Math.max(walk.y(), there.y())) - 1) >> shift;
      int south = ((int) Math.floor(start.row() - Math.min(walk.y(), there.y())) + 1) >> shift;
      float highest = Float.NEGATIVE_INFINITY;
      for (int row = north << shift; row <= south << shift; row += 1 << shift) {
        for (int column = west << shift; column <= east << shift; column += 1 << shift) {
          highest = Math.max(highest, blocks.containing(column, row).highest(tier, column, row));
        }
      }
      return !Float.isNaN(highest)
          && crossings.ignores(
              walk.distance() / length,
              Math.min(1, (there.distance() + DUPLICATE_DISTANCE) / length),
              highest + MARGIN);
    }

    private void moveTo(GeodesicWalk there) {
      walk = there;
      last = there.distance();
    }

    private void reportUpTo(double until, Crossings crossings) {
      while (goesOn(until, crossings)) {
        step(crossings);
      }
    }

    private boolean goesOn(double until, Crossings crossings) {
      return walk.distance() < Math.min(until, length - DUPLICATE_DISTANCE)
          && walk.isWithin(columns, rowsNorth, rowsSouth)
          && !crossings.isDone();
    }

    private void step(Crossings crossings) {
      walk.advance();
      if (walk.distance() < length - DUPLICATE_DISTANCE
          && walk.distance() > last + DUPLICATE_DISTANCE) {
        last = walk.distance();
        double column = start.column() + eastward * snapped(walk.x());
        add(last / length, column, start.row() - snapped(walk.y()), crossings);
      }
    }
  }

  private static double snapped(double cells) {
    double whole = Math.floor(cells);
    return whole + Lines.snapped(cells - whole);
  }

  private void add(double along, double column, double row, Crossings crossings) {
    int west = (int) Math.floor(column);
    int top = (int) Math.floor(row);
    boolean onRowLine = row == top;
    double share = onRowLine ? column - west : row - top;
    double line = onRowLine ? grid.cellWidth(top) : grid.cellHeight(top);
    double sag = curvature * line * line * share * (1 - share);
    Block block = blocks.containing(west, top);
    int first = Block.index(west, top);
    int second = first + (onRowLine ? 1 : Block.STRIDE);
    crossings.add(
        along,
        column,
        row,
        Lines.between(block.ground, first, second, share) - sag,
        Lines.between(block.surface, first, second, share) - sag);
  }
}
