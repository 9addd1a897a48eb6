package org.sightline.internal.output.export;

import static org.sightline.internal.output.export.StacJson.number;
import static org.sightline.internal.output.export.StacJson.numbers;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.proto.GridDescription;
import org.sightline.proto.Layer;
import org.sightline.proto.ManifestOrBuilder;
import org.sightline.proto.Statistics;

/** Describes the files of a result as the assets of a STAC item. */
final class StacAssets {
  private static final String COG_TYPE = "image/tiff; application=geotiff; profile=cloud-optimized";
  // Every result has these files, but they are written after the item.
  private static final List<String> WRITTEN_LATER = List.of("report.html", "manifest.json");

  private StacAssets() {}

  /** Returns the assets. A layer's key is its name, and any other file's key is its path. */
  static JsonObject of(ManifestOrBuilder manifest) {
    JsonObject assets = new JsonObject();
    Grid grid = new Grid(manifest.getGrid());
    for (Layer layer : manifest.getLayersList()) {
      assets.add(layer.getName(), ofLayer(layer, Layers.gridOf(layer, grid)));
    }
    manifest.getFilesList().forEach(name -> assets.add(name, ofFile(name)));
    WRITTEN_LATER.forEach(name -> assets.add(name, ofFile(name)));
    return assets;
  }

  private static JsonObject ofFile(String name) {
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "tif" -> asset(name, COG_TYPE, "data");
      case "csv" -> asset(name, "text/csv", "data");
      case "txt" -> asset(name, "text/plain", "data");
      case "gpkg" -> asset(name, "application/geopackage+sqlite3", "data");
      case "geojson" -> inDegrees(asset(name, StacJson.GEOJSON_TYPE, "data"));
      case "kmz" -> inDegrees(asset(name, "application/vnd.google-earth.kmz", "visual"));
      case "html" -> asset(name, "text/html", "overview");
      case "qml" -> asset(name, "application/xml", "style");
      case "xml" -> asset(name, "application/xml", "metadata");
      case "json" -> asset(name, StacJson.JSON_TYPE, "metadata");
      default -> asset(name, "application/octet-stream", "data");
    };
  }

  private static JsonObject asset(String name, String type, String role) {
    JsonObject asset = new JsonObject();
    asset.addProperty("href", "./" + name);
    asset.addProperty("type", type);
    asset.add("roles", StacJson.texts(List.of(role)));
    return asset;
  }

  /** Overrides the item's CRS, which would otherwise apply to the asset. */
  private static JsonObject inDegrees(JsonObject asset) {
    asset.addProperty("proj:code", "EPSG:4326");
    asset.add("proj:wkt2", JsonNull.INSTANCE);
    return asset;
  }

  private static JsonObject ofLayer(Layer layer, Grid grid) {
    GridDescription cells = grid.description();
    double west = cells.getWest();
    double north = cells.getNorth();
    JsonObject asset = ofFile(layer.getName() + ".tif");
    asset.addProperty("title", layer.getDescription());
    asset.add("proj:shape", numbers(cells.getHeight(), cells.getWidth()));
    asset.add(
        "proj:transform", numbers(cells.getCellWidth(), 0, west, 0, -cells.getCellHeight(), north));
    asset.add(
        "proj:bbox", numbers(west, grid.y(cells.getHeight()), grid.x(cells.getWidth()), north));
    asset.add("bands", StacJson.array(List.of(band(layer, grid))));
    return asset;
  }

  private static JsonObject band(Layer layer, Grid grid) {
    JsonObject band = new JsonObject();
    band.addProperty("name", layer.getName());
    band.addProperty("data_type", layer.getType().name().toLowerCase(Locale.ROOT));
    band.add("nodata", number(layer.getNodata()));
    if (!layer.getUnit().isEmpty()) {
      band.addProperty("unit", layer.getUnit());
    }
    band.add("statistics", statistics(layer.getStatistics(), grid.bounds().area()));
    if (layer.getClassesCount() > 0) {
      band.add("sightline:classes", StacJson.texts(layer.getClassesList()));
    }
    return band;
  }

  private static JsonObject statistics(Statistics measured, long allCells) {
    JsonObject statistics = new JsonObject();
    if (measured.getCells() > 0) {
      statistics.add("minimum", number(measured.getMinimum()));
      statistics.add("maximum", number(measured.getMaximum()));
      statistics.add("mean", number(measured.getMean()));
      statistics.add("stddev", number(measured.getStandardDeviation()));
    }
    statistics.add("valid_percent", number(100.0 * measured.getCells() / allCells));
    // The schema requires numbers, and a layer with infinite values has no mean.
    statistics.entrySet().removeIf(entry -> entry.getValue().isJsonNull());
    return statistics;
  }
}
