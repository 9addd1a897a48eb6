package org.sightline.internal.output.report;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.CellType;
import org.sightline.proto.Layer.Scale;

/**
 * The colours that a layer's GeoTIFF carries, so that a viewer can draw it without a style file.
 *
 * <p>Only layers of one byte have a table. TIFF also allows one for 16 bits, but it would add 393
 * KB for each overview to the header, which a web viewer fetches before it can draw anything.
 */
public final class ColourTable {
  private static final Set<Scale> SCALES = Set.of(Scale.COUNT, Scale.CLASSES, Scale.IDENTIFIERS);
  private static final int WHITE = 0xFFFFFF;

  private ColourTable() {}

  /**
   * Returns the RGB colours of the values 0 to 255, or an empty list if the layer has no table.
   *
   * @param layer the layer, with its statistics set
   */
  public static List<Integer> of(Layer layer) {
    if (layer.getType() != CellType.UINT8 || !SCALES.contains(layer.getScale())) {
      return List.of();
    }
    // The legends of these scales depend only on the statistics, so they need no sample of cells.
    Legend legend = Legend.of(layer, new float[0]);
    return IntStream.range(0, 256)
        .mapToObj(value -> value == layer.getNodata() ? WHITE : opaque(legend.colour(value)))
        .toList();
  }

  /**
   * Drops the alpha, which a TIFF cannot store. Hidden ground would then be nearly black, so it
   * gets the grey that its translucent colour has over white.
   */
  private static int opaque(int argb) {
    return (argb == Legend.DIM ? Legend.mix(WHITE, argb, (argb >>> 24) / 255.0) : argb) & WHITE;
  }
}
