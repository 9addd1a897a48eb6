package org.sightline.internal.analysis.survey;

/**
 * What one eye sees and measures of some cells of a tile. Cells are listed first, and then measured
 * in short loops without branches, which the compiler turns into vector code.
 */
final class Measurements {
  /** The runs of cells that the eye sees: the first index in the tile of each, and its end. */
  final int[] runs;

  int runsLength;

  /** The seen cells of which the eye may have a better view than any before, up to the count. */
  final int[] cells;

  /** The distance from the eye to each of those targets, in metres. */
  final double[] distances;

  /** The sine of the angle between the sightline and the surface. */
  final double[] sines;

  /** How large the object looks, in steradians. */
  final double[] solidAngles;

  int count;

  /** The eye's index. */
  int eye;

  private final double[] squares;
  private final double[] facings;
  private final double[] lengthSquares;
  private final double[] radiusSquares;

  Measurements(int capacity) {
    runs = new int[2 * capacity];
    cells = new int[capacity];
    distances = new double[capacity];
    sines = new double[capacity];
    solidAngles = new double[capacity];
    squares = new double[capacity];
    facings = new double[capacity];
    lengthSquares = new double[capacity];
    radiusSquares = new double[capacity];
  }

  void addRun(int from, int end) {
    runs[runsLength++] = from;
    runs[runsLength++] = end;
  }

  /**
   * Lists a cell to be measured.
   *
   * @param square the sightline's squared length
   * @param facing the dot product of the surface's normal and the line back to the eye
   * @param lengthSquare the square of the product of those two vectors' lengths
   * @param radiusSquare the object's squared radius
   */
  void add(int cell, double square, double facing, double lengthSquare, double radiusSquare) {
    cells[count] = cell;
    squares[count] = square;
    facings[count] = facing;
    lengthSquares[count] = lengthSquare;
    radiusSquares[count++] = radiusSquare;
  }

  /** Measures the cells that have been listed. */
  void measure() {
    measureDistances();
    measureSines();
    measureSolidAngles();
    mendNearCells();
  }

  void clear() {
    runsLength = 0;
    count = 0;
  }

  private void measureDistances() {
    for (int i = 0; i < count; i++) {
      distances[i] = Math.sqrt(squares[i]);
    }
  }

  private void measureSines() {
    for (int i = 0; i < count; i++) {
      sines[i] = facings[i] / Math.sqrt(lengthSquares[i]);
    }
  }

  private void measureSolidAngles() {
    for (int i = 0; i < count; i++) {
      solidAngles[i] = SolidAngle.fromAfar(squares[i], radiusSquares[i], sines[i]);
    }
  }

  private void mendNearCells() {
    for (int i = 0; i < count; i++) {
      if (squares[i] <= SolidAngle.FAR_SQUARE * radiusSquares[i]) {
        sines[i] = squares[i] == 0 ? 1 : sines[i];
        solidAngles[i] = SolidAngle.of(squares[i], radiusSquares[i], sines[i]);
      }
    }
  }
}
