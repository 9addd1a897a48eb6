package org.sightline.internal.output.zones;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.cog.Raster;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.proto.Layer;

/** The cells of one window, in the form in which they are added to the zones that hold them. */
final class MeasuredCells {
  // The bits of a cell's state. A cell without terrain, or outside the region, has none.
  private static final int LAND = 1;
  private static final int VISIBLE = 2;
  private static final int GAINED = 4;
  private static final int LOST = 8;

  private final Window window;
  private final byte[] states;

  // Each summarized layer's values, with NaN for nodata, and which of those layers hold integers.
  private final List<float[]> layers = new ArrayList<>();
  private final BitSet integerLayers = new BitSet();

  private double[] weights = {};
  private final Map<Integer, BitSet> masks = new TreeMap<>();

  /** Starts with nothing visible. Only the cells in {@code land} count. */
  MeasuredCells(Window window, BitSet land) {
    this.window = window;
    states = new byte[window.cells()];
    window.forEachRun(
        land, (cell, column, row, count) -> Arrays.fill(states, cell, cell + count, (byte) LAND));
  }

  /** Adds the window's rasters of an analysis's layers, the main layer first. */
  void addLayers(List<Raster> rasters) {
    float[] main = rasters.get(0).toFloats();
    mark(main, VISIBLE, 0);
    for (int i = 0; i < rasters.size(); i++) {
      Layer layer = rasters.get(i).layer();
      if (ZoneTally.summarizes(layer)) {
        integerLayers.set(layers.size(), Layers.holdsIntegers(layer));
        layers.add(i == 0 ? main : rasters.get(i).toFloats());
      }
    }
  }

  /** Adds the window's raster of the change since the previous run. */
  void addChange(Raster change) {
    mark(change.toFloats(), GAINED, LOST);
  }

  private void mark(float[] values, int ifPositive, int ifNegative) {
    for (int cell = 0; cell < states.length; cell++) {
      if (states[cell] != 0) {
        states[cell] |= (byte) (values[cell] > 0 ? ifPositive : values[cell] < 0 ? ifNegative : 0);
      }
    }
  }

  void addWeights(double[] amounts) {
    weights = amounts;
  }

  /** Adds the cells that are visible for one member of a {@link ZoneBreakdown}. */
  void addMask(int member, BitSet cells) {
    masks.put(member, cells);
  }

  /**
   * Adds one row's cells of {@code block} to a zone, in which each of them has the size {@code
   * each}.
   */
  void addRow(Window block, int row, long each, ZoneTally zone) {
    int from = window.index(block.column(), row);
    int end = from + block.width();
    addStates(from, end, each, zone);
    for (int layer = 0; layer < layers.size(); layer++) {
      addValues(layers.get(layer), integerLayers.get(layer), from, end, each, zone.layers[layer]);
    }
    if (weights.length > 0) {
      addAmounts(from, end, zone);
    }
    for (Map.Entry<Integer, BitSet> mask : masks.entrySet()) {
      int count = mask.getValue().get(from, end).cardinality();
      if (count > 0) {
        zone.visibleByMember.merge(mask.getKey(), each * count, Long::sum);
      }
    }
  }

  private void addStates(int from, int end, long each, ZoneTally zone) {
    int land = 0;
    int visible = 0;
    int gained = 0;
    int lost = 0;
    for (int cell = from; cell < end; cell++) {
      land += states[cell] & LAND;
      visible += states[cell] & VISIBLE;
      gained += states[cell] & GAINED;
      lost += states[cell] & LOST;
    }
    zone.size += each * (land / LAND);
    zone.visible += each * (visible / VISIBLE);
    zone.gained += each * (gained / GAINED);
    zone.lost += each * (lost / LOST);
  }

  private static void addValues(
      float[] values, boolean areIntegers, int from, int end, long each, ZoneTally.LayerSums sums) {
    int count = 0;
    float maximum = sums.maximum;
    // Counts add up without rounding, so a whole row of them can be one term of the sum.
    double integers = 0;
    for (int cell = from; cell < end; cell++) {
      float value = values[cell];
      if (!Float.isNaN(value)) {
        count++;
        maximum = Math.max(maximum, value);
        if (areIntegers) {
          integers += value;
        } else {
          sums.weighted.add(value * (double) each);
        }
      }
    }
    sums.weighted.add(integers * (double) each);
    sums.size += each * count;
    sums.maximum = maximum;
  }

  private void addAmounts(int from, int end, ZoneTally zone) {
    for (int cell = from; cell < end; cell++) {
      if (states[cell] != 0 && weights[cell] > 0) {
        zone.weight.add(weights[cell]);
        if ((states[cell] & VISIBLE) != 0) {
          zone.visibleWeight.add(weights[cell]);
        }
      }
    }
  }
}
