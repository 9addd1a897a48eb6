package org.sightline.internal.base.grid;

/**
 * How far, and which way, the centres of a grid's cells are from that of one cell, the origin.
 * Cells are given by how many columns east and rows south of it they are. Lengths are metres on the
 * ground.
 */
public interface Offsets {
  /** A horizontal vector. */
  record Vector(double east, double north) {}

  /** Returns the squared distance to a cell, in square metres. */
  double square(int columns, int rows);

  /**
   * Returns a lower bound on the squared distance to any cell that is at least {@code columns} and
   * {@code rows} away, on the same side of the origin. It never falls as they grow.
   *
   * @param within holds all the cells in question, and is counted from the origin
   */
  double leastSquare(int columns, int rows, Window within);

  /**
   * Returns a vector that points as the path to a cell leaves the origin, and is as long as the
   * distance.
   */
  Vector leaving(int columns, int rows);

  /**
   * Gives the vectors of {@link #leaving} for {@code count} consecutive cells of one row, but
   * pointing as the paths arrive there, where north may be another direction. Their east and south
   * parts are written to the start of the two arrays.
   */
  void arriving(int firstColumns, int rows, int count, double[] east, double[] south);

  /**
   * Returns a box, counted from the origin, that holds the origin and every centre within a radius
   * and a sector.
   */
  Window box(double radius, Sector sector);
}
