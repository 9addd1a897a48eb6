package org.sightline.internal.output.report;

import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.cog.Deflate;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.proto.Layer;

/**
 * A reduced image of a finished layer for the report, together with the layer's legend.
 *
 * @param picture the image as a data URL, for embedding in a page
 * @param description the layer's legend, and the page's data for looking up a pixel's value
 */
public record Preview(Legend legend, String picture, JsonObject description) {
  // A float represents every integer up to this value exactly.
  private static final int MAX_EXACT_INTEGER = 1 << 24;

  /**
   * Reads one overview of a layer's GeoTIFF, and paints it.
   *
   * @param layer the layer, with its statistics set
   * @param map the result's grid, to which the image is clipped
   * @param overview the overview level to read, where 0 is the full resolution
   */
  public static Preview of(Layer layer, Location file, Grid map, int overview) {
    int stride = 1 << overview;
    Window pixels = map.bounds().sampled(stride);
    Field values;
    try (RasterFile raster = RasterFile.open(file)) {
      values = LayerCells.read(raster, Layers.cellsOf(layer, map), pixels, stride);
    }
    Legend legend = Legend.of(layer, values.values());
    Palette palette = new Palette(legend);
    Palette.Ranges ranges = palette.new Ranges();
    // Keep only the PNG, since all layers' cell values might not fit a small heap.
    String picture = palette.paint(values, ranges).toDataUrl();
    JsonObject description = PageData.layer(legend);
    if (!palette.sharesIndexes()) {
      description.add("labels", PageData.texts(ranges.labels()));
    } else if (layer.getStatistics().getMaximum() <= MAX_EXACT_INTEGER) {
      description.addProperty("identifiers", packed(values.values()));
    }
    return new Preview(legend, picture, description);
  }

  private static String packed(float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    return Base64.getEncoder().encodeToString(Deflate.quickly(bytes.array()).toByteArray());
  }

  public Layer layer() {
    return legend.layer();
  }
}
