package org.sightline.internal.kernel.sweep;

/**
 * Reads an octant's elevations for XDraw, one square ring of cells around the eye at a time. Within
 * an octant, a ring is one row or one column. Reading a column from row-major memory is slow, so a
 * strip of adjacent columns is first copied into a small buffer, row by row.
 */
final class RingReader {
  private static final int STRIP = 128;
  // The row stride of the strip buffer. It is not a power of two, so that a column's cells do not
  // all map to a few CPU cache sets.
  private static final int STRIP_ROW = STRIP + 16;

  private float[] strip = {};
  private int stripFirst;
  private int stripEnd;

  /** Discards the buffered columns. Call this before reading another octant. */
  void reset() {
    stripEnd = 0;
  }

  /** Copies row y, from column x outward, to {@code into[1]} through {@code into[end - 1]}. */
  static void row(Frame frame, float[] elevations, int y, int x, double[] into, int end) {
    gather(elevations, frame.origin + x * frame.stepX + y * frame.stepY, frame.stepX, into, end);
  }

  /** Like {@link #row}, for column x from row y outward. Request columns in ascending order. */
  void column(Frame frame, float[] elevations, int x, int y, double[] into, int end) {
    if (x >= stripEnd) {
      stripFirst = x;
      stripEnd = Math.min(x + STRIP, frame.x1 + 1);
      int westmost = frame.stepX > 0 ? stripFirst : stripEnd - 1;
      int rows = Math.min(frame.y1 + 1, stripEnd) - y;
      copy(elevations, frame.origin + westmost * frame.stepX + y * frame.stepY, frame.stepY, rows);
    }
    gather(strip, frame.stepX > 0 ? x - stripFirst : stripEnd - 1 - x, STRIP_ROW, into, end);
  }

  private void copy(float[] elevations, int start, int step, int rows) {
    if (strip.length < rows * STRIP_ROW) {
      strip = new float[2 * rows * STRIP_ROW];
    }
    for (int row = 0; row < rows; row++) {
      System.arraycopy(
          elevations, start + row * step, strip, row * STRIP_ROW, stripEnd - stripFirst);
    }
  }

  private static void gather(float[] from, int start, int step, double[] into, int end) {
    for (int j = 1, at = start; j < end; j++, at += step) {
      into[j] = from[at];
    }
  }
}
