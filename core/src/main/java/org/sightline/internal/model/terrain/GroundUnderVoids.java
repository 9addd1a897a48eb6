package org.sightline.internal.model.terrain;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Side;
import org.sightline.internal.base.grid.Window;

/**
 * Estimates the ground under buildings that stand on voids, as is common in LiDAR ground models.
 * The estimate is the inverse-distance weighted mean of the nearest ground to the north, east,
 * south and west. It is exact for a plane if ground is found in opposite pairs of directions, and
 * does not depend on which window is read.
 */
public final class GroundUnderVoids {
  /** The maximum distance, in cells, at which to search for ground. */
  public static final int REACH = 64;

  private final Field around;

  /** Reads the ground within {@link #REACH} cells of the window {@code cells}. */
  GroundUnderVoids(TerrainReader terrain, Window cells) {
    around = terrain.ground(cells.grown(REACH).intersection(terrain.grid().bounds()));
  }

  /** Returns the estimated elevation of a void cell in metres, or NaN if no ground is near. */
  float at(int column, int row) {
    double sum = 0;
    double weights = 0;
    for (Side side : Side.values()) {
      for (int step = 1; step <= REACH; step++) {
        float ground = around.at(column + step * side.columns, row + step * side.rows);
        if (!Float.isNaN(ground)) {
          sum += (double) ground / step;
          weights += 1.0 / step;
          break;
        }
      }
    }
    return (float) (sum / weights);
  }
}
