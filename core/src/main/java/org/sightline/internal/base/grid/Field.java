package org.sightline.internal.base.grid;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;

/** An in-memory raster with one float for each cell of a window. NaN marks a void (nodata). */
public final class Field {
  // Each thread keeps a few arrays for reuse, because allocating and zeroing a new array for each
  // tile can take a tenth of a large viewshed's time.
  private static final int MAX_SPARES = 3;
  private static final ThreadLocal<Deque<float[]>> SPARES =
      ThreadLocal.withInitial(ArrayDeque::new);

  private final Window window;
  private final float[] values;
  private Window gapless = Window.EMPTY;
  private float cachedMaximum = Float.NEGATIVE_INFINITY;

  public Field(Window window, float[] values) {
    if (values.length != window.cells()) {
      throw new IllegalArgumentException(values.length + " values for " + window);
    }
    this.window = window;
    this.values = values;
  }

  public static Field filled(Window window, float value) {
    Field field = unset(window);
    Arrays.fill(field.values, value);
    return field;
  }

  /** Returns a field with arbitrary initial values. The caller must set every cell. */
  public static Field unset(Window window) {
    for (Iterator<float[]> spares = SPARES.get().iterator(); spares.hasNext(); ) {
      float[] spare = spares.next();
      if (spare.length == window.cells()) {
        spares.remove();
        return new Field(window, spare);
      }
    }
    return new Field(window, new float[window.cells()]);
  }

  /** Releases the array for {@link #unset}. Call it at most once, and then drop this field. */
  public void recycle() {
    Deque<float[]> spares = SPARES.get();
    spares.removeIf(spare -> spare.length != values.length);
    if (spares.size() == MAX_SPARES) {
      spares.removeLast();
    }
    spares.addFirst(values);
  }

  public Window window() {
    return window;
  }

  /** Returns the backing row-major array, not a copy, so that hot loops can use it directly. */
  public float[] values() {
    return values;
  }

  /** Returns a cell's value, or NaN if the cell is void or outside the window. */
  public float at(int column, int row) {
    return window.contains(column, row) ? values[window.index(column, row)] : Float.NaN;
  }

  public void set(int column, int row, float value) {
    values[window.index(column, row)] = value;
  }

  /**
   * Returns the values at every {@code stride}-th column and row of the grid.
   *
   * @param place the window to sample, in grid columns and rows divided by {@code stride}
   */
  public float[] sampled(Window place, int stride) {
    float[] samples = new float[place.cells()];
    for (int row = place.row(); row < place.endRow(); row++) {
      gather(
          window.index(place.column() * stride, row * stride),
          stride,
          samples,
          place.index(place.column(), row),
          place.width());
    }
    return samples;
  }

  private void gather(int from, int stride, float[] into, int start, int count) {
    for (int i = 0; i < count; i++) {
      into[start + i] = values[from + i * stride];
    }
  }

  /** Returns the maximum value, or NaN if any cell is void. */
  public float maximum() {
    if (cachedMaximum != Float.NEGATIVE_INFINITY) {
      return cachedMaximum;
    }
    float greatest = Float.NEGATIVE_INFINITY;
    for (int from = 0; from < values.length; from += window.width()) {
      greatest = Math.max(greatest, maximum(from, from + window.width()));
    }
    return greatest;
  }

  private float maximum(int from, int end) {
    float greatest = Float.NEGATIVE_INFINITY;
    for (int i = from; i < end; i++) {
      // Adding 0f is deliberate: without it, Java 17 and 25 compile this loop to code that is two
      // to six times slower.
      greatest = Math.max(greatest, values[i] + 0f);
    }
    return greatest;
  }

  /**
   * Caches the maximum and the absence of voids, so that sweeps need not scan the field again, and
   * returns this field. Its values must not be changed afterwards.
   */
  public Field frozen() {
    cachedMaximum = maximum();
    if (!Float.isNaN(cachedMaximum)) {
      gapless = window;
    }
    return this;
  }

  public Field copy() {
    Field copy = unset(window);
    System.arraycopy(values, 0, copy.values, 0, values.length);
    return copy;
  }

  /** Copies the non-void values of {@code other} into this field where their windows overlap. */
  public void overlay(Field other) {
    Window shared = window.intersection(other.window);
    for (int row = shared.row(); row < shared.endRow(); row++) {
      int from = other.window.index(shared.column(), row);
      int to = window.index(shared.column(), row);
      for (int i = 0; i < shared.width(); i++) {
        float value = other.values[from + i];
        if (!Float.isNaN(value)) {
          values[to + i] = value;
        }
      }
    }
  }

  /** Sets each cell to the maximum of two fields with the same window, ignoring voids in either. */
  public void keepMaximum(Field other) {
    for (int i = 0; i < values.length; i++) {
      if (Float.isNaN(values[i]) || other.values[i] > values[i]) {
        values[i] = other.values[i];
      }
    }
  }

  /** Raises each cell to its value in {@code other} if that is greater. Void cells stay void. */
  public void raiseTo(Field other) {
    float[] others = other.values;
    for (int i = 0; i < values.length; i++) {
      values[i] = others[i] > values[i] ? others[i] : values[i];
    }
  }

  /** Records that {@code part} will never contain a void, so that {@link #voids} can skip it. */
  public void declareGapless(Window part) {
    gapless = part;
  }

  /** Returns the void cells within both the tile and this field, by their index in the tile. */
  public BitSet voids(Window tile) {
    BitSet voids = new BitSet();
    Window part = tile.intersection(window);
    if (part.intersection(gapless).area() == part.area()) {
      return voids;
    }
    for (int row = part.row(); row < part.endRow(); row++) {
      markVoids(
          window.index(part.column(), row), part.width(), voids, tile.index(part.column(), row));
    }
    return voids;
  }

  /**
   * Returns the cells of {@code tile}, by their index in the tile, where this field exceeds {@code
   * other} by more than {@code margin}. Both fields must have the same window.
   */
  public BitSet exceeding(Field other, double margin, Window tile) {
    BitSet cells = new BitSet(tile.cells());
    Window part = tile.intersection(window);
    for (int row = part.row(); row < part.endRow(); row++) {
      markExceeding(
          other.values,
          margin,
          window.index(part.column(), row),
          part.width(),
          cells,
          tile.index(part.column(), row));
    }
    return cells;
  }

  private void markExceeding(
      float[] others, double margin, int from, int count, BitSet cells, int firstBit) {
    for (int i = 0; i < count; i++) {
      int start = i;
      while (i < count && (double) values[from + i] - others[from + i] > margin) {
        i++;
      }
      if (i > start) {
        cells.set(firstBit + start, firstBit + i);
      }
    }
  }

  private void markVoids(int from, int count, BitSet voids, int firstBit) {
    for (int i = 0; i < count; i++) {
      if (Float.isNaN(values[from + i])) {
        voids.set(firstBit + i);
      }
    }
  }
}
