package org.sightline.internal.analysis.links;

import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.spi.tasks.LineProfile;

/**
 * The line between two ends. Which end it is followed from does not depend on which is its start,
 * so both directions give one answer to the bit.
 *
 * @param isFollowedBackward whether it is followed from its far end
 */
record Link(End from, End to, boolean isFollowedBackward) {
  /**
   * A line is followed from the end with the shorter mast. What comes nearest to it is then met
   * early, and most of the rest can be left out.
   */
  static Link between(End from, End to) {
    int order = Double.compare(from.elevation() - from.footing(), to.elevation() - to.footing());
    int rows = from.cell().row() - to.cell().row();
    int columns = from.cell().column() - to.cell().column();
    return new Link(from, to, (order != 0 ? order : rows != 0 ? rows : columns) > 0);
  }

  /** The end that it is followed from. */
  End first() {
    return isFollowedBackward() ? to : from;
  }

  End second() {
    return isFollowedBackward() ? from : to;
  }

  /** Turns a share of the line as it is followed into one from {@link #from}, or back. */
  double shareFromStart(double along) {
    return isFollowedBackward() ? 1 - along : along;
  }

  /** The horizontal length in metres. */
  double length(Grid grid) {
    return grid.distance(first().cell(), second().cell());
  }

  /**
   * A link between the places of its ends as they were given, and not their cells' centres.
   *
   * @param length the horizontal metres, which like all else are the same from either end
   * @param way the metres east and north from its start to its far end
   */
  record AsGiven(double length, Offsets.Vector way) {}

  AsGiven asGiven(Grid grid) {
    Offsets.Vector followed = wayAsGiven(first(), second(), grid);
    return new AsGiven(
        Math.sqrt(followed.east() * followed.east() + followed.north() * followed.north()),
        isFollowedBackward() ? wayAsGiven(from, to, grid) : followed);
  }

  private static Offsets.Vector wayAsGiven(End from, End to, Grid grid) {
    Offsets offsets = grid.offsetsFrom(from.cell().row());
    int columns = to.cell().column() - from.cell().column();
    int rows = to.cell().row() - from.cell().row();
    // At the far end, a step along the grid may point another way than at the start.
    Offsets.Vector centre = offsets.leaving(columns, rows);
    Offsets.Vector nextColumn = offsets.leaving(columns + 1, rows);
    Offsets.Vector nextRow = offsets.leaving(columns, rows + 1);
    double east = to.columnsFromCentre(grid);
    double south = to.rowsFromCentre(grid);
    return new Offsets.Vector(
        centre.east()
            + east * (nextColumn.east() - centre.east())
            + south * (nextRow.east() - centre.east())
            - from.columnsFromCentre(grid) * grid.cellWidth(from.cell().row()),
        centre.north()
            + east * (nextColumn.north() - centre.north())
            + south * (nextRow.north() - centre.north())
            + from.rowsFromCentre(grid) * grid.cellHeight(from.cell().row()));
  }

  /** Its profile from its start on, whichever way it is followed. */
  LineProfile profile(Tracer tracer) {
    LineProfile followed =
        LineProfile.of(
            first().cell(), first().elevation(), second().cell(), second().elevation(), tracer);
    return isFollowedBackward ? followed.reversed() : followed;
  }
}
