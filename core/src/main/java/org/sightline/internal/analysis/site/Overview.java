package org.sightline.internal.analysis.site;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.terrain.Mask;
import org.sightline.internal.model.terrain.TerrainReader;

/** A coarse copy of the whole terrain and its demand, for estimating candidates' viewsheds. */
final class Overview {
  private static final int MAX_PIXELS = 1 << 19;

  // Each overview pixel is 2^shift grid cells wide and high.
  private final int shift;
  private final Window pixels;
  private final float[] heights;
  private final boolean everywhere;
  private final float[] amounts;
  private final Map<Window, Integer> inMask = new ConcurrentHashMap<>();

  /** Builds the overview in one pass over the whole grid. */
  Overview(TerrainReader terrain, Mask mask, Demand demand) {
    Window all = terrain.grid().bounds();
    int halvings = 0;
    // An overview pixel is never larger than a block of the grid, which one thread reads, so
    // threads that read different blocks never write to the same pixel.
    while (all.inSquaresOf(1 << halvings).area() > MAX_PIXELS && 1 << halvings < BlockCells.SIDE) {
      halvings++;
    }
    shift = halvings;
    pixels = all.inSquaresOf(1 << shift);
    heights = new float[pixels.cells()];
    everywhere = demand.isEverywhere();
    amounts = new float[everywhere ? 0 : heights.length];
    terrain.readConcurrently(
        all.split(BlockCells.SIDE),
        block -> {
          Field surface = terrain.surface(block);
          BitSet inside = mask.cells(block);
          inside.andNot(surface.voids(block));
          inMask.put(block, inside.cardinality());
          sample(surface);
          surface.recycle();
          if (!everywhere) {
            addUp(block, demand.read(block));
          }
        });
  }

  private void sample(Field surface) {
    for (Window pixel : surface.window().split(1 << shift)) {
      heights[pixelOf(pixel.column(), pixel.row())] =
          surface.at(pixel.column() + pixel.width() / 2, pixel.row() + pixel.height() / 2);
    }
  }

  private void addUp(Window block, double[] cells) {
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] > 0) {
        amounts[pixelOf(block.columnOf(cell), block.rowOf(cell))] +=
            Math.max(Float.MIN_NORMAL, (float) cells[cell]);
      }
    }
  }

  private int pixelOf(int column, int row) {
    return pixels.index(column >> shift, row >> shift);
  }

  /** Returns the number of cells in a block that are inside the mask and are not voids. */
  int cellsInMask(Window block) {
    return inMask.getOrDefault(block, 0);
  }

  /** Returns the elevation of the overview pixel that contains a cell, or NaN outside the grid. */
  float height(int column, int row) {
    return pixels.contains(column >> shift, row >> shift)
        ? heights[pixelOf(column, row)]
        : Float.NaN;
  }

  /**
   * Returns a value proportional to the demand in the overview pixel that contains a cell. The cell
   * must be one for which {@link #height} is not NaN.
   */
  float demand(int column, int row) {
    return everywhere ? 1 : amounts[pixelOf(column, row)];
  }

  boolean hasDemandIn(Window cells) {
    Window near = cells.inSquaresOf(1 << shift).intersection(pixels);
    return everywhere
        || IntStream.range(near.row(), near.endRow())
            .anyMatch(
                row ->
                    IntStream.range(near.column(), near.endColumn())
                        .anyMatch(column -> amounts[pixels.index(column, row)] > 0));
  }
}
