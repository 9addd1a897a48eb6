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

/** One observer's viewshed in memory, as two bits per cell: in range, and visible. */
public final class SeenCells {
  // Tiles match the elevation cache's blocks, so that a block can be used without being copied.
  private static final int SIDE = SurfaceCache.SIDE;
  private static final BitSet ALL = allCells();
  private static final BitSet NONE = new BitSet();
  private static final int BYTES_PER_SET = SIDE * SIDE / Byte.SIZE;
  // A sweep's fixed memory overhead per tile, excluding the tile's cells.
  private static final int BYTES_PER_TILE = 300;

  private final Grid grid;
  private final Reprojection toGrid;
  private final Window extent;
  private final Tiling tiling;
  // Both maps omit tiles whose bit set is empty. The bit sets are shared, so never modify one.
  private final Map<Tile, BitSet> reached = new ConcurrentHashMap<>();
  private final Map<Tile, BitSet> visible = new ConcurrentHashMap<>();

  private SeenCells(Viewpoint viewpoint) {
    grid = viewpoint.terrain().grid();
    toGrid = viewpoint.toGrid();
    extent = Window.of(viewpoint.eye().getExtent());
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

  /** Computes the observer's whole viewshed on the calling thread. */
  public static SeenCells of(Viewpoint viewpoint) {
    SeenCells cells = new SeenCells(viewpoint);
    cells.sweep(viewpoint, EyeTasks.whole(viewpoint.eye(), cells.tiling), () -> false, bytes -> {});
    return cells;
  }

  /**
   * Computes the observer's viewshed, sweeping the four quadrants in parallel.
   *
   * @param cancelled polled before each tile. True causes a {@link CancellationException}.
   * @param memory receives the size in bytes of each allocation for the result, and may throw
   */
  public static SeenCells inParallel(
      Viewpoint viewpoint, BooleanSupplier cancelled, LongConsumer memory) {
    SeenCells cells = new SeenCells(viewpoint);
    memory.accept(cells.extent.inSquaresOf(SIDE).area() * BYTES_PER_TILE);
    EyeTasks.quadrants(viewpoint.eye(), cells.tiling).parallelStream()
        .forEach(task -> cells.sweep(viewpoint, task, cancelled, memory));
    return cells;
  }

  private void sweep(
      Viewpoint viewpoint, Task task, BooleanSupplier cancelled, LongConsumer memory) {
    Wavefront front = viewpoint.wavefront(task, tiling);
    front.forEachTile(
        visit -> {
          if (cancelled.getAsBoolean()) {
            throw new CancellationException();
          }
          View view = front.look(visit, visit.eyes().get(0), viewpoint.surfaceOf(visit), 0);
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

  /** Returns the analysis grid, clipped to the bounding box of the observer's range. */
  public Grid grid() {
    return grid.clipped(extent);
  }

  /** Returns whether the cell at a point in the DEM's CRS is visible. */
  public boolean isVisible(double x, double y) {
    Cell cell = PendingEyes.cellAt(grid, toGrid.apply(x, y));
    if (!extent.contains(cell.column(), cell.row())) {
      return false;
    }
    Tile tile = tiling.tileAt(cell.column(), cell.row());
    BitSet cells = visible.get(tile);
    return cells != null && cells.get(tiling.window(tile).index(cell.column(), cell.row()));
  }

  /** Returns the area of the visible cells, in square metres. */
  public double visibleArea() {
    return visibleArea(List.of(this), grid);
  }

  /** Returns the area of the union of several viewsheds on one grid, in square metres. */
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
   * Adds this viewshed to {@code counts}, which samples every {@code stride}-th column and row. A
   * count is 0 if no observer has the cell in range, and otherwise 1 plus the number of observers
   * that see the cell.
   *
   * @param samples the sampled cells' columns and rows, divided by {@code stride}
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
        // Usually few cells are visible, so iterate over the set bits only.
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

  /** Returns one of the three given values for each cell of the {@link #grid}, row by row. */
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
