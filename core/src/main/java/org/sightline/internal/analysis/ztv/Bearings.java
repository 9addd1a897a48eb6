package org.sightline.internal.analysis.ztv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.ZtvPlan;

/**
 * Collects the directions in which each cell of a tile sees turbines, to find the horizontal angle
 * that the turbines span. Most cells see all turbines on one side, so only the first and last
 * direction in each half of the compass are stored.
 *
 * <p>A direction is stored as a "turn": a pseudo-angle that rises from 0 to 4 as the angle rises
 * from 0 to 360 degrees, and needs no trigonometry. Its values 0, 1, 2 and 3 are north, east, south
 * and west. Directions are stored from the turbine toward the cell, as measured at the cell. They
 * are the reverse of the viewer's bearings, but span the same angle.
 */
final class Bearings {
  private static final double HALF = 2;

  /** A turbine, the cells that see it, and the first of those that has not been measured. */
  private static final class Seen {
    final ZtvPlan.Site site;
    final Offsets offsets;
    final BitSet cells;
    int next;

    Seen(ZtvPlan.Site site, Offsets offsets, BitSet cells) {
      this.site = site;
      this.offsets = offsets;
      this.cells = cells;
      next = cells.nextSetBit(0);
    }
  }

  /** Receives the horizontal angle, in degrees, spanned by the turbines that a cell sees. */
  interface Spans {
    void accept(int cell, double degrees);
  }

  private final Grid grid;
  private final Window tile;
  private final List<Seen> turbines = new ArrayList<>();
  private final BitSet seeing = new BitSet();
  // The minimum and maximum direction, indexed by compass half and then by cell of the current
  // row. The values are infinite where the cell sees no turbine in that half.
  private final double[][] first = new double[2][];
  private final double[][] last = new double[2][];
  private final double[] east;
  private final double[] south;

  Bearings(Grid grid, Window tile) {
    this.grid = grid;
    this.tile = tile;
    for (int half = 0; half < 2; half++) {
      first[half] = new double[tile.width()];
      last[half] = new double[tile.width()];
    }
    east = new double[tile.width()];
    south = new double[tile.width()];
  }

  /** Adds a turbine that is visible from {@code cells}. */
  void add(ZtvPlan.Site site, BitSet cells) {
    turbines.add(new Seen(site, grid.offsetsFrom(site.getRow()), cells));
    seeing.or(cells);
  }

  /** Measures each cell that sees a turbine. Call it once, after all turbines have been added. */
  void measure(Spans spans) {
    for (int cell = seeing.nextSetBit(0); cell >= 0; ) {
      int row = tile.rowOf(cell);
      int start = tile.index(tile.column(), row);
      for (int half = 0; half < 2; half++) {
        Arrays.fill(first[half], Double.POSITIVE_INFINITY);
        Arrays.fill(last[half], Double.NEGATIVE_INFINITY);
      }
      turbines.forEach(turbine -> keepRow(turbine, row, start));
      for (; cell >= 0 && cell < start + tile.width(); cell = seeing.nextSetBit(cell + 1)) {
        spans.accept(cell, spanAt(cell - start, row));
      }
    }
  }

  /** Keeps a turbine's directions in the row whose first cell has the index {@code start}. */
  private void keepRow(Seen turbine, int row, int start) {
    while (turbine.next >= 0 && turbine.next < start + tile.width()) {
      int from = turbine.next - start;
      int end = Math.min(turbine.cells.nextClearBit(turbine.next) - start, tile.width());
      turbine.offsets.arriving(
          tile.column() + from - turbine.site.getColumn(),
          row - turbine.site.getRow(),
          end - from,
          east,
          south);
      for (int i = from; i < end; i++) {
        keep(i, turn(east[i - from], south[i - from]));
      }
      turbine.next = turbine.cells.nextSetBit(start + end);
    }
  }

  private void keep(int cell, double turn) {
    int half = turn < HALF ? 0 : 1;
    if (turn < first[half][cell]) {
      first[half][cell] = turn;
    }
    if (turn > last[half][cell]) {
      last[half][cell] = turn;
    }
  }

  /**
   * Returns a vector's direction as a pseudo-angle from 0 to 4. Returns NaN for the zero vector,
   * since a turbine has no bearing from its own cell.
   */
  private static double turn(double east, double south) {
    double share = south / (Math.abs(east) + Math.abs(south));
    return east < 0 ? 3 - share : 1 + share;
  }

  /** Returns the angle for a cell of the current row, counted from the row's first. */
  private double spanAt(int cell, int row) {
    boolean inFirst = first[0][cell] <= last[0][cell];
    boolean inSecond = first[1][cell] <= last[1][cell];
    if (!inFirst || !inSecond) {
      int half = inFirst ? 0 : 1;
      return inFirst || inSecond ? between(first[half][cell], last[half][cell]) : 0;
    }
    double span =
        Math.min(between(first[0][cell], last[1][cell]), between(first[1][cell], last[0][cell]));
    // The span is 360 degrees minus the widest gap between turbines. A gap between two turbines in
    // the same half of the compass cannot exceed the angle that the half's turbines span, so it is
    // rarely the widest, and rarely needs computing.
    boolean isWidestGap =
        span <= 180
            || Math.max(
                    between(first[0][cell], last[0][cell]), between(first[1][cell], last[1][cell]))
                <= 360 - span;
    return isWidestGap ? span : spanOfAll(tile.column() + cell, row);
  }

  private double spanOfAll(int column, int row) {
    int cell = tile.index(column, row);
    double[] degrees = new double[turbines.size()];
    int count = 0;
    for (Seen turbine : turbines) {
      if (turbine.cells.get(cell)
          && (column != turbine.site.getColumn() || row != turbine.site.getRow())) {
        turbine.offsets.arriving(
            column - turbine.site.getColumn(), row - turbine.site.getRow(), 1, east, south);
        degrees[count++] = Math.toDegrees(StrictMath.atan2(east[0], south[0]));
      }
    }
    Arrays.sort(degrees, 0, count);
    double widest = degrees[0] + 360 - degrees[count - 1];
    for (int i = 1; i < count; i++) {
      widest = Math.max(widest, degrees[i] - degrees[i - 1]);
    }
    return 360 - widest;
  }

  /** Returns the clockwise angle, from 0 to 360 degrees, between two results of {@link #turn}. */
  private static double between(double from, double to) {
    if (from == to) {
      return 0;
    }
    double cross = northOf(from) * eastOf(to) - eastOf(from) * northOf(to);
    double dot = northOf(from) * northOf(to) + eastOf(from) * eastOf(to);
    double degrees = Math.toDegrees(StrictMath.atan2(Math.abs(cross), dot));
    return to - from + (to < from ? 2 * HALF : 0) > HALF ? 360 - degrees : degrees;
  }

  private static double northOf(double turn) {
    return Math.abs(turn - HALF) - 1;
  }

  private static double eastOf(double turn) {
    return turn < HALF ? 1 - Math.abs(turn - 1) : Math.abs(turn - 3) - 1;
  }
}
