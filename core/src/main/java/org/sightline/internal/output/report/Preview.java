package org.sightline.internal.output.report;

import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.cog.Deflate;
import org.sightline.internal.io.gdal.RasterFile;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.proto.Layer;

/** A reduced image of a finished layer for the report, together with the layer's legend. */
public final class Preview {
  // A float represents every integer up to this value exactly.
  private static final int MAX_EXACT_INTEGER = 1 << 24;

  private final String picture;
  private final Legend legend;
  private final JsonObject description;

  /**
   * Reads one overview of a layer's GeoTIFF, and paints it.
   *
   * @param layer the layer, with its statistics set
   * @param map the result's grid, to which the image is clipped
   * @param overview the overview level to read, where 0 is the full resolution
   */
  public Preview(Layer layer, Location file, Grid map, int overview) {
    Field values;
    try (RasterFile raster = RasterFile.open(file)) {
      values =
          LayerCells.read(
              raster,
              Layers.cellsOf(layer, map),
              map.bounds().sampled(1 << overview),
              1 << overview);
    }
    legend = Legend.of(layer, values.values());
    Palette palette = new Palette(legend);
    Palette.Ranges ranges = palette.new Ranges();
    // Paint now and keep only the PNG, since the cells of all layers might not fit a small heap.
    picture = palette.paint(values, ranges).toDataUrl();
    description = PageData.layer(legend);
    if (!palette.sharesIndexes()) {
      description.add("labels", PageData.texts(ranges.labels()));
    } else if (layer.getStatistics().getMaximum() <= MAX_EXACT_INTEGER) {
      description.addProperty("identifiers", packed(values.values()));
    }
  }

  private static String packed(float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    return Base64.getEncoder().encodeToString(Deflate.quickly(bytes.array()).toByteArray());
  }

  public Layer layer() {
    return legend.layer();
  }

  public Legend legend() {
    return legend;
  }

  /** Returns the picture as a data URL, for embedding in a page. */
  String picture() {
    return picture;
  }

  /** Returns the layer's legend, and the data that the page needs to look up a pixel's value. */
  JsonObject description() {
    return description;
  }
}
