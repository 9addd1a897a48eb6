package org.sightline.internal.kernel.trace;

import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;

/**
 * Traces straight paths over a projected grid, from one square of four cell centres to the next. It
 * jumps over any patch of terrain whose maximum elevation the {@link Crossings} callback says it
 * can ignore.
 */
final class StraightTrace {
  // A margin, in metres, added to a maximum elevation. It exceeds any rounding error.
  private static final double MARGIN = 1e-6;

  private final BlockCache blocks;
  // A straight grid line between two centres sags below the curved earth. At the fraction s of its
  // length, the sag in metres is this coefficient times s * (1 - s).
  private final double rowLineSag;
  private final double columnLineSag;
  private final double allowance;

  private Cell start = new Cell(0, 0);
  // The path's extent in columns and rows, the signs of its direction, and the fraction of its
  // length between successive column lines and between successive row lines.
  private double columns;
  private double rows;
  private int eastward;
  private int southward;
  private double perColumn;
  private double perRow;
  // The next column line and row line to cross, counted from the start, and the current and final
  // positions as fractions of the path's length.
  private int columnLine;
  private int rowLine;
  private double at;
  private double end;

  StraightTrace(BlockCache blocks, Grid grid, double curvature) {
    this.blocks = blocks;
    rowLineSag = curvature * grid.cellWidth(0) * grid.cellWidth(0);
    columnLineSag = curvature * grid.cellHeight(0) * grid.cellHeight(0);
    allowance = MARGIN + Math.max(0, -Math.min(rowLineSag, columnLineSag) / 4);
  }

  /** Starts a path at a cell's centre, spanning {@code east} columns and {@code south} rows. */
  void aim(Cell from, double east, double south) {
    start = from;
    columns = Math.abs(east);
    rows = Math.abs(south);
    eastward = east < 0 ? -1 : 1;
    southward = south < 0 ? -1 : 1;
    perColumn = 1 / columns;
    perRow = 1 / rows;
  }

  /** Reports the crossings between two fractions of the path's length. */
  void follow(double from, double to, Crossings crossings) {
    at = Math.max(0, from);
    // Stop just short of the path's end, so that rounding cannot report the grid lines through the
    // end point as crossings.
    end = Math.min(1 - 1e-12, to);
    columnLine = (int) (at * columns) + 1;
    rowLine = (int) (at * rows) + 1;
    while (at < end
        && Math.min(columnLine * perColumn, rowLine * perRow) < end
        && !crossings.isDone()) {
      crossPatch(blocks.containing(column(), row()), Block.TOP_TIER, crossings);
    }
  }

  /** Returns the western column of the square of four cell centres that the trace is now in. */
  private int column() {
    return start.column() + (eastward > 0 ? columnLine - 1 : -columnLine);
  }

  /** Returns the northern row of the square of four cell centres that the trace is now in. */
  private int row() {
    return start.row() + (southward > 0 ? rowLine - 1 : -rowLine);
  }

  private void crossPatch(Block block, int tier, Crossings crossings) {
    int mask = Block.patchSide(tier) - 1;
    int lastColumnLine = columnLine + ((eastward > 0 ? ~column() : column()) & mask);
    int lastRowLine = rowLine + ((southward > 0 ? ~row() : row()) & mask);
    double byColumn = lastColumnLine * perColumn;
    double byRow = lastRowLine * perRow;
    double exit = byColumn < byRow ? byColumn : byRow;
    float highest = block.highest(tier, column(), row());
    if (!Float.isNaN(highest) && crossings.ignores(at, exit < 1 ? exit : 1, highest + allowance)) {
      at = exit;
      columnLine = byColumn <= byRow ? lastColumnLine + 1 : nextLine(columnLine, columns);
      rowLine = byRow <= byColumn ? lastRowLine + 1 : nextLine(rowLine, rows);
    } else if (tier == 0) {
      crossLines(block, lastColumnLine, lastRowLine, crossings);
    } else {
      while (columnLine <= lastColumnLine
          && rowLine <= lastRowLine
          && at < end
          && !crossings.isDone()) {
        crossPatch(block, tier - 1, crossings);
      }
    }
  }

  private int nextLine(int soFar, double lines) {
    return Math.max(soFar, (int) (at * lines) + 1);
  }

  private void crossLines(Block block, int lastColumnLine, int lastRowLine, Crossings crossings) {
    int i = columnLine;
    int j = rowLine;
    int down = southward * Block.STRIDE;
    // The array index of the current square's corner that is nearest to the start of the path.
    int near =
        Block.index(column(), row()) + (eastward > 0 ? 0 : 1) + (southward > 0 ? 0 : Block.STRIDE);
    double along = at;
    while (i <= lastColumnLine && j <= lastRowLine) {
      double byColumn = i * perColumn;
      double byRow = j * perRow;
      boolean onColumnLine = byColumn <= byRow;
      along = onColumnLine ? byColumn : byRow;
      if (along >= end) {
        break;
      }
      double share =
          Lines.snapped(onColumnLine ? along * rows - (j - 1) : along * columns - (i - 1));
      int first = near + (onColumnLine ? eastward : down);
      int second = near + eastward + down;
      double sag = (onColumnLine ? columnLineSag : rowLineSag) * share * (1 - share);
      double ground = Lines.between(block.ground, first, second, share) - sag;
      crossings.add(
          along,
          start.column() + eastward * (onColumnLine ? i : i - 1 + share),
          start.row() + southward * (onColumnLine ? j - 1 + share : j),
          ground,
          block.surface == block.ground
              ? ground
              : Lines.between(block.surface, first, second, share) - sag);
      // Exactly over a cell centre, the path crosses a column line and a row line at once.
      if (onColumnLine || share == 1) {
        i++;
        near += eastward;
      }
      if (!onColumnLine || share == 1) {
        j++;
        near += down;
      }
    }
    columnLine = i;
    rowLine = j;
    at = along;
  }
}
