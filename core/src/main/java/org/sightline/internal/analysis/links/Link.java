package org.sightline.internal.analysis.links;

import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.spi.tasks.LineProfile;

/**
 * The line of sight between two ends. The direction in which it is traced does not depend on which
 * end is {@code from}, so swapping the ends gives bit-identical results.
 *
 * @param isFollowedBackward whether the line is traced from {@code to} toward {@code from}
 */
record Link(End from, End to, boolean isFollowedBackward) {
  /**
   * Returns a link that is traced from the end with the shorter mast, where the line of sight is
   * nearest to the ground. Finding the smallest clearance early lets the tracer skip most of the
   * remaining terrain.
   */
  static Link between(End from, End to) {
    int order = Double.compare(from.elevation() - from.footing(), to.elevation() - to.footing());
    int rows = from.cell().row() - to.cell().row();
    int columns = from.cell().column() - to.cell().column();
    return new Link(from, to, (order != 0 ? order : rows != 0 ? rows : columns) > 0);
  }

  /** Returns the end at which tracing starts. */
  End first() {
    return isFollowedBackward() ? to : from;
  }

  End second() {
    return isFollowedBackward() ? from : to;
  }

  /**
   * Converts a fraction of the link's length measured in the direction of tracing to a fraction
   * measured from {@link #from}. The conversion is its own inverse.
   */
  double fractionFromStart(double along) {
    return isFollowedBackward() ? 1 - along : along;
  }

  /** Returns the horizontal distance between the centres of the ends' cells, in metres. */
  double length(Grid grid) {
    return grid.distance(first().cell(), second().cell());
  }

  /**
   * A link's geometry between the coordinates that the user gave, rather than between cell centres.
   *
   * @param length the horizontal distance in metres, which is identical if the ends are swapped
   * @param way the offset from the link's start to its far end, in metres east and north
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
    // On a grid in degrees, east and north differ between the link's two ends. The vector to the
    // far end's exact position is therefore interpolated from the vectors to nearby cell centres.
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

  /** Returns the terrain profile from {@link #from} to {@link #to}, whichever way it is traced. */
  LineProfile profile(Tracer tracer) {
    LineProfile followed =
        LineProfile.of(
            first().cell(), first().elevation(), second().cell(), second().elevation(), tracer);
    return isFollowedBackward ? followed.reversed() : followed;
  }
}
