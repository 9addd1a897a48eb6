package org.sightline.internal.output.report;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sightline.proto.Layer;
import org.sightline.proto.Layer.CellType;
import org.sightline.proto.Layer.Scale;

/**
 * The colours that a layer's GeoTIFF carries, so that a viewer can draw it without a style file.
 *
 * <p>TIFF allows a table only for unsigned integers of 8 or 16 bits, and it must list every value.
 */
public final class ColourTable {
  private static final Set<Scale> SCALES = Set.of(Scale.COUNT, Scale.CLASSES, Scale.IDENTIFIERS);
  private static final Map<CellType, Integer> VALUES =
      Map.of(CellType.UINT8, 1 << 8, CellType.UINT16, 1 << 16);
  private static final int WHITE = 0xFFFFFF;

  private ColourTable() {}

  /**
   * Returns the RGB colours of all values of the layer's type, or an empty list if the layer has no
   * table.
   *
   * @param layer the layer, with its statistics set
   */
  public static List<Integer> of(Layer layer) {
    int values = VALUES.getOrDefault(layer.getType(), 0);
    if (values == 0 || !SCALES.contains(layer.getScale())) {
      return List.of();
    }
    // The legends of these scales depend only on the statistics, so they need no sample of cells.
    Legend legend = Legend.of(layer, new float[0]);
    return IntStream.range(0, values)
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
