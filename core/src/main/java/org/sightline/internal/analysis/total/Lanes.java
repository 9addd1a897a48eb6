package org.sightline.internal.analysis.total;

import java.util.Arrays;
import java.util.BitSet;
import org.sightline.internal.base.grid.Window;

/** The ray-casting state of neighbouring observers in a grid row, one observer per SIMD lane. */
final class Lanes {
  static final int MAX_LANES = 16;

  /** The bit mask of all lanes. */
  static final int ALL = -1;

  /** The initial horizon slope, before any obstruction. The slope to a void cell is even lower. */
  static final float NO_HORIZON = -1e10f;

  /** The ground elevation of a lane with no observer, so high that the lane sees nothing. */
  static final float ABSENT = -RayField.VOID;

  /** Added to a divisor, to avoid dividing 0 by 0. */
  static final float TINY = 1e-12f;

  /** The adjacent grid cells, one per SIMD lane. Masked or void cells have no observer. */
  final Window cells;

  /** The index of the first lane's cell in the {@link RayField} arrays. */
  final int origin;

  /** Like {@link #origin}, but with the row rounded down to a multiple of {@link RayField#BAND}. */
  final int bandOrigin;

  /** Whether any of the lanes' cells or their neighbours is void or outside the loaded terrain. */
  final boolean besideVoid;

  /** The ground elevation under each lane's observer. */
  final float[] ground = new float[MAX_LANES];

  /**
   * Has bit i set if lane i's results belong in the tile's layers. Other observers cast rays only
   * to decide on the rays of their {@linkplain CellGroups group}.
   */
  int tallied = ALL;

  // Bit masks of the lanes that have an observer, and of those among them that cast the next ray.
  private final int observers;
  private int casting;

  /** The number of steps before the current ray leaves the grid, for the lane that has the most. */
  int steps;

  // For each lane on the current ray: the horizon's slope, and the distance in metres to the
  // farthest visible step.
  final float[] horizon = new float[MAX_LANES];
  final float[] farthest = new float[MAX_LANES];
  // State of the vector kernel: the number of the last ray step that it computed, and for each lane
  // twice the depth of the terrain there below the line of sight to the horizon.
  int taken;
  final float[] under = new float[MAX_LANES];

  // Each lane's visible area (m2) and volume (m3), summed over the current bundle (batch) of rays.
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
    this.observers = maskOf(observers);
    Arrays.fill(ground, ABSENT);
    limitTo(field, ALL);
  }

  /** Returns a set of lanes as a bit mask. */
  static int maskOf(BitSet lanes) {
    return lanes.isEmpty() ? 0 : (int) lanes.toLongArray()[0];
  }

  /**
   * Lets only the observers in the lanes of {@code mask} cast rays from now on. The others see
   * nothing, so they do not keep the vector kernel from skipping steps.
   */
  void limitTo(RayField field, int mask) {
    if (casting != (observers & mask)) {
      casting = observers & mask;
      for (int lane = 0; lane < MAX_LANES; lane++) {
        ground[lane] = (casting >> lane & 1) != 0 ? field.eyeFooting[origin + lane] : ABSENT;
      }
    }
  }

  boolean observes(int lane) {
    return ground[lane] != ABSENT;
  }

  boolean isTallied(int lane) {
    return observes(lane) && (tallied >> lane & 1) != 0;
  }
}
