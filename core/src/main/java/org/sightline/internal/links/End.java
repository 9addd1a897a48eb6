package org.sightline.internal.links;

import org.sightline.internal.grid.Cell;
import org.sightline.internal.wire.Eye;

/**
 * One end of a link, at the centre of its cell. Elevations are metres.
 *
 * @param footing what its height is measured from. NaN over a void or off the grid.
 * @param lacksHeight whether each observer's target height must be added to its elevation
 */
record End(Cell cell, double elevation, double footing, boolean lacksHeight) {
  static End of(Eye eye) {
    return new End(
        new Cell(eye.getColumn(), eye.getRow()),
        eye.getElevation(),
        eye.getFooting(),
        eye.getLacksHeight());
  }

  /** This end as an observer looks at it. */
  End seenBy(Eye observer) {
    return lacksHeight
        ? new End(cell, elevation + observer.getTargetHeight(), footing, false)
        : this;
  }
}
