package org.sightline.internal.vegetation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.sightline.internal.grid.Field;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.grid.Noise;
import org.sightline.internal.grid.Window;

/**
 * One realization of a DEM's error: Gaussian, with the correlation exp(-(d / L)^2) between cells a
 * distance d apart. It is white noise on a lattice that is fixed to the grid, smoothed along rows
 * and then columns, so a cell's value does not depend on the window.
 */
final class ErrorField {
  private final Noise noise;

  private final double deviation;
  private final Axis across;
  private final Axis down;

  /** Takes the deviation and the correlation length L in metres. */
  ErrorField(Grid grid, double deviation, double length, Noise noise) {
    this.deviation = deviation;
    this.noise = noise;
    across = Axis.of(length / grid.cellWidth());
    down = Axis.of(length / grid.cellHeight());
  }

  /** Nodes lie every so many cells, and a cell is smoothed from so many on either side. */
  private record Axis(double lengthInCells, int spacing, int reach) {
    static Axis of(double lengthInCells) {
      int spacing = (int) Math.max(1, Math.min(1e8, lengthInCells / 3));
      return new Axis(
          lengthInCells, spacing, (int) Math.ceil(Math.min(12, 2 * lengthInCells / spacing)));
    }

    int firstNode(int cell) {
      return Math.floorDiv(cell, spacing) - reach;
    }

    /** Their squares add up to 1, so every cell has the same deviation. */
    double[] weights(int cell) {
      double[] weights = new double[2 * reach + 1];
      double squares = 0;
      for (int i = 0; i < weights.length; i++) {
        double offset = (double) (firstNode(cell) + i) * spacing - cell;
        double lengths = offset == 0 ? 0 : offset / lengthInCells;
        weights[i] = StrictMath.exp(-2 * lengths * lengths);
        squares += weights[i] * weights[i];
      }
      for (int i = 0; i < weights.length; i++) {
        weights[i] /= Math.sqrt(squares);
      }
      return weights;
    }
  }

  Field read(Window window) {
    return read(window, cell -> deviation);
  }

  /** With a deviation of its own for each cell, by its index in the window. */
  Field read(Window window, IntToDoubleFunction deviations) {
    int firstColumn = across.firstNode(window.column());
    int firstRow = down.firstNode(window.row());
    double[] white =
        new double[across.firstNode(window.endColumn()) - firstColumn + 2 * across.reach + 1];
    double[][] weights = new double[window.width()][];
    Arrays.setAll(weights, i -> across.weights(window.column() + i));
    double[][] smoothed =
        new double[down.firstNode(window.endRow()) - firstRow + 2 * down.reach + 1][];
    for (int j = 0; j < smoothed.length; j++) {
      for (int i = 0; i < white.length; i++) {
        white[i] = noise.at(firstColumn + i, firstRow + j).gaussian();
      }
      smoothed[j] = new double[window.width()];
      for (int i = 0; i < window.width(); i++) {
        int start = across.firstNode(window.column() + i) - firstColumn;
        for (int tap = 0; tap < weights[i].length; tap++) {
          smoothed[j][i] += weights[i][tap] * white[start + tap];
        }
      }
    }
    float[] errors = new float[window.cells()];
    for (int j = 0; j < window.height(); j++) {
      double[] taps = down.weights(window.row() + j);
      double[] sums = new double[window.width()];
      for (int tap = 0; tap < taps.length; tap++) {
        double[] line = smoothed[down.firstNode(window.row() + j) - firstRow + tap];
        for (int i = 0; i < sums.length; i++) {
          sums[i] += taps[tap] * line[i];
        }
      }
      for (int i = 0; i < sums.length; i++) {
        errors[j * sums.length + i] =
            (float) (deviations.applyAsDouble(j * sums.length + i) * sums[i]);
      }
    }
    return new Field(window, errors);
  }
}
