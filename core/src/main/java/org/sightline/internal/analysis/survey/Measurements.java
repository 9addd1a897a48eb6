package org.sightline.internal.analysis.survey;

/**
 * A reusable batch of the distances, view angles and solid angles from one observer to some cells
 * of a tile. Cells are added first, and then measured in short branch-free loops that the JIT
 * compiler vectorizes.
 */
final class Measurements {
  /** The runs of visible cells, as pairs of start and exclusive end indexes in the tile. */
  final int[] runs;

  int runsLength;

  /**
   * The indexes of the visible cells to measure, which are those where this observer may have the
   * best view so far. Only the first {@link #count} entries are valid.
   */
  final int[] cells;

  /** The distance in metres from the eye to the target in each of {@link #cells}. */
  final double[] distances;

  /** For each cell, the sine of the angle between the line of sight and the surface. */
  final double[] sines;

  /** For each cell, the solid angle in steradians of the object sought, a disc lying on it. */
  final double[] solidAngles;

  int count;

  /** The index of the observer that these measurements belong to. */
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
   * Adds a cell to the batch, to be measured later.
   *
   * @param square the squared length of the line of sight
   * @param facing the dot product of the surface's normal and the vector from the cell to the eye
   * @param lengthSquare the square of the product of those two vectors' lengths
   * @param radiusSquare the squared radius of the object sought, a disc lying on the cell
   */
  void add(int cell, double square, double facing, double lengthSquare, double radiusSquare) {
    cells[count] = cell;
    squares[count] = square;
    facings[count] = facing;
    lengthSquares[count] = lengthSquare;
    radiusSquares[count++] = radiusSquare;
  }

  /** Computes the distance, sine and solid angle of every cell in the batch. */
  void measure() {
    measureDistances();
    measureSines();
    measureSolidAngles();
    correctNearCells();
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
      solidAngles[i] = SolidAngle.unclamped(squares[i], radiusSquares[i], sines[i]);
    }
  }

  private void correctNearCells() {
    for (int i = 0; i < count; i++) {
      if (squares[i] <= SolidAngle.FAR_SQUARE * radiusSquares[i]) {
        sines[i] = squares[i] == 0 ? 1 : sines[i];
        solidAngles[i] = SolidAngle.of(squares[i], radiusSquares[i], sines[i]);
      }
    }
  }
}
