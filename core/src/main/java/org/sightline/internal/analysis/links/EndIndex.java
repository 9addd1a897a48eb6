package org.sightline.internal.analysis.links;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.BinarySearch;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.Reach;
import org.sightline.internal.wire.Eye;

/**
 * A spatial index that finds the link ends that may be within an observer's radius. The ends are
 * grouped in bands of rows, and sorted by column within each band.
 */
final class EndIndex {
  // A sort key packs a link end's band of rows, grid column and list index into a long. These are
  // the numbers of bits for the index and the column.
  private static final int INDEX_BITS = 22;
  private static final int COLUMN_BITS = 24;
  private static final int MAX_BANDS = 1 << 16;
  private static final int BANDS_PER_RADIUS = 16;

  private final Grid grid;
  private final Window box;
  private final int bandHeight;
  private final long[] keys;

  /** A callback for a range of positions in the sorted keys. The end is exclusive. */
  private interface Ranges {
    void accept(int from, int end);
  }

  /** Builds the index, with a band height that suits searches of about {@code radius} metres. */
  EndIndex(List<End> ends, Grid grid, double radius) {
    this.grid = grid;
    box = boxAround(ends);
    double rows = Math.min(box.height(), radius / grid.typicalCellHeight() / BANDS_PER_RADIUS);
    bandHeight = Math.max(box.height() / MAX_BANDS + 1, (int) rows);
    keys = new long[ends.size()];
    Arrays.setAll(
        keys, i -> key(bandOf(ends.get(i).cell().row()), ends.get(i).cell().column()) + i);
    Arrays.sort(keys);
  }

  static Window boxAround(List<End> ends) {
    return Window.around(ends, end -> Window.ofCell(end.cell().column(), end.cell().row()));
  }

  private int bandOf(int row) {
    return (row - box.row()) / bandHeight;
  }

  private long key(int band, int column) {
    return (((long) band << COLUMN_BITS) + column - box.column()) << INDEX_BITS;
  }

  /** Quickly counts the link ends within an observer's radius, and possibly a few beyond it. */
  long count(Eye eye) {
    long[] count = {0};
    search(eye, (from, end) -> count[0] += end - from);
    return count[0];
  }

  /**
   * Returns the sorted indexes of all ends within an observer's radius and azimuths, and possibly
   * of a few outside them. Only indexes from {@code first} (inclusive) to {@code end} (exclusive)
   * are returned.
   */
  int[] near(Eye eye, int first, int end) {
    IntStream.Builder found = IntStream.builder();
    search(
        eye,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int index = (int) (keys[i] & ((1 << INDEX_BITS) - 1));
            if (index >= first && index < end) {
              found.add(index);
            }
          }
        });
    int[] indexes = found.build().toArray();
    Arrays.sort(indexes);
    return indexes;
  }

  private void search(Eye eye, Ranges ranges) {
    Window cells = Reach.box(eye, grid).intersection(box);
    if (cells.isEmpty()) {
      return;
    }
    Reach reach = new Reach(eye, grid);
    Window around = cells.shifted(-eye.getColumn(), -eye.getRow());
    int widest = Math.max(-around.column(), around.endColumn());
    for (int band = bandOf(cells.row()); band <= bandOf(cells.endRow() - 1); band++) {
      int top = box.row() + band * bandHeight;
      int rows = Reach.gap(eye.getRow(), top, top + bandHeight);
      int half =
          BinarySearch.lastMatch(
              0,
              widest,
              columns -> reach.offsets().minSquare(columns, rows, around) <= reach.outerSquare());
      int west = Math.max(cells.column(), eye.getColumn() - half);
      int east = Math.min(cells.endColumn(), eye.getColumn() + half + 1);
      if (west < east) {
        ranges.accept(position(key(band, west)), position(key(band, east)));
      }
    }
  }

  private int position(long key) {
    int found = Arrays.binarySearch(keys, key);
    return found < 0 ? -found - 1 : found;
  }
}
