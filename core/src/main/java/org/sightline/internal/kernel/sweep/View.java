package org.sightline.internal.kernel.sweep;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.model.observer.EyeGeometry;

/** What one eye sees of one tile. Cells go by their index in the tile. */
public final class View {
  private static final float[] NOT_MEASURED = {};

  final BitSet reached;
  final BitSet visible;
  final float[] depths;
  // For Wang's method: the cells that each step settled, and those that the exact sweep ran on too.
  final long[] settled = new long[4];
  long sweptExactly;
  // By quadrant, so that a sweep with the same inputs need not be repeated.
  final Map<Quadrant, Borders> inward = new EnumMap<>(Quadrant.class);
  final Map<Quadrant, Borders> outward = new EnumMap<>(Quadrant.class);

  View(BitSet reached, int cells, boolean measuresDepth) {
    this.reached = reached;
    this.visible = new BitSet(cells);
    this.depths = measuresDepth ? new float[cells] : NOT_MEASURED;
  }

  /** The cells within the eye's radii and azimuths that are not void. */
  public BitSet reached() {
    return reached;
  }

  /** The reached cells whose target is seen. */
  public BitSet visible() {
    return visible;
  }

  boolean measuresDepth() {
    return depths.length > 0;
  }

  /** How far a reached cell's ground lies under the horizon, if depths were asked for. */
  public double depth(int cell) {
    return depths[cell];
  }

  /**
   * The least height above a reached cell's ground at which the eye sees a target, in metres. It is
   * NaN if the eye's limits of pitch and slant admit no height. Depths must have been asked for.
   *
   * @param cell the index in the tile of the cell at this column and row
   */
  public double heightNeeded(EyeGeometry eye, Field ground, int cell, int column, int row) {
    double height = depth(cell);
    if (eye.limitsRise()) {
      double rise = eye.rise(ground, column, row) + height;
      height += eye.leastAdmitted(eye.square(column, row), rise) - rise;
    }
    return height;
  }

  void setDepth(int cell, double depth) {
    depths[cell] = depth > EyeGeometry.GRAZING ? (float) depth : 0;
  }

  /** How many cells one of Wang's steps, from 1 to 4, settled. */
  public long settledByStep(int step) {
    return settled[step - 1];
  }

  /** Returns the number of cells on which Wang's method also had to run the exact sweep. */
  public long sweptExactly() {
    return sweptExactly;
  }
}
