package org.sightline.internal.app.explore;

import org.sightline.internal.app.memory.OpenTerrain;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.output.report.Hillshade;
import org.sightline.internal.output.report.Picture;

/** Draws hillshade tiles on demand. The time per tile does not grow with the size of the DEM. */
final class ReliefTiles {
  // The largest stride (cells per pixel side) at which an elevation is read for each of a tile's
  // pixels. Such a tile already covers 67 million cells, so to save time, coarser tiles are drawn
  // from a sparse grid of individually read cells.
  private static final int MAX_FULL_STRIDE = 32;
  private static final int SPARSE_SIDE = 64;
  private static final int PROBES_EACH_WAY = 4;
  private static final int PROBE_SIDE = 64;

  private final OpenTerrain terrain;
  private final Window all;
  private final Hillshade shading;

  /** Creates a painter whose vertical exaggeration suits the cells {@code shownFirst}. */
  ReliefTiles(OpenTerrain terrain, Window shownFirst) {
    this.terrain = terrain;
    all = terrain.grid().bounds();
    shading = Hillshade.fittedTo(probes(shownFirst), 1, terrain.grid());
  }

  /**
   * Returns small patches of elevations from all over an area, joined into one raster. They are the
   * sample from which one vertical exaggeration is chosen for all hillshade tiles.
   */
  private Field probes(Window area) {
    int count = PROBES_EACH_WAY * PROBES_EACH_WAY;
    Field probes = Field.filled(new Window(0, 0, PROBE_SIDE + 1, count * PROBE_SIDE), Float.NaN);
    for (int i = 0; i < count; i++) {
      int column =
          area.column()
              + (int) ((2L * (i % PROBES_EACH_WAY) + 1) * area.width() / (2 * PROBES_EACH_WAY));
      int row =
          area.row()
              + (int) ((2L * (i / PROBES_EACH_WAY) + 1) * area.height() / (2 * PROBES_EACH_WAY));
      Field patch = terrain.surface().sample(new Window(column, row, PROBE_SIDE, PROBE_SIDE), 1);
      probes.overlay(
          new Field(new Window(0, i * PROBE_SIDE, PROBE_SIDE, PROBE_SIDE), patch.values()));
    }
    return probes;
  }

  /** Draws the requested tile. A very coarse tile has fewer pixels, and the page stretches it. */
  Picture paint(Request request) {
    Samples tile = Samples.ofTile(request, all);
    int thinning = tile.stride() <= MAX_FULL_STRIDE ? 1 : Samples.TILE_SIDE / SPARSE_SIDE;
    Window pixels = tile.pixels().sampled(thinning).grown(1);
    int stride = tile.stride() * thinning;
    Field heights =
        thinning == 1 ? terrain.surface().sample(pixels, stride) : singleCells(pixels, stride);
    terrain.requireUnchangedSinceLastRead();
    // Exaggerate zoomed-out tiles more, since widely spaced samples underestimate the slope.
    return new Hillshade(shading.grid(), shading.gain() * Math.pow(stride, 0.2))
        .paint(heights, stride);
  }

  private Field singleCells(Window pixels, int stride) {
    Field heights = Field.filled(pixels, Float.NaN);
    for (Cell pixel : Cell.allIn(pixels.intersection(all.sampled(stride)))) {
      Cell cell = new Cell(pixel.column() * stride, pixel.row() * stride);
      heights.set(pixel.column(), pixel.row(), terrain.groundAt(cell));
    }
    return heights;
  }

  /** Returns the surface elevation of {@code cell}, formatted for display. */
  String elevationAt(Cell cell) {
    float metres = terrain.surface().at(cell);
    terrain.requireUnchangedSinceLastRead();
    return Float.isNaN(metres) ? "no value" : Numbers.rounded(metres, 1) + " m";
  }
}
