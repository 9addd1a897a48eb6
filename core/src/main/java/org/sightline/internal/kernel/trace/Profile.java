package org.sightline.internal.kernel.trace;

import java.util.Arrays;
import org.sightline.internal.base.grid.Cell;

/**
 * The terrain profile of a path: all of its crossings of grid lines, in order, with the values
 * described at {@link Crossings#add}. A crossing exactly over a cell centre may appear twice. A
 * profile can be refilled, so that many paths can reuse its arrays.
 */
public final class Profile {
  private int size;
  private double[] along = {};
  private double[] ground = {};
  private double[] surface = {};
  // Columns and rows are stored only for a curved path. For a straight path they are interpolated
  // between its start and end.
  private boolean curved = true;
  private Cell start = new Cell(0, 0);
  private Cell end = start;
  private double[] column = {};
  private double[] row = {};

  /** Resizes this profile for a straight path. The caller must then {@link #set} every crossing. */
  void beginStraight(Cell from, Cell to) {
    curved = false;
    start = from;
    end = to;
    resize(
        Math.max(0, Math.abs(to.column() - from.column()) - 1)
            + Math.max(0, Math.abs(to.row() - from.row()) - 1));
  }

  /** Clears this profile for a curved path. The caller must then {@link #append} its crossings. */
  void beginCurved() {
    curved = true;
    size = 0;
  }

  private void resize(int count) {
    size = count;
    if (count > along.length) {
      along = Arrays.copyOf(along, 2 * count);
      ground = Arrays.copyOf(ground, 2 * count);
      surface = Arrays.copyOf(surface, 2 * count);
      column = Arrays.copyOf(column, 2 * count);
      row = Arrays.copyOf(row, 2 * count);
    }
  }

  void set(int i, double share, double bare, double opaque) {
    along[i] = share;
    ground[i] = bare;
    surface[i] = opaque;
  }

  /** Appends a crossing. The profile must be new, or have been cleared by {@link #beginCurved}. */
  public void append(double share, double atColumn, double atRow, double bare, double opaque) {
    resize(size + 1);
    set(size - 1, share, bare, opaque);
    column[size - 1] = atColumn;
    row[size - 1] = atRow;
  }

  /** Passes every crossing to {@code crossings}, without consulting {@link Crossings#ignores}. */
  public void reportTo(Crossings crossings) {
    double columns = end.column() - start.column();
    double rows = end.row() - start.row();
    for (int i = 0; i < size; i++) {
      crossings.add(
          along[i],
          curved ? column[i] : start.column() + along[i] * columns,
          curved ? row[i] : start.row() + along[i] * rows,
          ground[i],
          surface[i]);
    }
  }

  /** Removes the crossings whose surface elevation is unknown because of a void. */
  public void removeVoids() {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (!Double.isNaN(surface[i])) {
        column[kept] = column[i];
        row[kept] = row[i];
        set(kept++, along[i], ground[i], surface[i]);
      }
    }
    size = kept;
  }

  public int size() {
    return size;
  }

  public double along(int i) {
    return along[i];
  }

  public double ground(int i) {
    return ground[i];
  }

  public double surface(int i) {
    return surface[i];
  }
}
