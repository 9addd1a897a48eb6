package org.sightline.internal.grid;

/**
 * How far, and which way, the centres of a grid's cells are from that of one cell, the origin.
 * Cells are given by how many columns east and rows south of it they are. Lengths are metres on the
 * ground.
 */
public interface Offsets {
  /** A horizontal vector. */
  record Vector(double east, double north) {}

  /** The squared distance. */
  double square(int columns, int rows);

  /**
   * A lower bound on the squared distance of the cells that are at least so many columns and rows
   * away, on that side. It never falls as the columns or rows grow.
   *
   * @param within holds all the cells in question, and is counted from the origin
   */
  double leastSquare(int columns, int rows, Window within);

  /** The way to a cell as it leaves the origin, with the length of the distance. */
  Vector leaving(int columns, int rows);

  /**
   * The same ways to a run of cells in one row, but as they arrive there, where north may be
   * another direction. They are put at the start of the two arrays.
   */
  void arriving(int firstColumns, int rows, int count, double[] east, double[] south);

  /** A box, counted from the origin, that holds it and the centres within a radius and a sector. */
  Window box(double radius, Sector sector);
}
