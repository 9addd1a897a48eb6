package org.sightline.internal.links;

import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.grid.Cell;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.observer.EyeGeometry;
import org.sightline.internal.wire.Eye;

/**
 * One end of a link, at the centre of its cell. Elevations are metres.
 *
 * @param footing what its height is measured from. NaN over a void or off the grid.
 * @param cover the elevation under which its own cell's surface hides it, or minus infinity
 * @param lacksHeight whether each observer's target height must be added to its elevation
 */
record End(Cell cell, double elevation, double footing, double cover, boolean lacksHeight) {
  static End of(Eye eye) {
    return new End(
        new Cell(eye.getColumn(), eye.getRow()),
        eye.getElevation(),
        eye.getFooting(),
        eye.hasCover() ? eye.getCover() : Double.NEGATIVE_INFINITY,
        eye.getLacksHeight());
  }

  /** This end as an observer looks at it. */
  End seenBy(Eye observer) {
    return lacksHeight
        ? new End(cell, elevation + observer.getTargetHeight(), footing, cover, false)
        : this;
  }

  /** This end if it only looks, and need not be seen itself. */
  End onlyLooking() {
    return new End(cell, elevation, footing, Double.NEGATIVE_INFINITY, lacksHeight);
  }

  boolean isCovered() {
    return elevation + EyeGeometry.GRAZING < cover;
  }

  /** Its cell's centre in the grid's CRS, with its elevation. */
  Coordinate place(Grid grid) {
    return new Coordinate(grid.x(cell.column() + 0.5), grid.y(cell.row() + 0.5), elevation);
  }
}
