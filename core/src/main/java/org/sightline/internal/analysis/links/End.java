package org.sightline.internal.analysis.links;

import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.wire.Eye;

/**
 * One end of a link, at the centre of its cell. Elevations are metres.
 *
 * @param x of its place as it was given, in the grid's CRS, as y is
 * @param footing what its height is measured from. NaN over a void or off the grid.
 * @param cover the elevation under which its own cell's surface hides it, or minus infinity
 * @param lacksHeight whether each observer's target height must be added to its elevation
 */
record End(
    Cell cell,
    double x,
    double y,
    double elevation,
    double footing,
    double cover,
    boolean lacksHeight) {
  static End of(Eye eye) {
    return new End(
        new Cell(eye.getColumn(), eye.getRow()),
        eye.getX(),
        eye.getY(),
        eye.getElevation(),
        eye.getFooting(),
        eye.hasCover() ? eye.getCover() : Double.NEGATIVE_INFINITY,
        eye.getLacksHeight());
  }

  /** This end as an observer looks at it. */
  End seenBy(Eye observer) {
    return lacksHeight
        ? new End(cell, x, y, elevation + observer.getTargetHeight(), footing, cover, false)
        : this;
  }

  /** This end if it only looks, and need not be seen itself. */
  End onlyLooking() {
    return new End(cell, x, y, elevation, footing, Double.NEGATIVE_INFINITY, lacksHeight);
  }

  boolean isCovered() {
    return elevation + EyeGeometry.GRAZING < cover;
  }

  /** Its cell's centre in the grid's CRS, with its elevation. */
  Coordinate place(Grid grid) {
    return new Coordinate(grid.x(cell.column() + 0.5), grid.y(cell.row() + 0.5), elevation);
  }

  /** How far east of its cell's centre it was given, in cells. */
  double columnsFromCentre(Grid grid) {
    return grid.column(x) - (cell.column() + 0.5);
  }

  /** How far south of its cell's centre it was given, in cells. */
  double rowsFromCentre(Grid grid) {
    return grid.row(y) - (cell.row() + 0.5);
  }
}
