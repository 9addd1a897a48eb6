package org.sightline.internal.trace;

import org.sightline.internal.grid.Cell;
import org.sightline.internal.grid.GeodesicWalk;
import org.sightline.internal.grid.GlobeOffsets;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.grid.Offsets;

/** Follows geodesics over a grid in degrees. It leaves out no crossing. */
final class GeodesicTrace {
  // Crossings that are fewer metres than this from each other, or from an end, are at one centre.
  private static final double SAME_PLACE = 1e-3;

  private final Blocks blocks;
  private final Grid grid;
  private final double curvature;

  GeodesicTrace(Blocks blocks, Grid grid, double curvature) {
    this.blocks = blocks;
    this.grid = grid;
    this.curvature = curvature;
  }

  /**
   * Gives the crossings of the path that leaves a centre along a vector, and is as long as that. It
   * ends early at a pole, or once it has left the columns given.
   *
   * @param columns how many it may cross
   */
  void follow(Cell start, Offsets.Vector way, int columns, Crossings crossings) {
    GlobeOffsets offsets = (GlobeOffsets) grid.offsetsFrom(start.row());
    double length = Math.sqrt(way.east() * way.east() + way.north() * way.north());
    GeodesicWalk walk =
        new GeodesicWalk(offsets, Math.abs(way.east()) / length, way.north() / length);
    int eastward = way.east() < 0 ? -1 : 1;
    int north = -offsets.rowsToPole(-1);
    int south = offsets.rowsToPole(1);
    double last = 0;

    while (walk.isWithin(Math.max(1, columns), north, south) && !crossings.isDone()) {
      walk.advance();
      if (!(walk.distance() < length - SAME_PLACE)) {
        return;
      }
      if (walk.distance() > last + SAME_PLACE) {
        last = walk.distance();
        double column = start.column() + eastward * snapped(walk.x());
        double row = start.row() - snapped(walk.y());
        add(last / length, column, row, crossings);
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
    Block block = blocks.holding(west, top);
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
