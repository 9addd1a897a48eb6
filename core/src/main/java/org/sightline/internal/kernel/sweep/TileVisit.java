package org.sightline.internal.kernel.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Tiling;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.wire.Task;

/**
 * One tile that a task sweeps, with the task's eyes whose range includes part of it.
 *
 * @param terrain the cells to read for the tile, including a one-cell margin
 * @param work the number of cells that the eyes sweep in the tile
 * @param yieldsResults false if the tile is swept only to pass the horizon on, and yields no
 *     results
 */
public record TileVisit(
    Tile tile,
    Window window,
    Window terrain,
    List<EyeGeometry> eyes,
    long work,
    boolean yieldsResults) {
  /** Returns the tiles in range of a task's eyes, each after its neighbours nearer the eyes. */
  public static List<TileVisit> allOf(Task task, Tiling tiling, Grid grid, double curvature) {
    List<EyeGeometry> eyes =
        task.getEyesList().stream().map(eye -> EyeGeometry.of(eye, grid, curvature)).toList();
    List<Tile> tiles = Tile.allIn(Window.of(task.getTiles()));
    tiles.sort(outward(task, tiling));
    List<TileVisit> visits = new ArrayList<>();
    for (Tile tile : tiles) {
      Window window = tiling.window(tile);
      Window needed = Window.EMPTY;
      List<EyeGeometry> reaching = new ArrayList<>();
      long work = 0;
      for (EyeGeometry eye : eyes) {
        Window part = part(task, eye, window);
        if (!part.isEmpty()) {
          reaching.add(eye);
          needed = needed.union(part);
          work += part.area();
        }
      }
      if (!reaching.isEmpty()) {
        Window terrain = (samplesRelief(task, tile) ? window : needed).grown(1);
        visits.add(
            new TileVisit(
                tile, window, withBands(terrain, window, reaching), reaching, work, true));
      }
    }
    return task.hasWedge()
        ? Wedges.select(
            visits, Quadrant.onlyOneIn(task.getQuadrants()).orElseThrow(), task.getWedge())
        : visits;
  }

  TileVisit forBordersOnly() {
    return new TileVisit(tile, window, terrain, eyes, work, false);
  }

  private static Comparator<Tile> outward(Task task, Tiling tiling) {
    Optional<Quadrant> only = Quadrant.onlyOneIn(task.getQuadrants());
    if (only.isPresent()) {
      return Comparator.comparingInt(
          tile -> tile.column() * only.get().stepX + tile.row() * only.get().stepY);
    }
    Tile home = tiling.tileAt(task.getEyes(0).getColumn(), task.getEyes(0).getRow());
    return Comparator.comparingInt(home::stepsTo);
  }

  /** Returns {@link #terrain} without the margin on sides facing away from all eyes. */
  public Window innerTerrain() {
    Window box = terrain.grown(-1);
    for (EyeGeometry each : eyes) {
      box = box.union(Window.ofCell(each.eye().getColumn(), each.eye().getRow()).grown(1));
    }
    return withBands(box, window, eyes).intersection(terrain);
  }

  /** Extends {@code cells} to the rows crossed by geodesics that curve back into the tile. */
  private static Window withBands(Window cells, Window tile, List<EyeGeometry> eyes) {
    Window all = cells;
    for (EyeGeometry each : eyes) {
      Window band = Window.of(each.eye().getTurningBand());
      if (band.intersects(tile)) {
        all = all.union(new Window(cells.column(), band.row(), cells.width(), band.height()));
      }
    }
    return all;
  }

  /** Returns the bounding box of a tile's cells that an eye sweeps in the task's quadrants. */
  static Window part(Task task, EyeGeometry eye, Window tile) {
    Window part = Window.EMPTY;
    for (Quadrant quadrant : Quadrant.values()) {
      if (quadrant.isIn(task.getQuadrants())) {
        part = part.union(part(quadrant, eye, tile));
      }
    }
    return part;
  }

  static Window part(Quadrant quadrant, EyeGeometry eye, Window tile) {
    Window part = eye.reach().partOf(tile.intersection(quadrant.around(eye.eye())));
    return part.isEmpty() || Wedges.isNeeded(tile, eye.eye(), quadrant) ? part : Window.EMPTY;
  }

  /** Returns whether a task must sample a tile's elevations for the report's hillshade. */
  public static boolean samplesRelief(Task task, Tile tile) {
    return task.getReliefList().stream()
        .anyMatch(key -> key.getColumn() == tile.column() && key.getRow() == tile.row());
  }
}
