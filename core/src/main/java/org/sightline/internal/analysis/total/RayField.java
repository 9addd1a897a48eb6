package org.sightline.internal.analysis.total;

import java.util.BitSet;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.TerrainReader;
import org.sightline.internal.wire.TerrainPlan;

/**
 * The elevations that rays run over, padded with voids so that lanes may run past the edge. For
 * each cell it also holds the highest elevation in a small and a large box, by which the vector
 * kernel skips runs of steps.
 */
public final class RayField {
  static final int SHORT_RUN = 8;
  static final int LONG_RUN = 64;

  /** This many rows of observers share their long boxes, which then stay in the cache. */
  static final int BAND = 8;

  /**
   * The elevation of a void: so deep that nothing interpolated between it and real ground is seen.
   */
  static final float VOID = -1e30f;

  // The most columns or rows from the first centre of one step to the last centre of the next.
  private static final int NEAR = 3;

  private static final int PADDING = LONG_RUN + BAND + 2 * Lanes.MOST;

  final Window window;
  final int stride;
  final float[] elevations;
  // What eyes and targets stand on. It is the same array, unless they stand under the surface.
  final float[] footing;
  // The highest elevation in the box that reaches a short or a long run east and south from each
  // cell.
  final float[] shortMaxima;
  final float[] longMaxima;
  private final Window padded;
  private final BitSet nearVoids = new BitSet();

  /** A field whose eyes and targets stand on the surface. */
  public RayField(Field surface) {
    this(surface, surface);
  }

  RayField(Field surface, Field ground) {
    window = surface.window();
    padded = padded(window);
    stride = padded.width();
    elevations = padded(surface);
    footing = ground == surface ? elevations : padded(ground);
    shortMaxima = elevations.clone();
    widen(shortMaxima, 0, SHORT_RUN);
    longMaxima = shortMaxima.clone();
    widen(longMaxima, SHORT_RUN, LONG_RUN + BAND);
  }

  /** Reads a window of a terrain. */
  static RayField read(TerrainReader terrain, Window window) {
    Field footing = terrain.footing(window);
    return new RayField(terrain.hasCover() ? terrain.surfaceOver(footing) : footing, footing);
  }

  /** What reading a field of a terrain takes on the heap. */
  static int bytesPerCell(TerrainPlan terrain) {
    return TerrainReader.hasCover(terrain) ? 24 : 16;
  }

  private float[] padded(Field cells) {
    Field field = Field.filled(padded, VOID);
    field.overlay(cells);
    return field.values();
  }

  /** Whether targets may be under the surface. */
  boolean hasCover() {
    return footing != elevations;
  }

  static Window padded(Window window) {
    Window grown = window.grown(PADDING);
    // An odd number of cache lines to a row, so that a column does not crowd into a few cache sets.
    int width = (((grown.width() + 15) / 16) | 1) * 16;
    return new Window(grown.column(), grown.row(), width, grown.height());
  }

  /**
   * Turns maxima over boxes that reach {@code reach} cells into maxima over boxes that reach {@code
   * wanted} cells, in place and by doubling.
   */
  private void widen(float[] maxima, int reach, int wanted) {
    for (int have = reach; have < wanted; ) {
      int step = Math.min(have + 1, wanted - have);
      for (int shift : new int[] {step, step * stride}) {
        for (int i = 0; i + shift < maxima.length; i++) {
          maxima[i] = Math.max(maxima[i], maxima[i + shift]);
        }
      }
      have += step;
    }
  }

  int index(int column, int row) {
    return padded.index(column, row);
  }

  /** What eyes stand on in some of its cells or beside them, with NaN for a void. */
  Field footingIn(Window cells) {
    Field field = Field.filled(cells, Float.NaN);
    for (int row = cells.row(); row < cells.endRow(); row++) {
      for (int column = cells.column(); column < cells.endColumn(); column++) {
        float elevation = footing[index(column, row)];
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

  /**
   * Returns the indexes of the cells within {@link #NEAR} cells of a void or the window's edge.
   * They are found when first asked for.
   */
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

  /** Whether a cell has an elevation. Any cell may be asked about, even one beyond the padding. */
  boolean hasValue(int column, int row) {
    return window.contains(column, row) && at(column, row) != VOID;
  }

  float at(int column, int row) {
    return elevations[index(column, row)];
  }
}
