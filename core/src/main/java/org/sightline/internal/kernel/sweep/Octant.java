package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.wire.Eye;

/**
 * A rectangle of a {@link Frame}, as met by the sightlines on one side of the diagonal. Sightlines
 * that run more along the rows cross the columns one by one, and the others cross the rows. Those
 * columns or rows are the <em>rings</em>. A cell is addressed by its ring and its <em>side</em>,
 * the other of its two offsets from the eye.
 *
 * <p><em>Along</em> and <em>across</em> place a cell on a map on which sightlines are straight, in
 * units that make them about its ring and its side. A sightline is named by its <em>tangent</em>,
 * across / along. An octant's slopes are heights above the eye divided by along.
 */
abstract class Octant {
  final Frame frame;
  final boolean ringsAreColumns;
  final int firstRing;
  final int lastRing;
  final int firstSide;
  final int lastSide;

  // The eye's ring and side in the numbering of RingCells, and the step that leads away from it.
  final int eyeRing;
  final int eyeSide;
  final int ringSign;
  final int sideSign;

  final RingCells blockers;
  final RingCells ground;

  /** The distance, within a slab's array, from a cell to the same side of the next ring outward. */
  final int ringStride;

  // The length of a unit of along and of across, in metres and in the units of a Perspective.
  final double ringMetres;
  final double sideMetres;
  private final double ringSpan;
  private final double sideSpan;

  private final Field maxima;

  /**
   * Creates the octant of {@code cells}, which are counted from the eye.
   *
   * @param width the east-west size of the eye's cell, in metres
   * @param height its north-south size
   * @param widthSpan the width, in units in which a {@link Perspective} makes the height 1
   */
  Octant(
      Frame frame,
      RingCache copies,
      Window cells,
      boolean ringsAreColumns,
      double width,
      double height,
      double widthSpan) {
    this.frame = frame;
    this.ringsAreColumns = ringsAreColumns;
    firstRing = ringsAreColumns ? cells.column() : cells.row();
    firstSide = ringsAreColumns ? cells.row() : cells.column();
    lastRing = (ringsAreColumns ? cells.endColumn() : cells.endRow()) - 1;
    lastSide = (ringsAreColumns ? cells.endRow() : cells.endColumn()) - 1;
    Eye eye = frame.geometry.eye();
    Window field = frame.surface.ground().window();
    int column = eye.getColumn() - field.column();
    int row = eye.getRow() - field.row();
    eyeRing = ringsAreColumns ? column : row;
    eyeSide = ringsAreColumns ? row : column;
    ringSign = ringsAreColumns ? frame.quadrant.stepX : frame.quadrant.stepY;
    sideSign = ringsAreColumns ? frame.quadrant.stepY : frame.quadrant.stepX;
    blockers = copies.of(frame.surface.blockerRelief(), ringsAreColumns);
    ground = copies.of(frame.surface.groundRelief(), ringsAreColumns);
    ringStride = ringSign * blockers.stride;
    ringMetres = ringsAreColumns ? width : height;
    sideMetres = ringsAreColumns ? height : width;
    ringSpan = ringsAreColumns ? widthSpan : 1;
    sideSpan = ringsAreColumns ? 1 : widthSpan;
    maxima = frame.surface.maxima(frame.quadrant).leaves();
  }

  static Octant of(Frame frame, RingCache copies, Window cells, boolean ringsAreColumns) {
    return frame.perspective instanceof GeodesicPerspective geodesics
        ? new GeodesicOctant(frame, copies, geodesics, cells, ringsAreColumns)
        : new PlaneOctant(frame, copies, cells, ringsAreColumns);
  }

  /** A cell's place on the map, and the elevation that curvature makes level with the eye there. */
  record Place(double along, double across, double eyeLevel) {}

  abstract Place place(int ring, int side);

  /**
   * Returns the fractional side at which a sightline crosses a ring.
   *
   * @param guess any side, from which a search starts
   */
  abstract double position(int ring, double tangent, double guess);

  /** Returns the distance along the axis at a fractional side. */
  abstract double alongAt(int ring, double position);

  /** Returns the limits of what the filter may assume about this octant's geometry. */
  abstract Distortion distortion();

  final int x(int ring, int side) {
    return ringsAreColumns ? ring : side;
  }

  final int y(int ring, int side) {
    return ringsAreColumns ? side : ring;
  }

  /** Returns a cell's direction on the {@link Horizon}. */
  final double direction(int ring, int side) {
    return frame.perspective.ratio(x(ring, side), y(ring, side));
  }

  /** Converts a tangent to a direction on the {@link Horizon}. */
  final double direction(double tangent) {
    return rowward(tangent) / span(tangent);
  }

  /** Converts a direction on the {@link Horizon} to a tangent. */
  final double tangent(double direction) {
    double ratio = ringsAreColumns ? direction / (1 - direction) : (1 - direction) / direction;
    return ratio * ringSpan / sideSpan;
  }

  /** Returns the factor that turns a sightline's slope on the horizon into this octant's. */
  final double span(double tangent) {
    return ringSpan + tangent * sideSpan;
  }

  /** Returns {@link #span} times {@link #direction(double)}, which is linear in the tangent. */
  final double rowward(double tangent) {
    return ringsAreColumns ? tangent * sideSpan : ringSpan;
  }

  /** Returns the squared distance, in square metres, at which a sightline's along is 1. */
  final double unitSquare(double tangent) {
    return ringMetres * ringMetres + tangent * tangent * sideMetres * sideMetres;
  }

  /** Returns the slope that curvature takes from a sightline's terrain for each unit of along. */
  final double fall(double tangent) {
    return frame.geometry.curvature() * unitSquare(tangent);
  }

  /** Returns the number of the slab of {@link RingCells} that owns a ring. */
  final int slabOf(int ring) {
    return (eyeRing + ringSign * ring) / RingCells.RINGS;
  }

  /** Returns a cell's index in the arrays of a slab that has its ring. */
  final int index(int slab, int ring, int side) {
    return blockers.index(slab, eyeRing + ringSign * ring, eyeSide + sideSign * side);
  }

  /** Copies a slab's cells between two sides, and returns the bits of {@link RingCells#prepare}. */
  final int prepare(int slab, int fromSide, int toSide) {
    int first = eyeSide + (sideSign > 0 ? fromSide : -toSide);
    int last = first + toSide - fromSide;
    int found = blockers.prepare(slab, first, last);
    return ground == blockers ? found : found | ground.prepare(slab, first, last);
  }

  /** Returns the farthest ring of the slab that owns {@code ring}. */
  final int endOfSlab(int ring) {
    int passed = (eyeRing + ringSign * ring) % RingCells.RINGS;
    return ring + (ringSign > 0 ? RingCells.RINGS - 1 - passed : passed);
  }

  /**
   * Returns an upper bound on the elevations of the grid lines that belong to some cells, or
   * negative infinity if the cells are all void or outside the rectangle.
   */
  final float highest(int fromRing, int toRing, int fromSide, int toSide) {
    int nearSide = Math.max(fromSide, firstSide);
    int farSide = Math.min(toSide, lastSide);
    float top = Float.NEGATIVE_INFINITY;
    if (nearSide > farSide) {
      return top;
    }
    int width = maxima.window().width();
    int ringStep = ringsAreColumns ? 1 : width;
    int sideStep = ringsAreColumns ? width : 1;
    int first = (eyeSide + (sideSign > 0 ? nearSide : -farSide)) / BlockMaxima.LEAF * sideStep;
    int last = (eyeSide + (sideSign > 0 ? farSide : -nearSide)) / BlockMaxima.LEAF * sideStep;
    // The rings lie in one slab, which is two leaves deep.
    int near = (eyeRing + ringSign * fromRing) / BlockMaxima.LEAF * ringStep;
    int far = (eyeRing + ringSign * toRing) / BlockMaxima.LEAF * ringStep;
    float[] values = maxima.values();
    for (int at = first; at <= last; at += sideStep) {
      top = Math.max(top, Math.max(values[at + near], values[at + far]));
    }
    return top;
  }
}
