package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Graticule;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;

/**
 * An {@link Octant} of a grid in degrees, on which sightlines follow geodesics. Its map is that of
 * {@link GeodesicPerspective}, in units of the eye's cell. No geodesic may turn back in its cells.
 */
final class GeodesicOctant extends Octant {
  // A bound on a geodesic's second derivative on the grid, in bends. See distortion().
  private static final double MAX_BENDS = 4;

  private final GeodesicPerspective perspective;
  private final GlobeOffsets offsets;
  private final double perEast;
  private final double perNorth;

  GeodesicOctant(
      Frame frame,
      RingCache copies,
      GeodesicPerspective perspective,
      Window cells,
      boolean ringsAreColumns) {
    super(
        frame,
        copies,
        cells,
        ringsAreColumns,
        widthOfEye(frame),
        perspective.offsets.cellHeight(),
        widthOfEye(frame) / perspective.offsets.cellHeight());
    this.perspective = perspective;
    offsets = perspective.offsets;
    perEast = 1 / widthOfEye(frame);
    perNorth = perspective.northward / offsets.cellHeight();
  }

  private static double widthOfEye(Frame frame) {
    return frame.geometry.grid().cellWidth(frame.geometry.eye().getRow());
  }

  @Override
  Place place(int ring, int side) {
    GlobeOffsets.Row row = perspective.row(y(ring, side));
    Graticule.Longitude column = perspective.column(x(ring, side));
    double chordSquare = row.chordSquare(column);
    double stretch = offsets.quickStretch(chordSquare);
    return new Place(
        component(row, column, ringsAreColumns) * stretch,
        component(row, column, !ringsAreColumns) * stretch,
        frame.eyeLevel(offsets.quickArcSquare(chordSquare)));
  }

  private double component(GlobeOffsets.Row row, Graticule.Longitude column, boolean east) {
    return east ? row.east(column) * perEast : row.north(column) * perNorth;
  }

  /** Beyond the sides that the perspective covers, the result is only known to lie beyond them. */
  @Override
  double position(int ring, double tangent, double guess) {
    int side = covered(guess);
    // One step of this secant method nearly always finds the pair of cells. The limit stops it from
    // alternating between two pairs when the sightline passes over the cell that they share.
    for (int steps = 0; ; steps++) {
      double own = offset(ring, side, tangent);
      double position = side + own / (own - offset(ring, side + 1, tangent));
      int better = covered(position);
      if (better == side || steps == 8) {
        return position;
      }
      side = better;
    }
  }

  /** Returns about how many cells a cell lies to the side of a sightline. */
  private double offset(int ring, int side, double tangent) {
    GlobeOffsets.Row row = perspective.row(y(ring, side));
    Graticule.Longitude column = perspective.column(x(ring, side));
    return component(row, column, !ringsAreColumns)
        - tangent * component(row, column, ringsAreColumns);
  }

  /** Returns the side at or before a position, limited so that the perspective has the next too. */
  private int covered(double position) {
    int first = Math.max(0, firstSide - GlobePerspective.MARGIN);
    return Math.max(first, Math.min(lastSide + GlobePerspective.MARGIN - 1, (int) position));
  }

  @Override
  double alongAt(int ring, double position) {
    int side = covered(position);
    double own = place(ring, side).along();
    return own + (place(ring, side + 1).along() - own) * (position - side);
  }

  /**
   * On a sphere of radius R, a geodesic's column x and row y obey x'' = 2 p x' y' and y'' = -q x'
   * x', with p = tan(latitude) * cell height / R and q = p * (cell width / cell height)^2. Call the
   * greater of p and q the bend, and let it also cover the map's own distortion, which has distance
   * / R in place of the tangent. While a sightline moves at most 1.2 sides for each ring, its
   * position's second derivative is then at most 2 * 1.2 + 1.2^3, or about 4, bends.
   *
   * <p>A chord over n rings departs from such a curve by n^2 / 8 times that derivative, and its
   * slope from the curve's by n / 2 times. The same holds across a strip, for the chord between its
   * two edges. Within one cell of a ring, along changes by at most 1.2 bends of itself.
   */
  @Override
  Distortion distortion() {
    Grid grid = frame.geometry.grid();
    double radius = offsets.bodyRadius();
    double arcSquare = perspective.maxSquaredDistance(frame.x1, frame.y1) / (radius * radius);
    double bend = 0;
    double cellSquare = 0;
    // The bend is monotonic in latitude, or else smooth enough for these three rows to bound it.
    int margin = 2 * RingCells.RINGS;
    int[] rows = {
      frame.part.row() - margin,
      frame.part.row() + frame.part.height() / 2,
      frame.part.endRow() + margin
    };
    for (int row : rows) {
      double width = grid.cellWidth(row);
      double height = grid.cellHeight(row);
      double turning = Math.abs(offsets.graticule().tangentOfLatitude(row)) + Math.sqrt(arcSquare);
      bend = Math.max(bend, turning * Math.max(height, width * width / height) / radius);
      cellSquare = Math.max(cellSquare, width * width + height * height);
    }
    double curve = MAX_BENDS * bend;
    double chord = RingCells.RINGS * RingCells.RINGS / 8.0;
    double crosswise = StripKernel.BINS * StripKernel.BINS / 8.0;
    return new Distortion(
        Distortion.POSITION_ROUNDING + curve * (chord + crosswise),
        curve * RingCells.RINGS / 2,
        bend,
        curve * chord,
        // The map's distances assume a sphere, which a planet's flattening makes slightly wrong.
        (1e-6 + offsets.graticule().squaredEccentricity()) * arcSquare,
        // The largest cell may lie between the three rows.
        1.1 * cellSquare);
  }
}
