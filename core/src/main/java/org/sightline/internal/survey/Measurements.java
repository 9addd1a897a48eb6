package org.sightline.internal.survey;

import org.sightline.internal.observer.EyeGeometry;

/**
 * What one eye measures of some cells of a tile. The arrays are filled up to the count. The cells
 * are listed first, and then measured in short loops without branches, which the compiler turns
 * into vector code.
 */
final class Measurements {
  /** Each cell's index in the tile. */
  final int[] cells;

  /** The distance from the eye to each target, in metres. */
  final double[] distances;

  /** The sine of the angle between the sightline and the surface. */
  final double[] sines;

  /** How large the object looks, in steradians. */
  final double[] solidAngles;

  int count;

  /** The eye's index. */
  int eye;

  // The sightline to each cell, toward the cell's own east and south and upward, and its squared
  // length.
  private final double[] easts;
  private final double[] souths;
  private final double[] rises;
  private final double[] squares;

  // The surface's slopes, and the square of the object's radius.
  private final double[] eastSlopes;
  private final double[] southSlopes;
  private final double[] radiusSquares;

  Measurements(int capacity) {
    cells = new int[capacity];
    distances = new double[capacity];
    sines = new double[capacity];
    solidAngles = new double[capacity];
    easts = new double[capacity];
    souths = new double[capacity];
    rises = new double[capacity];
    squares = new double[capacity];
    eastSlopes = new double[capacity];
    southSlopes = new double[capacity];
    radiusSquares = new double[capacity];
  }

  /**
   * Lists a cell.
   *
   * @param above the elevation of its ground less that of the eye
   */
  void add(
      int cell,
      double east,
      double south,
      double above,
      double eastSlope,
      double southSlope,
      double radiusSquare) {
    cells[count] = cell;
    easts[count] = east;
    souths[count] = south;
    rises[count] = above;
    eastSlopes[count] = eastSlope;
    southSlopes[count] = southSlope;
    radiusSquares[count++] = radiusSquare;
  }

  /** Measures the cells that have been listed. */
  void measure(EyeGeometry geometry) {
    eye = geometry.eye().getIndex();
    measureDistances(geometry.curvature(), geometry.eye().getTargetHeight());
    tiltAway(eastSlopes, easts, 2 * geometry.curvature());
    tiltAway(southSlopes, souths, 2 * geometry.curvature());
    measureSines();
    measureSolidAngles();
    mendNearCells();
  }

  private void measureDistances(double curvature, double targetHeight) {
    for (int i = 0; i < count; i++) {
      double flatSquare = easts[i] * easts[i] + souths[i] * souths[i];
      double rise = rises[i] - curvature * flatSquare + targetHeight;
      double square = flatSquare + rise * rise;
      rises[i] = rise;
      squares[i] = square;
      distances[i] = Math.sqrt(square);
    }
  }

  /** The surface tilts away from the eye as it falls with the curvature. */
  private void tiltAway(double[] slopes, double[] lengths, double perMetre) {
    for (int i = 0; i < count; i++) {
      slopes[i] -= perMetre * lengths[i];
    }
  }

  private void measureSines() {
    for (int i = 0; i < count; i++) {
      double facing = easts[i] * eastSlopes[i] + souths[i] * southSlopes[i] - rises[i];
      double normalSquare = 1 + eastSlopes[i] * eastSlopes[i] + southSlopes[i] * southSlopes[i];
      sines[i] = facing / Math.sqrt(squares[i] * normalSquare);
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
