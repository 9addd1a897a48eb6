package org.sightline.internal.model.terrain;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Side;
import org.sightline.internal.base.grid.Window;

/**
 * Estimates the ground under buildings that stand on voids, as they do in a ground model from
 * LiDAR. It is the mean of the nearest ground to the north, east, south and west, weighted by
 * nearness. That continues a plane exactly if each side that has ground within reach has it
 * opposite too. No estimate depends on the window that is read.
 */
public final class GroundUnderVoids {
  /** How many cells away the ground is looked for. */
  public static final int REACH = 64;

  private final Field around;

  /** Reads the ground that the estimates for a window need. */
  GroundUnderVoids(TerrainReader terrain, Window cells) {
    around = terrain.ground(cells.grown(REACH).intersection(terrain.grid().bounds()));
  }

  /**
   * The elevation in metres under a void of the window, or NaN if there is no ground within reach.
   */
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
