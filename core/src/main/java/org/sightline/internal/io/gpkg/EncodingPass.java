package org.sightline.internal.io.gpkg;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.sightline.internal.io.gdal.GeoPackageSkeleton.Totals;
import org.sightline.internal.io.gpkg.GeoPackageOutput.Layer;

/**
 * The outcome of one pass over a file's features, in which the large layers were encoded as pages.
 *
 * @param totals the feature count and the extent of each large layer
 * @param roots the root page of each large layer, by the layer's name
 * @param appendedPages the number of all their other pages
 */
record EncodingPass(int srsId, List<Totals> totals, Map<String, Page> roots, int appendedPages) {
  /**
   * Calls {@code writer} once.
   *
   * @param smallLayers gives the sink for the small layer that has an index in {@code layers}
   */
  static EncodingPass run(
      List<Layer> layers,
      Consumer<List<RowSink>> writer,
      int srsId,
      PageSequence pages,
      IntFunction<RowSink> smallLayers) {
    Map<String, EncodedRows> large = new LinkedHashMap<>();
    List<RowSink> sinks = new ArrayList<>();
    for (Layer layer : layers) {
      if (layer.isLarge()) {
        EncodedRows rows = new EncodedRows(layer.table(), srsId, pages);
        large.put(layer.table().name(), rows);
        sinks.add(rows);
      } else {
        sinks.add(smallLayers.apply(sinks.size()));
      }
    }
    writer.accept(sinks);
    Map<String, Page> roots = new LinkedHashMap<>();
    large.forEach((name, rows) -> roots.put(name, rows.finish()));
    List<Totals> totals = large.values().stream().map(EncodedRows::totals).toList();
    return new EncodingPass(srsId, totals, roots, pages.count());
  }

  /** Returns whether this pass gave the same totals, page count and roots as {@code other}. */
  boolean matches(EncodingPass other) {
    return totals.equals(other.totals)
        && appendedPages == other.appendedPages
        && roots.entrySet().stream()
            .allMatch(
                root -> root.getValue().isSameAs(requireNonNull(other.roots.get(root.getKey()))));
  }
}
