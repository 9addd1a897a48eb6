package org.sightline.internal.kernel.sweep;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Keeps the {@link RingCells} of the fields that a sweep used last, so that all eyes in a tile
 * share them. The next tile's copies reuse the arrays.
 */
final class RingCache {
  // The ground and the blocking surface, each by rows and by columns.
  private static final int MAX_COPIES = 4;

  // The copy that was used last is at the end.
  private final List<RingCells> copies = new ArrayList<>();
  private final Deque<float[]> spareSlabs = new ArrayDeque<>();

  RingCells of(Relief relief, boolean ringsAreColumns) {
    for (int i = 0; i < copies.size(); i++) {
      if (copies.get(i).isOf(relief, ringsAreColumns)) {
        copies.add(copies.remove(i));
        return copies.get(copies.size() - 1);
      }
    }
    if (copies.size() == MAX_COPIES) {
      copies.remove(0).releaseSlabs();
    }
    RingCells copy = new RingCells(relief, ringsAreColumns, spareSlabs);
    copies.add(copy);
    return copy;
  }
}
