package org.sightline.internal.analysis.permeability;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Noise;
import org.sightline.internal.base.grid.Window;

/**
 * One realization of a DEM's error: a Gaussian random field with correlation exp(-(d / L)^2)
 * between cells a distance d apart. It is made by smoothing white noise along rows and then
 * columns. The noise lies on a lattice at a fixed position on the grid, so a cell's error does not
 * depend on which window is read.
 */
final class ErrorField {
  private final Grid grid;
  private final Noise noise;
  private final double deviation;
  private final double length;
  private final Cell anchor;
  private final Axis down;

  /**
   * Creates the error field that is generated from {@code noise}.
   *
   * @param deviation the error's standard deviation, in metres
   * @param length the correlation length L, in metres
   */
  ErrorField(Grid grid, double deviation, double length, Noise noise) {
    this.grid = grid;
    this.deviation = deviation;
    this.length = length;
    this.noise = noise;
    anchor = grid.anchor();
    // The lattice needs the same row spacing at all latitudes, so the cell height at the grid's
    // anchor row is used.
    down = Axis.of(length / grid.cellHeight(-anchor.row()));
  }

  /**
   * The lattice of white noise along one axis of the grid. It has a node every {@code spacing}
   * cells, and each cell's error is a weighted sum of the {@code reach} nodes on either side.
   */
  private record Axis(double lengthInCells, int spacing, int reach) {
    static Axis of(double lengthInCells) {
      int spacing = (int) Math.max(1, Math.min(1e8, lengthInCells / 3));
      return new Axis(
          lengthInCells, spacing, (int) Math.ceil(Math.min(12, 2 * lengthInCells / spacing)));
    }

    int firstNode(int cell) {
      return Math.floorDiv(cell, spacing) - reach;
    }

    /**
     * Returns the smoothing weights of the nodes around a cell, starting at {@link #firstNode}.
     * Their squares add up to 1, so every cell has the same standard deviation.
     */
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

  /** Returns the errors in metres, given each cell's standard deviation by index in the window. */
  Field read(Window window, IntToDoubleFunction deviations) {
    Window cells = window.shifted(anchor.column(), anchor.row());
    int firstRow = down.firstNode(cells.row());
    double[][] smoothed =
        new double[down.firstNode(cells.endRow()) - firstRow + 2 * down.reach + 1][];
    Arrays.setAll(smoothed, j -> smoothedAlong(firstRow + j, cells));
    float[] errors = new float[window.cells()];
    for (int j = 0; j < window.height(); j++) {
      Axis own = new Axis(length / grid.cellHeight(window.row() + j), down.spacing, down.reach);
      double[] taps = own.weights(cells.row() + j);
      double[] sums = new double[window.width()];
      for (int tap = 0; tap < taps.length; tap++) {
        double[] line = smoothed[down.firstNode(cells.row() + j) - firstRow + tap];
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

  /**
   * Returns one row of the noise lattice, smoothed horizontally onto the columns of {@code cells}.
   * The smoothing uses the cell width at that row.
   */
  private double[] smoothedAlong(int nodeRow, Window cells) {
    Axis across = Axis.of(length / grid.cellWidth(nodeRow * down.spacing - anchor.row()));
    int firstColumn = across.firstNode(cells.column());
    double[] white =
        new double[across.firstNode(cells.endColumn()) - firstColumn + 2 * across.reach + 1];
    Arrays.setAll(white, i -> noise.at(firstColumn + i, nodeRow).gaussian());
    // Cells at the same offset from a node have the same weights, so one period is computed.
    double[][] weights = new double[Math.min(cells.width(), across.spacing)][];
    Arrays.setAll(weights, i -> across.weights(cells.column() + i));
    double[] smoothed = new double[cells.width()];
    for (int i = 0; i < smoothed.length; i++) {
      int start = across.firstNode(cells.column() + i) - firstColumn;
      double[] taps = weights[i % weights.length];
      for (int tap = 0; tap < taps.length; tap++) {
        smoothed[i] += taps[tap] * white[start + tap];
      }
    }
    return smoothed;
  }
}
