package org.sightline.internal.kernel.trace;

/**
 * A square block of terrain. It has one extra column and row, so that it contains both ends of the
 * grid lines that lead east and south from its cells. The block is divided into square patches at
 * several sizes, called tiers, and stores each patch's maximum surface elevation.
 */
final class Block {
  /** The base-2 logarithm of a block's side in cells. */
  static final int SHIFT = 8;

  static final int SIDE = 1 << SHIFT;
  static final int STRIDE = SIDE + 1;

  /** The approximate size on the heap of a block of bare ground, with its maxima. */
  static final long BYTES = (long) Float.BYTES * STRIDE * (STRIDE + 5);

  /** The coarsest level of stored maximum elevations, at which one value covers the block. */
  static final int TOP_TIER = 2;

  private static final int LEAF_SHIFT = 3;
  private static final int[] SHIFTS = {LEAF_SHIFT, 6, SHIFT};

  final float[] ground;

  /** The elevations with obstacles, or the same array as {@link #ground} if there are none. */
  final float[] surface;

  // The maximum elevation of each patch, by tier and then in row-major order. It is NaN if the
  // patch has a void.
  private final float[][] maxima = new float[TOP_TIER + 1][];

  Block(float[] ground, float[] surface) {
    this.ground = ground;
    this.surface = surface;
    maxima[0] = maxima(surface, STRIDE, LEAF_SHIFT, 1);
    for (int tier = 1; tier <= TOP_TIER; tier++) {
      maxima[tier] =
          maxima(maxima[tier - 1], SIDE >> SHIFTS[tier - 1], SHIFTS[tier] - SHIFTS[tier - 1], 0);
    }
  }

  /**
   * Returns the maximum of each square of {@code 1 << shift} values a side. Each square is extended
   * by {@code overlap} columns and rows into its neighbours.
   */
  private static float[] maxima(float[] values, int width, int shift, int overlap) {
    int count = width >> shift;
    float[] maxima = new float[count * count];
    float[] columns = new float[width];
    for (int row = 0; row < count; row++) {
      System.arraycopy(values, (row << shift) * width, columns, 0, width);
      for (int line = 1; line < (1 << shift) + overlap; line++) {
        raise(columns, values, ((row << shift) + line) * width);
      }
      for (int column = 0; column < count; column++) {
        float highest = columns[column << shift];
        for (int i = 1; i < (1 << shift) + overlap; i++) {
          highest = Math.max(highest, columns[(column << shift) + i]);
        }
        maxima[row * count + column] = highest;
      }
    }
    return maxima;
  }

  private static void raise(float[] highest, float[] values, int from) {
    for (int i = 0; i < highest.length; i++) {
      highest[i] = Math.max(highest[i], values[from + i]);
    }
  }

  /** Returns the side in cells, a power of 2, of the squares whose maxima {@code tier} stores. */
  static int patchSide(int tier) {
    return 1 << SHIFTS[tier];
  }

  /** Returns a grid cell's index in the arrays of the block that owns the cell. */
  static int index(int column, int row) {
    return (row & (SIDE - 1)) * STRIDE + (column & (SIDE - 1));
  }

  /**
   * Returns the maximum surface elevation along the grid lines of the square patch of terrain, at
   * level {@code tier}, that contains a cell, or NaN if the patch has a void.
   */
  float highest(int tier, int column, int row) {
    int shift = SHIFTS[tier];
    return maxima[tier][
        ((row & (SIDE - 1)) >> shift << (SHIFT - shift)) + ((column & (SIDE - 1)) >> shift)];
  }
}
