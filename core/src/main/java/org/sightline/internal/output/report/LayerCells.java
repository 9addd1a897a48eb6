package org.sightline.internal.output.report;

import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.io.gdal.RasterFile;

/** Reads a finished layer's GeoTIFF in the pixel coordinates of the result's map. */
public final class LayerCells {
  private LayerCells() {}

  /**
   * Returns the layer's value at each map pixel in a window, read from the GeoTIFF overview that
   * best fits {@code stride}.
   *
   * @param file the cells that the GeoTIFF covers, relative to the map's north-west corner
   * @param pixels the map pixels to read, which must all be inside the map
   * @param stride the width of a pixel in cells, which must be a power of 2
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
