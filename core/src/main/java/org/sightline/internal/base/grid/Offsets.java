package org.sightline.internal.base.grid;

/**
 * Distances and directions from the centre of one cell, the origin, to other cell centres. A cell
 * is identified by its offset in columns east and rows south of the origin. Lengths are in metres
 * on the ground.
 */
public interface Offsets {
  /** A horizontal vector. */
  record Vector(double east, double north) {}

  /** Returns the squared distance to a cell, in square metres. */
  double square(int columns, int rows);

  /**
   * Returns a lower bound on the squared distance to any cell that is at least {@code columns} and
   * {@code rows} away, on the same side of the origin. The bound never decreases with distance.
   *
   * @param within a window, relative to the origin, that contains all the cells to consider
   */
  double minSquare(int columns, int rows, Window within);

  /** Returns the direction in which the path to a cell leaves the origin, scaled to its length. */
  Vector leaving(int columns, int rows);

  /**
   * Computes a vector for each of {@code count} consecutive cells in a row, with the direction in
   * which the path from the origin arrives at the cell, and with the path's length. Directions are
   * relative to each cell's own north. The components are written to {@code east} and {@code
   * south}, starting at index 0.
   */
  void arriving(int firstColumns, int rows, int count, double[] east, double[] south);

  /**
   * Returns a window, relative to the origin, that contains the origin and every cell centre within
   * both {@code radius} and {@code sector}.
   */
  Window box(double radius, Sector sector);
}
