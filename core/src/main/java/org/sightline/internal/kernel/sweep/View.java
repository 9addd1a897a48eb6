package org.sightline.internal.kernel.sweep;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.model.observer.EyeGeometry;

/** What one eye sees within one tile. Cells are identified by their index in the tile. */
public final class View {
  private static final float[] NOT_MEASURED = {};

  final BitSet reached;
  final BitSet visible;
  final float[] depths;
  // Statistics for Wang's method: the number of cells that each of its four steps decided, and the
  // number that the exact sweep also had to process.
  final long[] settled = new long[4];
  long sweptExactly;
  // The horizons that entered and left each quadrant of the tile. They allow a later sweep with the
  // same inputs to be skipped.
  final Map<Quadrant, Borders> inward = new EnumMap<>(Quadrant.class);
  final Map<Quadrant, Borders> outward = new EnumMap<>(Quadrant.class);

  View(BitSet reached, int cells, boolean measuresDepth) {
    this.reached = reached;
    this.visible = new BitSet(cells);
    this.depths = measuresDepth ? new float[cells] : NOT_MEASURED;
  }

  /** Returns the non-void cells within the eye's limits of radius and azimuth. */
  public BitSet reached() {
    return reached;
  }

  /** Returns the subset of the {@link #reached} cells whose target is visible. */
  public BitSet visible() {
    return visible;
  }

  boolean measuresDepth() {
    return depths.length > 0;
  }

  /**
   * Returns how far the ground of a {@linkplain #reached reached} cell lies below the horizon, in
   * metres. This view must come from {@link Wavefront#measure}.
   */
  public double depth(int cell) {
    return depths[cell];
  }

  /**
   * Returns the minimum height above a cell's ground at which the eye sees a target, in metres, or
   * NaN if no visible height is within the eye's limits of pitch and slant distance. The cell must
   * be {@linkplain #reached reached}, and this view must come from {@link Wavefront#measure}.
   *
   * @param cell the index in the tile of the cell at {@code column} and {@code row}
   */
  public double heightNeeded(EyeGeometry eye, Field ground, int cell, int column, int row) {
    double height = depth(cell);
    if (eye.limitsRise()) {
      double rise = eye.rise(ground, column, row) + height;
      height += eye.minAllowedRise(eye.squaredDistance(column, row), rise) - rise;
    }
    return height;
  }

  void setDepth(int cell, double depth) {
    depths[cell] = depth > EyeGeometry.GRAZING ? (float) depth : 0;
  }

  /** Returns the number of cells that {@code step} (1 to 4) of Wang's method decided. */
  public long settledByStep(int step) {
    return settled[step - 1];
  }

  /** Returns the number of cells on which Wang's method also had to run the exact sweep. */
  public long sweptExactly() {
    return sweptExactly;
  }
}
