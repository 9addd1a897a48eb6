package org.sightline.internal.kernel.sweep;

import java.util.List;

/**
 * The horizon in one quadrant: the upper envelope, as seen from the eye, of the grid lines that
 * join neighbouring cell centres.
 *
 * <p>A point at X, Y of a {@link Perspective} that appears z above the eye is mapped to the
 * direction u = Y / (X + Y) and the slope s = z / (X + Y). Straight lines stay straight under this
 * mapping, so the envelope is a chain of linear pieces s = a + b u. Each piece covers the
 * directions from the end of the previous piece, exclusive, to its own end, inclusive. The pieces
 * are stored in a gap buffer, whose gap acts as a cursor.
 *
 * <p>Whether a new line replaces an old one in some direction depends only on those two lines,
 * never on where the pieces happen to be cut. So every tiling builds the same horizon.
 */
final class Horizon {
  /** The horizon's slope where nothing blocks the view. It acts as negative infinity. */
  static final double OPEN = -1e30;

  /**
   * The width, on the horizon's scale of directions from 0 to 1, of an obstacle that blocks only
   * one direction. It is much smaller than the difference between any two distinct cell directions.
   */
  static final double TICK = 0x1p-50;

  // The tolerance in slope within which two lines count as equal. Without it, rounding on planar
  // terrain would split the horizon into many tiny pieces.
  private static final double SLOPE_TOLERANCE = 1e-10;
  private static final int PIECE = 3;

  // A gap buffer with three values for each linear piece of the horizon: the direction at which it
  // ends, and a and b in slope = a + b * direction. Inserting at the buffer's gap moves no data.
  // The first piece is a sentinel, of which only the end is used.
  private double[] pieces = new double[PIECE * 1024];
  private int gapStart;
  private int gapEnd;
  // The only directions that raise() may change. The first is exclusive, and the last inclusive.
  private double firstMutable = Double.NEGATIVE_INFINITY;
  private double lastMutable = Double.POSITIVE_INFINITY;

  /**
   * Replaces the horizon with sections copied by {@link #stretch}, which must be in order of
   * direction and must not overlap. Directions outside all sections are unobstructed.
   */
  void reset(List<double[]> stretches) {
    int length = 2 * PIECE;
    for (double[] stretch : stretches) {
      length += stretch.length + PIECE;
    }
    if (pieces.length < 3 * length) {
      pieces = new double[PIECE * length];
    }
    gapStart = 0;
    push(-1, OPEN, 0);
    for (double[] stretch : stretches) {
      if (stretch.length > 0) {
        if (stretch[0] > pieces[gapStart - PIECE]) {
          push(stretch[0], OPEN, 0);
        }
        System.arraycopy(stretch, 1, pieces, gapStart, stretch.length - 1);
        gapStart += stretch.length - 1;
      }
    }
    gapEnd = pieces.length - PIECE;
    endWithOpenPiece();
  }

  /** Replaces the horizon with another's from {@code from}, exclusive, to a greater direction. */
  void resetTo(Horizon other, double from, double to) {
    int length = other.seekStretch(from, to);
    if (pieces.length < 3 * (length + 3 * PIECE)) {
      pieces = new double[3 * (length + 3 * PIECE)];
    }
    gapStart = 0;
    push(-1, OPEN, 0);
    push(from, OPEN, 0);
    // The pieces go after the gap, so that reading them in order moves each only once.
    gapEnd = pieces.length - PIECE - length;
    System.arraycopy(other.pieces, other.gapEnd, pieces, gapEnd, length);
    pieces[pieces.length - 2 * PIECE] = to;
    endWithOpenPiece();
  }

  private void endWithOpenPiece() {
    pieces[pieces.length - PIECE] = 2;
    pieces[pieces.length - PIECE + 1] = OPEN;
    pieces[pieces.length - PIECE + 2] = 0;
  }

  /**
   * Moves the cursor to {@code from}, and returns the length of the pieces from there to {@code
   * to}.
   */
  private int seekStretch(double from, double to) {
    seek(from);
    int last = gapEnd;
    while (pieces[last] < to) {
      last += PIECE;
    }
    return last + PIECE - gapEnd;
  }

  /**
   * Returns a copy of the horizon between two directions, {@code from} exclusive and {@code to}
   * inclusive. The array contains {@code from} followed by the horizon's linear pieces, or is empty
   * if the range is empty.
   */
  double[] stretch(double from, double to) {
    if (from >= to) {
      return Borders.NOTHING;
    }
    double[] stretch = new double[1 + seekStretch(from, to)];
    stretch[0] = from;
    System.arraycopy(pieces, gapEnd, stretch, 1, stretch.length - 1);
    stretch[stretch.length - PIECE] = to;
    return stretch;
  }

  /** Returns the last direction of a non-empty horizon section copied by {@link #stretch}. */
  static double end(double[] stretch) {
    return stretch[stretch.length - PIECE];
  }

  /** Returns the horizon's slope in one direction, by binary search, without moving its cursor. */
  double slope(double direction) {
    int low = direction > pieces[gapStart - PIECE] ? gapEnd / PIECE : 1;
    int high =
        direction > pieces[gapStart - PIECE] ? pieces.length / PIECE - 1 : gapStart / PIECE - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (pieces[middle * PIECE] < direction) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return pieces[low * PIECE + 1] + pieces[low * PIECE + 2] * direction;
  }

  /** Returns the minimum slope between two directions, or the first found below {@code limit}. */
  double minSlope(double from, double to, double limit) {
    seek(from);
    double[] p = pieces;
    double start = from;
    double least = Double.MAX_VALUE;
    for (int i = gapEnd; ; i += PIECE) {
      double end = p[i];
      boolean last = end >= to;
      double atStart = p[i + 1] + p[i + 2] * start;
      double atEnd = p[i + 1] + p[i + 2] * (last ? to : end);
      least = Math.min(least, Math.min(atStart, atEnd));
      if (last || least < limit) {
        return least;
      }
      start = end;
    }
  }

  /** Returns the horizon's maximum slope between two directions. */
  double maxSlope(double from, double to) {
    seek(from);
    double[] p = pieces;
    double start = from;
    double greatest = OPEN;
    for (int i = gapEnd; ; i += PIECE) {
      double end = p[i];
      boolean last = end >= to;
      double atStart = p[i + 1] + p[i + 2] * start;
      double atEnd = p[i + 1] + p[i + 2] * (last ? to : end);
      greatest = Math.max(greatest, Math.max(atStart, atEnd));
      if (last) {
        return greatest;
      }
      start = end;
    }
  }

  /** Two parallel lines, {@code under + tilt * direction} and {@code over + tilt * direction}. */
  static final class Enclosure {
    double under;
    double over;
    double tilt;
  }

  /** Finds two lines between which the horizon lies, from one direction to a greater one. */
  void enclose(double from, double to, Enclosure found) {
    seek(from);
    double[] p = pieces;
    int last = gapEnd;
    boolean partlyOpen = p[last + 1] == OPEN;
    while (p[last] < to) {
      last += PIECE;
      partlyOpen |= p[last + 1] == OPEN;
    }
    double rise = p[last + 1] + p[last + 2] * to - (p[gapEnd + 1] + p[gapEnd + 2] * from);
    double tilt = partlyOpen || from >= to ? 0 : rise / (to - from);
    double under = Double.POSITIVE_INFINITY;
    double over = Double.NEGATIVE_INFINITY;
    double start = from;
    for (int i = gapEnd; i <= last; i += PIECE) {
      double end = i == last ? to : p[i];
      double atStart = p[i + 1] + (p[i + 2] - tilt) * start;
      double atEnd = p[i + 1] + (p[i + 2] - tilt) * end;
      under = Math.min(under, Math.min(atStart, atEnd));
      over = Math.max(over, Math.max(atStart, atEnd));
      start = end;
    }
    found.under = under;
    found.over = over;
    found.tilt = tilt;
  }

  /** Like {@link #slope}, but moves the cursor, so it is faster for a run of nearby directions. */
  double seekSlope(double direction) {
    seek(Math.nextDown(direction));
    return pieces[gapEnd + 1] + pieces[gapEnd + 2] * direction;
  }

  /** Moves the read and edit cursor to just before the first piece ending after a direction. */
  private void seek(double direction) {
    double[] p = pieces;
    int l = gapStart;
    int r = gapEnd;
    while (p[l - PIECE] > direction) {
      l -= PIECE;
      r -= PIECE;
      p[r] = p[l];
      p[r + 1] = p[l + 1];
      p[r + 2] = p[l + 2];
    }
    while (p[r] <= direction) {
      p[l] = p[r];
      p[l + 1] = p[r + 1];
      p[l + 2] = p[r + 2];
      l += PIECE;
      r += PIECE;
    }
    gapStart = l;
    gapEnd = r;
  }

  /**
   * Makes {@link #raise} change only the directions from {@code from}, exclusive, to {@code to},
   * inclusive. In those directions it still gives the same result.
   */
  void confine(double from, double to) {
    firstMutable = from;
    lastMutable = to;
  }

  /** Undoes {@link #confine}. */
  void release() {
    confine(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * Raises the horizon to a line between two directions, wherever the line is higher.
   *
   * @return the horizon's slope at {@code to} before this call. It is meaningless if the horizon is
   *     {@linkplain #confine confined} to other directions.
   */
  double raise(double from, double fromSlope, double to, double toSlope) {
    double first = from > firstMutable ? from : firstMutable;
    double last = to < lastMutable ? to : lastMutable;
    if (first >= last) {
      return OPEN;
    }
    seek(first);
    // Make room for the worst case, in which the new line doubles the number of the horizon's
    // linear pieces and adds two more.
    if (2 * (gapEnd - gapStart) < pieces.length + 4 * PIECE) {
      grow();
    }
    double[] p = pieces;
    // Whether the horizon piece written last is part of the new line, and so can be extended.
    boolean open = false;
    for (double start = first; ; ) {
      double end = p[gapEnd];
      double oldA = p[gapEnd + 1];
      double oldB = p[gapEnd + 2];
      double before = oldA + oldB * to;
      double leadFrom = fromSlope - (oldA + oldB * from);
      double leadTo = toSlope - before;
      if (leadFrom > SLOPE_TOLERANCE || leadTo > SLOPE_TOLERANCE) {
        double winFrom = start;
        double winTo = end < last ? end : last;
        if (leadFrom < -SLOPE_TOLERANCE || leadTo < -SLOPE_TOLERANCE) {
          double crossing = from + (to - from) * (leadFrom / (leadFrom - leadTo));
          if (leadFrom < 0) {
            winFrom = Math.max(winFrom, crossing);
          } else {
            winTo = Math.min(winTo, crossing);
          }
        }
        if (winFrom < winTo) {
          if (winFrom > p[gapStart - PIECE]) {
            push(winFrom, oldA, oldB);
            open = false;
          }
          gapStart -= open ? PIECE : 0;
          double b = (toSlope - fromSlope) / (to - from);
          push(winTo, fromSlope - b * from, b);
          open = true;
        }
      }
      if (end <= last) {
        if (end > p[gapStart - PIECE]) {
          push(end, oldA, oldB);
          open = false;
        }
        gapEnd += PIECE;
      }
      if (end >= last) {
        return before;
      }
      start = end;
    }
  }

  private void push(double end, double a, double b) {
    pieces[gapStart] = end;
    pieces[gapStart + 1] = a;
    pieces[gapStart + 2] = b;
    gapStart += PIECE;
  }

  private void grow() {
    double[] larger = new double[2 * pieces.length];
    int after = pieces.length - gapEnd;
    System.arraycopy(pieces, 0, larger, 0, gapStart);
    System.arraycopy(pieces, gapEnd, larger, larger.length - after, after);
    gapEnd = larger.length - after;
    pieces = larger;
  }
}
