package org.sightline.internal.analysis.total;

import java.util.BitSet;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.TerrainPlan;

/**
 * The elevations that rays are cast over, padded with voids so that a kernel may read past the
 * edge. For each cell it also stores the maximum elevation in a small and a large box, which the
 * vector kernel uses to skip runs of hidden steps.
 */
public final class RayField {
  static final int SHORT_RUN = 8;
  static final int LONG_RUN = 64;

  /**
   * The number of adjacent rows of observers that share one lookup of a maximum elevation in {@link
   * #longMaxima}. Sharing keeps the data in the CPU cache.
   */
  static final int BAND = 8;

  /** The elevation of voids, so low that no point between a void and real ground is visible. */
  static final float VOID = -1e30f;

  // The maximum distance, in columns or rows, between the cells sampled by two consecutive steps.
  private static final int NEAR = 3;
  private static final int CHUNK = 1024;

  private static final int PADDING = LONG_RUN + BAND + 2 * Lanes.MAX_LANES;

  final Window window;
  final int stride;
  final float[] elevations;
  // The elevations that targets and eyes are measured from. Each is the same array as elevations,
  // unless they stand on the ground beneath buildings or trees.
  final float[] footing;
  final float[] eyeFooting;

  // For each cell, the maximum elevation in a box that extends east and south from it, and is large
  // enough to contain SHORT_RUN or LONG_RUN consecutive steps of a ray, respectively.
  final float[] shortMaxima;
  final float[] longMaxima;
  private final Window padded;
  private final BitSet nearVoids = new BitSet();

  /**
   * Creates a field in which {@code surface} blocks rays, and eyes and targets stand on {@code
   * ground}.
   */
  public RayField(Field surface, Field ground) {
    this(surface, ground, true, true);
  }

  private RayField(Field surface, Field ground, boolean eyesOnGround, boolean targetsOnGround) {
    window = surface.window();
    padded = padded(window);
    stride = padded.width();
    elevations = padded(surface);
    float[] bare = ground == surface ? elevations : padded(ground);
    footing = targetsOnGround ? bare : elevations;
    eyeFooting = eyesOnGround ? bare : elevations;
    shortMaxima = elevations.clone();
    widen(shortMaxima, 0, SHORT_RUN);
    longMaxima = shortMaxima.clone();
    widen(longMaxima, SHORT_RUN, LONG_RUN + BAND);
  }

  static RayField read(TerrainReader terrain, Window window) {
    if (!terrain.hasCover() && !terrain.hasCoveredEyes()) {
      Field surface = terrain.surface(window);
      return new RayField(surface, surface);
    }
    Field ground = terrain.ground(window);
    return new RayField(
        terrain.surfaceOver(ground), ground, terrain.hasCoveredEyes(), terrain.hasCover());
  }

  /** Returns the heap memory, in bytes per cell, that reading a field of this terrain needs. */
  static int bytesPerCell(TerrainPlan terrain) {
    return TerrainReader.hasCover(terrain) || TerrainReader.hasCoveredEyes(terrain) ? 24 : 16;
  }

  private float[] padded(Field cells) {
    Field field = Field.filled(padded, VOID);
    field.overlay(cells);
    return field.values();
  }

  /** Returns whether targets stand on the ground, where buildings or trees may cover them. */
  boolean hasCover() {
    return footing != elevations;
  }

  static Window padded(Window window) {
    Window grown = window.grown(PADDING);
    // Each row spans an odd number of cache lines, so that the cells of a column are spread over
    // all of the CPU's cache sets.
    int width = (((grown.width() + 15) / 16) | 1) * 16;
    return new Window(grown.column(), grown.row(), width, grown.height());
  }

  /**
   * Widens a sliding-window maximum in place. On entry, each value in {@code maxima} covers a box
   * that extends {@code reach} cells east and south of its cell, and on return {@code wanted}
   * cells. Each pass at most doubles the box's side.
   */
  private void widen(float[] maxima, int reach, int wanted) {
    for (int have = reach; have < wanted; ) {
      int step = Math.min(have + 1, wanted - have);
      raiseToShifted(maxima, step);
      raiseToShifted(maxima, step * stride);
      have += step;
    }
  }

  /**
   * Raises each value to the one {@code shift} places after it. It works on copies of small chunks,
   * because the JVM vectorizes a loop only if its arrays have the same index.
   */
  private static void raiseToShifted(float[] values, int shift) {
    float[] own = new float[CHUNK];
    float[] shifted = new float[CHUNK];
    int end = values.length - shift;
    for (int from = 0, length; from < end; from += length) {
      length = Math.min(CHUNK, end - from);
      System.arraycopy(values, from, own, 0, length);
      System.arraycopy(values, from + shift, shifted, 0, length);
      raise(own, shifted);
      System.arraycopy(own, 0, values, from, length);
    }
  }

  private static void raise(float[] values, float[] others) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(values[i], others[i]);
    }
  }

  int index(int column, int row) {
    return padded.index(column, row);
  }

  /** Returns the elevations that observers stand on, with NaN for voids and for the padding. */
  Field footingIn(Window cells) {
    Field field = Field.filled(cells, Float.NaN);
    for (int row = cells.row(); row < cells.endRow(); row++) {
      for (int column = cells.column(); column < cells.endColumn(); column++) {
        float elevation = eyeFooting[index(column, row)];
        field.set(column, row, elevation == VOID ? Float.NaN : elevation);
      }
    }
    return field;
  }

  boolean hasVoid(Window cells) {
    for (int row = cells.row(); row < cells.endRow(); row++) {
      for (int column = cells.column(); column < cells.endColumn(); column++) {
        if (at(column, row) == VOID) {
          return true;
        }
      }
    }
    return false;
  }

  /** Lazily finds the indexes of the cells within {@link #NEAR} cells of a void or the edge. */
  synchronized BitSet nearVoids() {
    if (nearVoids.isEmpty()) {
      for (int from = 0, end; from < elevations.length; from = end + 1) {
        end = from;
        while (end < elevations.length && elevations[end] == VOID) {
          end++;
        }
        for (int rows = -NEAR; end > from && rows <= NEAR; rows++) {
          nearVoids.set(
              Math.max(0, from + rows * stride - NEAR), Math.max(0, end + rows * stride + NEAR));
        }
      }
    }
    return nearVoids;
  }

  /** Returns whether a cell has an elevation. It may lie anywhere, even beyond the padding. */
  boolean hasValue(int column, int row) {
    return window.contains(column, row) && at(column, row) != VOID;
  }

  private float at(int column, int row) {
    return elevations[index(column, row)];
  }
}
