package org.sightline.internal.sweep;

import java.util.List;

/**
 * The upper envelope of grid lines, as seen from the eye.
 *
 * <p>A point at X, Y of a {@link Perspective} that appears z above the eye is mapped to the
 * direction u = Y / (X + Y) and the slope s = z / (X + Y). Straight lines stay straight, so the
 * envelope is a chain of pieces s = a + b u, each for the directions above the end of the one
 * before, up to and with its own.
 *
 * <p>Whether a new line replaces an old one in some direction depends only on those two lines,
 * never on where the pieces happen to be cut. So every tiling builds the same horizon.
 */
final class Horizon {
  /** The slope where nothing is in the way. */
  static final double OPEN = -1e30;

  /** The width given to a single direction. Directions of cells differ by much more. */
  static final double TICK = 0x1p-50;

  // Lines closer than this count as one, which keeps a plane from splintering the chain.
  private static final double SAME = 1e-10;
  private static final int PIECE = 3;

  // End, a and b of each piece, with a gap where the work is. The first piece only has an end.
  private double[] pieces = new double[PIECE * 1024];
  private int left;
  private int right;

  /** Starts again from stretches made by {@link #stretch}, in order and not overlapping. */
  void reset(List<double[]> stretches) {
    int length = 2 * PIECE;
    for (double[] stretch : stretches) {
      length += stretch.length + PIECE;
    }
    if (pieces.length < 3 * length) {
      pieces = new double[PIECE * length];
    }
    left = 0;
    push(-1, OPEN, 0);
    for (double[] stretch : stretches) {
      if (stretch.length > 0) {
        if (stretch[0] > pieces[left - PIECE]) {
          push(stretch[0], OPEN, 0);
        }
        System.arraycopy(stretch, 1, pieces, left, stretch.length - 1);
        left += stretch.length - 1;
      }
    }
    right = pieces.length - PIECE;
    pieces[right] = 2;
    pieces[right + 1] = OPEN;
    pieces[right + 2] = 0;
  }

  /** The directions above one, up to and with another: the start, and then the pieces. */
  double[] stretch(double from, double to) {
    if (from >= to) {
      return Borders.NOTHING;
    }
    seek(from);
    int last = right;
    while (pieces[last] < to) {
      last += PIECE;
    }
    double[] stretch = new double[1 + last + PIECE - right];
    stretch[0] = from;
    System.arraycopy(pieces, right, stretch, 1, stretch.length - 1);
    stretch[stretch.length - PIECE] = to;
    return stretch;
  }

  /** The last direction of a stretch that is not empty. */
  static double end(double[] stretch) {
    return stretch[stretch.length - PIECE];
  }

  /** The slope in one direction. */
  double slope(double direction) {
    int low = direction > pieces[left - PIECE] ? right / PIECE : 1;
    int high = direction > pieces[left - PIECE] ? pieces.length / PIECE - 1 : left / PIECE - 1;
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

  /** The least slope between two directions, or any slope under the limit if there is one. */
  double floor(double from, double to, double limit) {
    seek(from);
    double[] p = pieces;
    double start = from;
    double least = Double.MAX_VALUE;
    for (int i = right; ; i += PIECE) {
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

  /** Moves the gap to just before the piece that holds the directions above the one given. */
  void seek(double direction) {
    double[] p = pieces;
    int l = left;
    int r = right;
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
    left = l;
    right = r;
  }

  /**
   * Raises the horizon to a line between two directions, the first of which the gap is at. It
   * leaves the gap at the second.
   *
   * @return the slope in the second direction before it was raised
   */
  double raise(double from, double fromSlope, double to, double toSlope) {
    // A line can add a piece for each that there is, and two more.
    if (2 * (right - left) < pieces.length + 4 * PIECE) {
      grow();
    }
    double[] p = pieces;
    double b = (toSlope - fromSlope) / (to - from);
    double a = fromSlope - b * from;
    // Whether the last piece before the gap is part of the new line.
    boolean open = false;
    for (double start = from; ; ) {
      double end = p[right];
      double oldA = p[right + 1];
      double oldB = p[right + 2];
      double before = oldA + oldB * to;
      double leadFrom = fromSlope - (oldA + oldB * from);
      double leadTo = toSlope - before;
      if (leadFrom > SAME || leadTo > SAME) {
        double winFrom = start;
        double winTo = end < to ? end : to;
        if (leadFrom < -SAME || leadTo < -SAME) {
          double crossing = from + (to - from) * (leadFrom / (leadFrom - leadTo));
          if (leadFrom < 0) {
            winFrom = Math.max(winFrom, crossing);
          } else {
            winTo = Math.min(winTo, crossing);
          }
        }
        if (winFrom < winTo) {
          if (winFrom > p[left - PIECE]) {
            push(winFrom, oldA, oldB);
            open = false;
          }
          left -= open ? PIECE : 0;
          push(winTo, a, b);
          open = true;
        }
      }
      if (end <= to) {
        if (end > p[left - PIECE]) {
          push(end, oldA, oldB);
          open = false;
        }
        right += PIECE;
      }
      if (end >= to) {
        return before;
      }
      start = end;
    }
  }

  private void push(double end, double a, double b) {
    pieces[left] = end;
    pieces[left + 1] = a;
    pieces[left + 2] = b;
    left += PIECE;
  }

  private void grow() {
    double[] larger = new double[2 * pieces.length];
    int after = pieces.length - right;
    System.arraycopy(pieces, 0, larger, 0, left);
    System.arraycopy(pieces, right, larger, larger.length - after, after);
    right = larger.length - after;
    pieces = larger;
  }
}
