package org.sightline.internal.analysis.total;

import java.util.BitSet;
import org.sightline.internal.base.grid.Window;

/** Neighbouring observers in a row, one for each lane of a vector, and what each has seen. */
final class Lanes {
  static final int MOST = 16;

  /** The horizon's slope before anything is in the way. A void lies even lower. */
  static final float OPEN = -1e10f;

  /** The ground of a lane without an observer, from which everything is out of sight. */
  static final float ABSENT = -RayField.VOID;

  /** Added to a divisor, to avoid dividing 0 by 0. */
  static final float TINY = 1e-12f;

  /** The observers' cells, some of which may be masked or void. */
  final Window cells;

  /** The index in the field of the first lane's cell. */
  final int origin;

  /** The index in the field of that column's cell in the top row of its {@link RayField#BAND}. */
  final int bandOrigin;

  /** Whether any of the cells, or a neighbour of one, is void or off the field. */
  final boolean besideVoid;

  /** The ground under each eye. */
  final float[] ground = new float[MOST];

  /** How many steps of the current ray stay on the grid for any lane. */
  int steps;

  // Along the current ray: the horizon's slope, and the distance of the last step that was seen.
  final float[] horizon = new float[MOST];
  final float[] farthest = new float[MOST];
  // For the vector kernel: the last step that was taken, and twice how far that ended under the
  // horizon.
  int taken;
  final float[] under = new float[MOST];

  // The visible square and cubic metres, summed over the current bundle of sectors.
  final float[] area = new float[MOST];
  final float[] volume = new float[MOST];

  /**
   * Creates a lane for each of some neighbouring cells in a row.
   *
   * @param cells one row of at most {@link #MOST} cells
   * @param observers has bit i set if an observer stands in cell i. The other lanes see nothing.
   */
  Lanes(RayField field, Window cells, BitSet observers) {
    this.cells = cells;
    origin = field.index(cells.column(), cells.row());
    bandOrigin = field.index(cells.column(), cells.row() - cells.row() % RayField.BAND);
    besideVoid = field.hasVoid(cells.grown(1));
    for (int lane = 0; lane < MOST; lane++) {
      ground[lane] = observers.get(lane) ? field.footing[origin + lane] : ABSENT;
    }
  }

  boolean observes(int lane) {
    return ground[lane] != ABSENT;
  }
}
