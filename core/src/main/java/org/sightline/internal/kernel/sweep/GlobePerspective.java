package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Graticule;
import org.sightline.internal.base.grid.Window;

/**
 * The {@link Perspective} for a grid in degrees whose sightlines are straight in longitude and
 * latitude. Distances are still measured on the ellipsoid.
 */
class GlobePerspective extends Perspective {
  /** The number of columns and rows around the frame that this perspective also covers. */
  static final int MARGIN = RingCells.PADDING;

  final GlobeOffsets offsets;
  private final int firstX;
  private final int firstY;
  private final Graticule.Longitude[] columns;
  private final GlobeOffsets.Row[] rows;

  GlobePerspective(GlobeOffsets offsets, Quadrant quadrant, Window cells) {
    super(cells);
    this.offsets = offsets;
    firstX = cells.column() - MARGIN;
    firstY = cells.row() - MARGIN;
    columns = new Graticule.Longitude[cells.width() + 2 * MARGIN];
    rows = new GlobeOffsets.Row[cells.height() + 2 * MARGIN];
    // A negative offset from the eye lies outside the quadrant and blocks no sightline, so use 0.
    for (int i = 0; i < columns.length; i++) {
      columns[i] = offsets.graticule().longitude(Math.max(0, firstX + i));
    }
    for (int j = 0; j < rows.length; j++) {
      rows[j] = offsets.row(Math.max(0, firstY + j) * quadrant.stepY);
    }
  }

  final Graticule.Longitude column(int x) {
    return columns[x - firstX];
  }

  final GlobeOffsets.Row row(int y) {
    return rows[y - firstY];
  }

  /** The filter takes distance to grow evenly along a sightline, which holds only on geodesics. */
  @Override
  int firstRegularRow() {
    return Integer.MAX_VALUE;
  }

  @Override
  final double squaredDistance(int x, int y) {
    return offsets.arcSquare(row(y).chordSquare(column(x)));
  }

  @Override
  final double minSquaredDistance(int x, int fromY, int lastY) {
    double widening = Math.min(row(fromY).widening(), row(lastY).widening());
    return offsets.arcSquare(row(fromY).meridianSquare() + widening * column(x).versine());
  }

  @Override
  final double maxSquaredDistance(int x, int y) {
    return offsets.arcSquare(row(y).meridianSquare() + offsets.maxWidening() * column(x).versine());
  }
}
