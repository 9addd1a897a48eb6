package org.sightline.internal.kernel.sweep;

import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;

/**
 * A quadtree of the maximum elevation in each square block of a raster. Each maximum includes the
 * adjacent row and column on the eye's side, because the block's grid lines end there.
 */
final class BlockMaxima {
  static final int LEAF = 8;

  private final List<Field> tiers = new ArrayList<>();

  BlockMaxima(Field field, Quadrant quadrant) {
    Field tier = leaves(field, quadrant);
    tiers.add(tier);
    while (tier.window().area() > 1) {
      tier = halved(tier);
      tiers.add(tier);
    }
  }

  /** Returns the top level, where one block covers the whole raster. Level 0 holds the leaves. */
  int top() {
    return tiers.size() - 1;
  }

  /** Returns a block's maximum elevation, or negative infinity if it is entirely void. */
  float at(int tier, int column, int row) {
    return tiers.get(tier).at(column, row);
  }

  /** Returns the maxima of the leaves, which are the blocks of level 0. */
  Field leaves() {
    return tiers.get(0);
  }

  private static Field leaves(Field field, Quadrant quadrant) {
    int width = field.window().width();
    int height = field.window().height();
    Window squares = new Window(0, 0, width, height).inSquaresOf(LEAF);
    float[] leaves = new float[squares.cells()];
    float[] highest = new float[width];
    float[] line = new float[width];
    for (int row = 0; row < squares.height(); row++) {
      int first = Math.max(0, row * LEAF - (quadrant.stepY > 0 ? 1 : 0));
      int end = Math.min(height, (row + 1) * LEAF + (quadrant.stepY > 0 ? 0 : 1));
      System.arraycopy(field.values(), first * width, highest, 0, width);
      for (int i = first + 1; i < end; i++) {
        System.arraycopy(field.values(), i * width, line, 0, width);
        raise(highest, line);
      }
      recomputeVoidColumns(highest, field.values(), first, end);
      reduceToLeaves(highest, quadrant.stepX > 0 ? 1 : 0, leaves, row * squares.width());
    }
    return new Field(squares, leaves);
  }

  // Both arrays use the same index, so that the JIT compiler can vectorize the loop.
  private static void raise(float[] highest, float[] line) {
    for (int i = 0; i < highest.length; i++) {
      highest[i] = Math.max(highest[i], line[i]);
    }
  }

  /** Recomputes, ignoring voids, each column maximum that a void has turned into NaN. */
  private static void recomputeVoidColumns(float[] highest, float[] values, int first, int end) {
    for (int i = 0; i < highest.length; i++) {
      if (Float.isNaN(highest[i])) {
        float top = Float.NEGATIVE_INFINITY;
        for (int row = first; row < end; row++) {
          top = higher(top, values[row * highest.length + i]);
        }
        highest[i] = top;
      }
    }
  }

  private static void reduceToLeaves(float[] highest, int before, float[] leaves, int start) {
    for (int from = 0, leaf = start; from < highest.length; from += LEAF, leaf++) {
      float top = Float.NEGATIVE_INFINITY;
      int end = Math.min(highest.length, from + LEAF + 1 - before);
      for (int i = Math.max(0, from - before); i < end; i++) {
        top = Math.max(top, highest[i]);
      }
      leaves[leaf] = top;
    }
  }

  private static Field halved(Field finer) {
    Field coarser = Field.filled(finer.window().inSquaresOf(2), Float.NEGATIVE_INFINITY);
    int width = finer.window().width();
    for (int row = 0; row < finer.window().height(); row++) {
      halveRow(
          finer.values(), row * width, width, coarser.values(), coarser.window().index(0, row / 2));
    }
    return coarser;
  }

  // This loop is a separate method so that the JIT compiler compiles it early.
  private static void halveRow(float[] finer, int from, int count, float[] coarser, int to) {
    for (int i = 0; i < count; i++) {
      coarser[to + i / 2] = Math.max(coarser[to + i / 2], finer[from + i]);
    }
  }

  private static float higher(float top, float value) {
    return value > top ? value : top;
  }
}
