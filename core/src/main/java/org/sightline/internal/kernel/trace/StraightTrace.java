package org.sightline.internal.kernel.trace;

import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;

/**
 * Follows straight paths over a projected grid. A path goes from one square of four centres to the
 * next, and jumps over each patch whose highest point does not matter.
 */
final class StraightTrace {
  // More than the rounding of any elevation.
  private static final double MARGIN = 1e-6;

  private final Blocks blocks;
  // How far a line between two centres sags under the curved surface, for a share s times 1 - s.
  private final double rowLineSag;
  private final double columnLineSag;
  private final double allowance;

  private Cell start = new Cell(0, 0);
  // The path's extent and direction, and the share of it from one line to the next.
  private double columns;
  private double rows;
  private int eastward;
  private int southward;
  private double perColumn;
  private double perRow;
  // The next lines to cross, counted from the start, and the shares between which the walk is.
  private int columnLine;
  private int rowLine;
  private double at;
  private double end;

  StraightTrace(Blocks blocks, Grid grid, double curvature) {
    this.blocks = blocks;
    rowLineSag = curvature * grid.cellWidth(0) * grid.cellWidth(0);
    columnLineSag = curvature * grid.cellHeight(0) * grid.cellHeight(0);
    allowance = MARGIN + Math.max(0, -Math.min(rowLineSag, columnLineSag) / 4);
  }

  /** Sets the path: from a centre, so many columns east and rows south. */
  void aim(Cell from, double east, double south) {
    start = from;
    columns = Math.abs(east);
    rows = Math.abs(south);
    eastward = east < 0 ? -1 : 1;
    southward = south < 0 ? -1 : 1;
    perColumn = 1 / columns;
    perRow = 1 / rows;
  }

  /** Gives the crossings that lie between two shares of the path. */
  void follow(double from, double to, Crossings crossings) {
    at = Math.max(0, from);
    // The lines through the far end must not count, whatever the rounding.
    end = Math.min(1 - 1e-12, to);
    columnLine = (int) (at * columns) + 1;
    rowLine = (int) (at * rows) + 1;
    while (at < end
        && Math.min(columnLine * perColumn, rowLine * perRow) < end
        && !crossings.isDone()) {
      crossPatch(blocks.holding(column(), row()), Block.TOP_TIER, crossings);
    }
  }

  /** The western column of the square that the path is in. */
  private int column() {
    return start.column() + (eastward > 0 ? columnLine - 1 : -columnLine);
  }

  /** The northern row of the square that the path is in. */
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
    // The square's corner that is nearest to the start.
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
      // Over a centre, the path crosses both lines at once.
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
