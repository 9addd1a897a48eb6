package org.sightline.internal.trace;

import java.util.Arrays;

/**
 * All crossings of a path, in order, as {@link Crossings#add} describes them. One over a centre may
 * be there twice. It can be filled again, so that a million paths need not each have new arrays.
 */
public final class Profile {
  private int size;
  private double[] along = {};
  private double[] column = {};
  private double[] row = {};
  private double[] ground = {};
  private double[] surface = {};

  /** Sets the number of crossings, and keeps those that it has. */
  void resize(int count) {
    size = count;
    if (count > along.length) {
      along = Arrays.copyOf(along, 2 * count);
      column = Arrays.copyOf(column, 2 * count);
      row = Arrays.copyOf(row, 2 * count);
      ground = Arrays.copyOf(ground, 2 * count);
      surface = Arrays.copyOf(surface, 2 * count);
    }
  }

  void set(int i, double share, double atColumn, double atRow, double bare, double opaque) {
    along[i] = share;
    column[i] = atColumn;
    row[i] = atRow;
    ground[i] = bare;
    surface[i] = opaque;
  }

  /** Adds a crossing at the end. */
  public void append(double share, double atColumn, double atRow, double bare, double opaque) {
    resize(size + 1);
    set(size - 1, share, atColumn, atRow, bare, opaque);
  }

  /** Gives every crossing, whatever the taker would ignore. */
  public void giveTo(Crossings crossings) {
    for (int i = 0; i < size; i++) {
      crossings.add(along[i], column[i], row[i], ground[i], surface[i]);
    }
  }

  /** Drops the crossings whose lines end on a void. */
  public void removeVoids() {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (!Double.isNaN(surface[i])) {
        set(kept++, along[i], column[i], row[i], ground[i], surface[i]);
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
