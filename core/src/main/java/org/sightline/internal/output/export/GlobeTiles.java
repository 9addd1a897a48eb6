package org.sightline.internal.output.export;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;

/** Covers a grid with image tiles that are aligned with WGS 84 meridians and parallels. */
final class GlobeTiles {
  // The maximum side of a tile, in pixels. Every graphics card can load a texture of this size.
  private static final int SIDE = 2048;
  private static final double METRES_PER_DEGREE = 111_320;

  private GlobeTiles() {}

  /** One image's bounds in degrees, which never cross the date line, and its size in pixels. */
  record Tile(Envelope box, int width, int height) {}

  static List<Tile> over(Grid grid) {
    Envelope all = GlobeExtent.of(grid);
    // Two pixels across each cell keep cell edges sharp, and ensure that no cell is skipped where
    // the grid is rotated against the meridians. Large grids get one pixel per cell, to limit the
    // file's size.
    int fineness = grid.bounds().area() <= Exports.MAX_CELLS / 4 ? 2 : 1;
    double latitudeStep = grid.typicalCellHeight() / METRES_PER_DEGREE / fineness;
    double widestParallel = Math.max(all.getMinY(), Math.min(0, all.getMaxY()));
    double longitudeStep =
        grid.typicalCellWidth()
            / (METRES_PER_DEGREE * StrictMath.cos(Math.toRadians(widestParallel)))
            / fineness;
    List<Tile> tiles = new ArrayList<>();
    for (int turn = -360; turn <= 360; turn += 360) {
      Envelope part = new Envelope(all);
      part.translate(turn, 0);
      part = part.intersection(new Envelope(-180, 180, -90, 90));
      if (part.getArea() > 0) {
        cut(part, longitudeStep, latitudeStep, tiles);
      }
    }
    return tiles;
  }

  private static void cut(Envelope box, double across, double down, List<Tile> tiles) {
    int columns = (int) Math.ceil(box.getWidth() / across);
    int rows = (int) Math.ceil(box.getHeight() / down);
    for (Window pixels : new Window(0, 0, columns, rows).split(SIDE)) {
      Envelope part =
          new Envelope(
              box.getMinX() + box.getWidth() * pixels.column() / columns,
              box.getMaxX() - box.getWidth() * (columns - pixels.endColumn()) / columns,
              box.getMinY() + box.getHeight() * (rows - pixels.endRow()) / rows,
              box.getMaxY() - box.getHeight() * pixels.row() / rows);
      tiles.add(new Tile(part, pixels.width(), pixels.height()));
    }
  }
}
