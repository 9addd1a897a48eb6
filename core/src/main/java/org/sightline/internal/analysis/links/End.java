package org.sightline.internal.analysis.links;

import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.wire.Equipment;
import org.sightline.internal.wire.Eye;

/**
 * One end of a link, placed at the centre of its cell. Elevations are in metres.
 *
 * @param x the x coordinate that the user gave, in the grid's CRS
 * @param y the y coordinate that the user gave, in the grid's CRS
 * @param footing the elevation that the end's height is measured from, or NaN over a void or off
 *     the grid
 * @param cover the elevation of the roof or canopy in the end's cell, below which the end is
 *     hidden, or negative infinity if there is none
 * @param lacksHeight whether the end has no height of its own, so that the target height setting of
 *     the observer that looks at it must be added to its elevation
 * @param equipment the radio equipment that the end's own row gives
 */
record End(
    Cell cell,
    double x,
    double y,
    double elevation,
    double footing,
    double cover,
    boolean lacksHeight,
    Equipment equipment) {
  static End of(Eye eye) {
    return new End(
        new Cell(eye.getColumn(), eye.getRow()),
        eye.getX(),
        eye.getY(),
        eye.getElevation(),
        eye.getFooting(),
        eye.hasCover() ? eye.getCover() : Double.NEGATIVE_INFINITY,
        eye.getLacksHeight(),
        eye.getDetails().isEmpty()
            ? Equipment.getDefaultInstance()
            : Details.of(eye, Equipment.parser()));
  }

  /** Returns this end, raised by the observer's target height if it has no height of its own. */
  End seenBy(Eye observer) {
    return lacksHeight
        ? new End(
            cell, x, y, elevation + observer.getTargetHeight(), footing, cover, false, equipment)
        : this;
  }

  /** Returns a copy that its own roof or canopy does not hide, for an end that need not be seen. */
  End withoutCover() {
    return new End(
        cell, x, y, elevation, footing, Double.NEGATIVE_INFINITY, lacksHeight, equipment);
  }

  boolean isCovered() {
    return elevation + EyeGeometry.GRAZING < cover;
  }

  /** Returns the centre of this end's cell in the grid's CRS, with the end's elevation as Z. */
  Coordinate place(Grid grid) {
    return new Coordinate(grid.x(cell.column() + 0.5), grid.y(cell.row() + 0.5), elevation);
  }

  /** Returns how far east of the cell's centre the user's coordinates lie, in cells. */
  double columnsFromCentre(Grid grid) {
    return grid.column(x) - (cell.column() + 0.5);
  }

  /** Returns how far south of the cell's centre the user's coordinates lie, in cells. */
  double rowsFromCentre(Grid grid) {
    return grid.row(y) - (cell.row() + 0.5);
  }
}
