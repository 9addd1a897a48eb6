package org.sightline.internal.app.memory;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.CellAreas;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.kernel.sweep.EyeTasks;
import org.sightline.internal.kernel.sweep.View;
import org.sightline.internal.kernel.sweep.Wavefront;
import org.sightline.internal.model.observer.PendingEyes;
import org.sightline.internal.wire.Task;

/** The cells that one eye reaches and sees, as at most two bits for each. */
public final class SeenCells {
  // Tiles are the cache's blocks, which then need no copying.
  private static final int SIDE = SurfaceCache.SIDE;
  private static final BitSet ALL = allCells();
  private static final BitSet NONE = new BitSet();
  private static final int BYTES_PER_SET = SIDE * SIDE / Byte.SIZE;
  // What a sweep holds for each tile, before it has any cell of it.
  private static final int BYTES_PER_TILE = 300;

  private final Grid grid;
  private final Reprojection toGrid;
  private final Window extent;
  private final Tiling tiling;
  // Neither has a tile without a cell, and no set in them is ever changed.
  private final Map<Tile, BitSet> reached = new ConcurrentHashMap<>();
  private final Map<Tile, BitSet> visible = new ConcurrentHashMap<>();

  private SeenCells(Question question) {
    grid = question.terrain().grid();
    toGrid = question.toGrid();
    extent = Window.of(question.eye().getExtent());
    if (extent.isEmpty()) {
      throw new BadInputException(
          "The observer does not reach the grid. Check its position and azimuths, or raise its radius.");
    }
    tiling = new Tiling(extent.inSquaresOf(SIDE).scaled(SIDE), new Window(0, 0, SIDE, SIDE));
  }

  private static BitSet allCells() {
    BitSet all = new BitSet();
    all.set(0, SIDE * SIDE);
    return all;
  }

  /** Sweeps all of an eye's reach, on this thread. */
  public static SeenCells of(Question question) {
    SeenCells cells = new SeenCells(question);
    cells.sweep(question, EyeTasks.whole(question.eye(), cells.tiling), () -> false, bytes -> {});
    return cells;
  }

  /**
   * Like {@link #of}, with the four quadrants at once.
   *
   * @param cancelled is asked before each tile, and ends the work with a {@link
   *     CancellationException}
   * @param memory is told of the bytes that the answer takes as it grows, and may throw
   */
  public static SeenCells inParallel(
      Question question, BooleanSupplier cancelled, LongConsumer memory) {
    SeenCells cells = new SeenCells(question);
    memory.accept(cells.extent.inSquaresOf(SIDE).area() * BYTES_PER_TILE);
    EyeTasks.quadrants(question.eye(), cells.tiling).parallelStream()
        .forEach(task -> cells.sweep(question, task, cancelled, memory));
    return cells;
  }

  private void sweep(Question question, Task task, BooleanSupplier cancelled, LongConsumer memory) {
    Wavefront front = question.wavefront(task, tiling);
    front.forEachTile(
        visit -> {
          if (cancelled.getAsBoolean()) {
            throw new CancellationException();
          }
          View view = front.look(visit, visit.eyes().get(0), question.surfaceOf(visit), 0);
          keep(view.reached(), visit.tile(), reached, memory);
          keep(view.visible(), visit.tile(), visible, memory);
        });
  }

  private static void keep(BitSet cells, Tile tile, Map<Tile, BitSet> sets, LongConsumer memory) {
    if (cells.nextClearBit(0) == SIDE * SIDE) {
      sets.put(tile, ALL);
    } else if (!cells.isEmpty()) {
      memory.accept(BYTES_PER_SET);
      sets.merge(tile, cells, SeenCells::union);
    }
  }

  private static BitSet union(BitSet one, BitSet other) {
    BitSet both = BitSet.valueOf(one.toLongArray());
    both.or(other);
    return both;
  }

  /** The box around the eye's reach. */
  public Grid grid() {
    return grid.clipped(extent);
  }

  /** Whether the cell at a place in the DEM's CRS is seen. */
  public boolean isVisible(double x, double y) {
    Cell cell = PendingEyes.cellAt(grid, toGrid.apply(x, y));
    if (!extent.contains(cell.column(), cell.row())) {
      return false;
    }
    Tile tile = tiling.tileAt(cell.column(), cell.row());
    BitSet cells = visible.get(tile);
    return cells != null && cells.get(tiling.window(tile).index(cell.column(), cell.row()));
  }

  /** The area of the visible cells, in square metres. */
  public double visibleArea() {
    return visibleArea(List.of(this), grid);
  }

  /** The square metres that any of some eyes on one grid sees. */
  public static double visibleArea(List<SeenCells> views, Grid grid) {
    Map<Tile, BitSet> any = new HashMap<>();
    views.forEach(
        view -> view.visible.forEach((tile, set) -> any.merge(tile, set, SeenCells::union)));
    CellAreas areas = grid.areas();
    long area = 0;
    for (Map.Entry<Tile, BitSet> tile : any.entrySet()) {
      Window cells = Window.ofCell(tile.getKey().column(), tile.getKey().row()).scaled(SIDE);
      area += areas.of(cells, tile.getValue());
    }
    return (double) area * areas.unit();
  }

  /**
   * Adds this eye to counts of the cells whose column and row are multiples of a stride. A count is
   * 0 where no eye reaches, and otherwise one more than the eyes that see the cell.
   *
   * @param samples the columns and rows of those cells, divided by the stride
   */
  public void count(Window samples, int stride, byte[] counts) {
    for (Tile tile : Tile.allIn(tiling.tilesOver(samples.scaled(stride)))) {
      Window cells = tiling.window(tile);
      Window part = cells.sampled(stride).intersection(samples);
      BitSet within = reached.getOrDefault(tile, NONE);
      BitSet seen = visible.getOrDefault(tile, NONE);
      for (int row = part.row(); row < part.endRow(); row++) {
        int first = cells.index(part.column() * stride, row * stride);
        int at = samples.index(part.column(), row);
        for (int i = 0, end = part.width(); i < end; i++) {
          if (counts[at + i] == 0 && within.get(first + i * stride)) {
            counts[at + i] = 1;
          }
        }
        // Few cells are seen, so only those are visited.
        int cell = seen.nextSetBit(first);
        while (cell >= 0 && cell <= first + (part.width() - 1) * stride) {
          int sample = (cell - first) / stride;
          if (first + sample * stride == cell) {
            counts[at + sample]++;
          }
          cell = seen.nextSetBit(first + (sample + 1) * stride);
        }
      }
    }
  }

  /** One of the three values for each cell of the {@link #grid}, row by row. */
  public byte[] toArray(byte ifVisible, byte ifHidden, byte ifNotReached) {
    byte[] values = new byte[extent.cells()];
    count(extent, 1, values);
    byte[] byCount = {ifNotReached, ifHidden, ifVisible};
    for (int i = 0; i < values.length; i++) {
      values[i] = byCount[values[i]];
    }
    return values;
  }
}
