package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.Window;

/** An {@link Octant} of a projected grid, on which sightlines are straight. */
final class PlaneOctant extends Octant {
  PlaneOctant(Frame frame, RingCache copies, Window cells, boolean ringsAreColumns) {
    super(
        frame,
        copies,
        cells,
        ringsAreColumns,
        frame.geometry.grid().cellWidth(0),
        frame.geometry.grid().cellHeight(0),
        1);
  }

  @Override
  Place place(int ring, int side) {
    double along = ring * ringMetres;
    double across = side * sideMetres;
    return new Place(ring, side, frame.eyeLevel(along * along + across * across));
  }

  @Override
  double position(int ring, double tangent, double guess) {
    return ring * tangent;
  }

  @Override
  double alongAt(int ring, double position) {
    return ring;
  }

  @Override
  Distortion distortion() {
    return Distortion.ofPlane(unitSquare(1));
  }
}
