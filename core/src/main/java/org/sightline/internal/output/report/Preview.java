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

/** A small picture of a finished layer, and the colours that suit its values. */
public final class Preview {
  // A float holds every whole number up to this.
  private static final int GREATEST_EXACT = 1 << 24;

  private final String picture;
  private final Legend legend;
  private final JsonObject description;

  /**
   * Reads one overview of a layer's file, and paints it.
   *
   * @param layer must have its statistics
   * @param map the cells of the result, beyond which nothing is shown
   * @param overview which one to read, where 0 is the full resolution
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
    Inks inks = new Inks(legend);
    Inks.Ranges ranges = inks.new Ranges();
    // Painted at once, since the cells of all layers together would crowd a small heap.
    picture = inks.paint(values, ranges).toDataUrl();
    description = PageData.layer(legend);
    if (!inks.areShared()) {
      description.add("inks", PageData.texts(ranges.inWords()));
    } else if (layer.getStatistics().getMaximum() <= GREATEST_EXACT) {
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

  /** What the page needs beside the picture: the legend, and the values of the pixels. */
  JsonObject description() {
    return description;
  }
}
