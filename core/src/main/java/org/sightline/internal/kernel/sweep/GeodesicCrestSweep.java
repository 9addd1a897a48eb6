package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.GlobeOffsets;
import org.sightline.internal.base.grid.Graticule;
import org.sightline.internal.base.grid.Window;

/**
 * The {@link CrestSweep} of a grid in degrees. It places the corners of each square on the map of
 * {@link GeodesicPerspective}, and leaves the rows in which geodesics turn to {@link
 * AllLinesSweep}.
 */
final class GeodesicCrestSweep extends CrestSweep {
  // Beyond this height above or below the eye, in metres, rounding could exceed a tie.
  private static final double MAX_RISE = 1e6;

  private final LeafSweep allLines;

  // Each cell's X and Y on the map, and their sum. X is NaN if the cell is void or has a wild
  // value.
  private final double[] easts = new double[SIDE * SIDE];
  private final double[] norths = new double[SIDE * SIDE];
  private final double[] spans = new double[SIDE * SIDE];

  GeodesicCrestSweep(Horizon horizon, LeafSweep allLines) {
    super(horizon);
    this.allLines = allLines;
  }

  @Override
  public void sweep(Frame frame, View view, Window leaf, double floor) {
    if (leaf.row() > frame.perspective.firstRegularRow()) {
      super.sweep(frame, view, leaf, floor);
    } else {
      allLines.sweep(frame, view, leaf, floor);
    }
  }

  @Override
  void measureRow(Frame frame, int x, int y, int start, int count) {
    GeodesicPerspective perspective = (GeodesicPerspective) frame.perspective;
    GlobeOffsets offsets = perspective.offsets;
    GlobeOffsets.Row row = perspective.row(y);
    float[] blockers = frame.surface.blockers().values();
    double outer = frame.geometry.reach().outerSquare();
    for (int i = 0, at = frame.index(x, y); i < count; i++, at += frame.stepX) {
      Graticule.Longitude column = perspective.column(x + i);
      double chordSquare = row.chordSquare(column);
      double square = offsets.arcSquare(chordSquare);
      double rise = square > outer ? Double.NaN : blockers[at] - frame.eyeLevel(square);
      double scale = perspective.perMetre * offsets.quickStretch(chordSquare);
      double east = row.east(column) * scale;
      rises[start + i] = rise;
      easts[start + i] = Math.abs(rise) < MAX_RISE ? east : Double.NaN;
      norths[start + i] = perspective.northward * row.north(column) * scale;
      spans[start + i] = east + norths[start + i];
    }
  }

  @Override
  void sweepRow(Frame frame, View view, int firstX, int y, int start, int count) {
    for (int i = 0, at = start; i < count; i++, at++) {
      if (rises[at] + frame.lift >= floor * spans[at]
          || isAboveFloor(at - 1)
          || isAboveFloor(at - SIDE)
          || isAboveFloor(at - SIDE - 1)
          || firstX < 2) {
        sweepSquare(frame, view, firstX + i, y, at);
      }
    }
  }

  private boolean isAboveFloor(int at) {
    return rises[at] >= floor * spans[at];
  }

  /** Sweeps the cell at index {@code far}, which is the far corner of its square. */
  private void sweepSquare(Frame frame, View view, int x, int y, int far) {
    int near = far - SIDE - 1;
    // The sightline to the far corner enters between the near corner and the one called along.
    boolean entersBeside = cross(near, far) >= 0;
    int along = entersBeside ? far - 1 : far - SIDE;
    int aside = entersBeside ? far - SIDE : far - 1;
    double sign = entersBeside ? 1 : -1;
    double nearToFar = sign * cross(near, far);
    double nearToAlong = sign * cross(near, along);
    double farToAlong = sign * cross(far, along);
    double asideToNear = sign * cross(aside, near);
    double asideToFar = sign * cross(aside, far);
    // Near a pole, the corners' directions may come in another order.
    boolean inOrder = farToAlong > 0 && asideToNear > 0;
    double overFar = rises[far] * nearToAlong - rises[along] * nearToFar - rises[near] * farToAlong;
    double overNear =
        rises[aside] * nearToFar + rises[far] * asideToNear - rises[near] * asideToFar;
    sweepCell(
        frame,
        view,
        x,
        y,
        far,
        spans[far],
        nearToAlong,
        inOrder ? overFar : Double.NaN,
        overNear * nearToAlong / asideToFar);
  }

  /**
   * Returns the cross product of two cells' places: positive if the second's direction is greater.
   */
  private double cross(int one, int other) {
    return easts[one] * norths[other] - norths[one] * easts[other];
  }
}
