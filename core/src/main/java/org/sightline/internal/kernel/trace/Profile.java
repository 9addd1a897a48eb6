package org.sightline.internal.kernel.trace;

import java.util.Arrays;
import org.sightline.internal.base.grid.Cell;

/**
 * All crossings of a path, in order, as {@link Crossings#add} describes them. One over a centre may
 * be there twice. It can be filled again, so that a million paths need not each have new arrays.
 */
public final class Profile {
  private int size;
  private double[] along = {};
  private double[] ground = {};
  private double[] surface = {};
  // A straight path's crossings lie at their shares of it. Only a curved one's places are kept.
  private boolean curved = true;
  private Cell start = new Cell(0, 0);
  private Cell end = start;
  private double[] column = {};
  private double[] row = {};

  /** Makes room for the crossings of a straight path, which must then all be {@link #set}. */
  void beginStraight(Cell from, Cell to) {
    curved = false;
    start = from;
    end = to;
    resize(
        Math.max(0, Math.abs(to.column() - from.column()) - 1)
            + Math.max(0, Math.abs(to.row() - from.row()) - 1));
  }

  /** Empties it for a path whose crossings are {@linkplain #append appended}. */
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

  /** Adds a crossing at the end of a new profile, or of a curved one. */
  public void append(double share, double atColumn, double atRow, double bare, double opaque) {
    resize(size + 1);
    set(size - 1, share, bare, opaque);
    column[size - 1] = atColumn;
    row[size - 1] = atRow;
  }

  /** Gives every crossing, whatever the taker would ignore. */
  public void giveTo(Crossings crossings) {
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

  /** Drops the crossings whose lines end on a void. */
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
