package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Graticule;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.TurningPaths;

/**
 * The {@link Perspective} for a grid in degrees whose sightlines follow geodesics. It places cells
 * on the azimuthal equidistant projection centred on the eye, where geodesics from the eye are
 * straight. Distances on that projection are in units of the north-south size of the eye's cell.
 */
final class GeodesicPerspective extends GlobePerspective {
  private static final double MIN_SPAN = 1e-6;

  final TurningPaths paths;
  final int northward;
  private final boolean poleward;
  final double perMetre;

  GeodesicPerspective(TurningPaths paths, Quadrant quadrant, Window cells) {
    super(paths.offsets(), quadrant, cells);
    this.paths = paths;
    northward = -quadrant.stepY;
    poleward = quadrant.stepY == offsets.poleward();
    perMetre = 1 / offsets.cellHeight();
  }

  /**
   * Converts between this quadrant's y, which counts rows away from the eye, and the y of {@link
   * TurningPaths}, which counts rows toward the pole. The conversion is its own inverse.
   */
  int towardPole(int y) {
    return poleward ? y : -y;
  }

  @Override
  double span(int x, int y) {
    GlobeOffsets.Row row = row(y);
    Graticule.Longitude column = column(x);
    double span =
        (row.east(column) + northward * row.north(column))
            * (perMetre * offsets.stretch(row.chordSquare(column)));
    return span > MIN_SPAN ? span : MIN_SPAN;
  }

  @Override
  double inverseSpan(int x, int y) {
    return 1 / span(x, y);
  }

  @Override
  double ratio(int x, int y) {
    double along = northward * row(y).north(column(x));
    return along / (row(y).east(column(x)) + along);
  }

  @Override
  double diagonal(int x, int y) {
    double step = span(x + 1, y + 1) - span(x, y);
    return (ratio(x + 1, y + 1) * span(x + 1, y + 1) - ratio(x, y) * span(x, y)) / step;
  }

  @Override
  int firstRegularRow() {
    return 1 + (poleward ? paths.lastRow() : -paths.firstRow());
  }

  @Override
  int lastUnturned(int y) {
    return paths.lastUnturned(towardPole(y));
  }

  @Override
  double lowestCorner(int firstX, int lastX, int y) {
    if (!poleward || lastX <= lastUnturned(y)) {
      return corner(lastX, y);
    }
    // The geodesics to the far cells of this row curve poleward and then back toward the equator,
    // so the last cell's sightline is not the one that starts closest to due east or west.
    double bearing = paths.minUnturnedBearing(firstX);
    return bearing / (1 + bearing) * (1 - 1e-9) - Horizon.TICK;
  }

  @Override
  int lastSwept(int y) {
    // On the equator's side of the eye, include the row's first cell whose geodesic turns (heads
    // poleward and then back), because the grid line that leads to that cell can also block
    // geodesics that never turn.
    int last = lastUnturned(y);
    return poleward || last == Integer.MAX_VALUE ? last : last + 1;
  }
}
