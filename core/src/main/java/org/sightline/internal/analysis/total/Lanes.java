package org.sightline.internal.analysis.total;

import java.util.BitSet;
import org.sightline.internal.base.grid.Window;

/** The state of neighbouring observers in a row as they cast rays, with one per SIMD lane. */
final class Lanes {
  static final int MAX_LANES = 16;

  /** The initial horizon slope, before any obstruction. The slope to a void cell is even lower. */
  static final float NO_HORIZON = -1e10f;

  /** The ground elevation of a lane with no observer, so high that the lane sees nothing. */
  static final float ABSENT = -RayField.VOID;

  /** Added to a divisor, to avoid dividing 0 by 0. */
  static final float TINY = 1e-12f;

  /** The cells of the lanes. Masked or void cells among them have no observer. */
  final Window cells;

  /** The index of the first lane's cell in the {@link RayField} arrays. */
  final int origin;

  /**
   * The {@link RayField} index of the cell in the first lane's column and in the top row of the
   * band of {@link RayField#BAND} rows that contains the lanes.
   */
  final int bandOrigin;

  /** Whether any of the lanes' cells or their neighbours is void or outside the loaded terrain. */
  final boolean besideVoid;

  /** The ground elevation under each lane's observer. */
  final float[] ground = new float[MAX_LANES];

  /** The number of steps of the current ray that stay on the grid, at most over all lanes. */
  int steps;

  // For each lane on the current ray: the horizon's slope, and the distance in metres to the
  // farthest visible step.
  final float[] horizon = new float[MAX_LANES];
  final float[] farthest = new float[MAX_LANES];
  // State of the vector kernel: the number of the last step that it computed, and for each lane
  // twice that step's depth below the horizon.
  int taken;
  final float[] under = new float[MAX_LANES];

  // Each lane's visible area (m2) and volume (m3), summed over the current bundle of rays.
  final float[] area = new float[MAX_LANES];
  final float[] volume = new float[MAX_LANES];

  /**
   * Creates one lane for each cell of {@code cells}.
   *
   * @param cells one row of at most {@link #MAX_LANES} cells
   * @param observers has bit i set if an observer stands in cell i. The other lanes see nothing.
   */
  Lanes(RayField field, Window cells, BitSet observers) {
    this.cells = cells;
    origin = field.index(cells.column(), cells.row());
    bandOrigin = field.index(cells.column(), cells.row() - cells.row() % RayField.BAND);
    besideVoid = field.hasVoid(cells.grown(1));
    for (int lane = 0; lane < MAX_LANES; lane++) {
      ground[lane] = observers.get(lane) ? field.footing[origin + lane] : ABSENT;
    }
  }

  boolean observes(int lane) {
    return ground[lane] != ABSENT;
  }
}
