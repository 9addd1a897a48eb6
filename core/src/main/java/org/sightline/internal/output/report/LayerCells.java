package org.sightline.internal.output.report;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.RasterFile;

/** Reads a finished layer's file as it lies on its result's map. */
public final class LayerCells {
  private LayerCells() {}

  /**
   * Returns some pixels of a map, each of which takes the value of one cell of an overview.
   *
   * @param file the cells of the layer's file, counted from the map's corner
   * @param pixels must lie on the map
   * @param stride the cells on a pixel's side, which is a power of 2
   */
  public static Field read(RasterFile raster, Window file, Window pixels, int stride) {
    int overview = Math.min(raster.overviews(), Integer.numberOfTrailingZeros(stride));
    int rest = stride >> overview;
    Window own = pixels.shifted(-file.column() / stride, -file.row() / stride);
    Window all = new Window(0, 0, file.width(), file.height()).sampled(1 << overview);
    Field cells = raster.readOverview(overview, own.scaled(rest).intersection(all));
    return new Field(pixels, rest == 1 ? cells.values() : cells.sampled(own, rest));
  }
}
