package org.sightline.internal.memory;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.sightline.BadInputException;
import org.sightline.internal.gdal.Reprojection;
import org.sightline.internal.grid.Cell;
import org.sightline.internal.grid.CellAreas;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.grid.Tile;
import org.sightline.internal.grid.Tiling;
import org.sightline.internal.grid.Window;
import org.sightline.internal.observer.PendingEyes;
import org.sightline.internal.sweep.Sweep;
import org.sightline.internal.sweep.View;
import org.sightline.internal.sweep.Wavefront;

/** The cells that one eye reaches and sees, as two bits for each. */
public final class SeenCells {
  private static final int TILE_SIZE = 256;

  private final Grid grid;
  private final Reprojection toGrid;
  private final Tiling tiling;
  private final Map<Tile, BitSet> reached = new HashMap<>();
  private final Map<Tile, BitSet> visible = new HashMap<>();

  private SeenCells(Question question) {
    grid = question.terrain().grid();
    toGrid = question.toGrid();
    tiling = Tiling.of(Window.of(question.eye().getExtent()), TILE_SIZE);
    Wavefront front =
        question.wavefront(question.eye(), tiling, Sweep.of(question.sight().getMethod()));
    front.forEachTile(
        visit -> {
          View view = front.look(visit, visit.eyes().get(0), question.surfaceOf(visit), 0);
          reached.put(visit.tile(), view.reached());
          visible.put(visit.tile(), view.visible());
        });
  }

  /** Sweeps all of an eye's reach. */
  public static SeenCells of(Question question) {
    if (Window.of(question.eye().getExtent()).isEmpty()) {
      throw new BadInputException(
          "The observer does not reach the grid. Check its position and azimuths, or raise its radius.");
    }
    return new SeenCells(question);
  }

  /** The box around the eye's reach. */
  public Grid grid() {
    return grid.clipped(tiling.output());
  }

  /** Whether the cell at a place in the DEM's CRS is seen. */
  public boolean isVisible(double x, double y) {
    Cell cell = PendingEyes.cellAt(grid, toGrid.apply(x, y));
    if (!tiling.output().contains(cell.column(), cell.row())) {
      return false;
    }
    Tile tile = tiling.tileAt(cell.column(), cell.row());
    BitSet cells = visible.get(tile);
    return cells != null && cells.get(tiling.window(tile).index(cell.column(), cell.row()));
  }

  /** The area of the visible cells, in square metres. */
  public double visibleArea() {
    CellAreas areas = grid.areas();
    long area = 0;
    for (Map.Entry<Tile, BitSet> tile : visible.entrySet()) {
      area += areas.of(tiling.window(tile.getKey()), tile.getValue());
    }
    return (double) area * areas.unit();
  }

  /** One of the three values for each cell of the {@link #grid}, row by row. */
  public byte[] toArray(byte ifVisible, byte ifHidden, byte ifNotReached) {
    byte[] values = new byte[tiling.output().cells()];
    Arrays.fill(values, ifNotReached);
    fill(values, reached, ifHidden);
    fill(values, visible, ifVisible);
    return values;
  }

  private void fill(byte[] values, Map<Tile, BitSet> where, byte value) {
    where.forEach(
        (tile, cells) ->
            tiling
                .window(tile)
                .forEach(
                    cells,
                    (cell, column, row) -> values[tiling.output().index(column, row)] = value));
  }
}
