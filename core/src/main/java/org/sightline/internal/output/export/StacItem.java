package org.sightline.internal.output.export;

import static org.sightline.internal.output.export.StacJson.array;
import static org.sightline.internal.output.export.StacJson.number;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Polygon;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.spi.analysis.Analyses;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.proto.Figure;
import org.sightline.proto.ManifestOrBuilder;
import org.sightline.proto.OutputOptions;

/**
 * Describes a result as a STAC item. It omits the job, the inputs and the notes, since those name
 * paths and URLs, and the technical figures, since those can differ between attempts to publish.
 *
 * @param run the run's unique name, which becomes the item's id
 * @param covered the cells that the analysis describes
 */
record StacItem(ManifestOrBuilder manifest, String run, Instant started, Grid covered) {
  private static final String PROJECTION =
      "https://stac-extensions.github.io/projection/v2.0.0/schema.json";

  String json() {
    List<Polygon> footprint = Footprint.of(largestGrid());
    JsonObject item = new JsonObject();
    item.addProperty("type", "Feature");
    item.addProperty("stac_version", StacJson.VERSION);
    item.add("stac_extensions", StacJson.texts(List.of(PROJECTION)));
    item.addProperty("id", run);
    item.add("bbox", StacJson.box(Footprint.boxOf(footprint)));
    item.add("properties", properties());
    JsonArray links = new JsonArray();
    OutputOptions output = manifest.getJob().getOutput();
    // The collection does not list a run that is held back, so its item must not claim membership.
    if (output.hasSeries() && manifest.getHeldBack().isEmpty()) {
      item.addProperty("collection", new StacCollection(Location.of(output.getFolder())).id());
      for (String relation : List.of("root", "parent", "collection")) {
        links.add(StacJson.link(relation, "../../" + StacCollection.NAME, StacJson.JSON_TYPE));
      }
    }
    item.add("links", links);
    item.add("assets", StacAssets.of(manifest));
    item.add("geometry", geometry(footprint));
    return StacJson.print(item);
  }

  /** Returns {@code covered}, or the grid of the layer of changes, which contains it. */
  private Grid largestGrid() {
    return manifest.getLayersList().stream()
        .map(layer -> Layers.gridOf(layer, covered))
        .max(Comparator.comparingLong(own -> own.bounds().area()))
        .orElse(covered);
  }

  private static JsonObject geometry(List<Polygon> parts) {
    List<JsonArray> polygons = parts.stream().map(StacItem::rings).toList();
    JsonObject geometry = new JsonObject();
    geometry.addProperty("type", polygons.size() == 1 ? "Polygon" : "MultiPolygon");
    geometry.add("coordinates", polygons.size() == 1 ? polygons.get(0) : array(polygons));
    return geometry;
  }

  /** Returns only the outer ring, because a grid's footprint has no holes. */
  private static JsonArray rings(Polygon part) {
    List<JsonArray> vertices =
        Stream.of(part.getExteriorRing().getCoordinates())
            .map(vertex -> StacJson.numbers(vertex.x, vertex.y))
            .toList();
    return array(List.of(array(vertices)));
  }

  private JsonObject properties() {
    String analysis = Analyses.of(manifest.getJob()).name();
    Crs crs = Crs.of(manifest.getGrid().getCrs());
    JsonObject properties = new JsonObject();
    properties.addProperty("datetime", started.toString());
    properties.addProperty("title", "Sightline " + analysis + ", " + started);
    if (manifest.getCreditsCount() > 0) {
      // Catalogue browsers show the description, so it carries the notices as well.
      properties.addProperty("description", String.join(". ", manifest.getCreditsList()) + ".");
      properties.addProperty("license", "other");
      properties.add(StacJson.CREDITS, StacJson.texts(manifest.getCreditsList()));
    }
    properties.addProperty("proj:code", crs.code().orElse(null));
    properties.addProperty("proj:wkt2", crs.wkt2());
    properties.addProperty("sightline:analysis", analysis);
    properties.addProperty("sightline:version", manifest.getVersion());
    if (!manifest.getAnswer().isEmpty()) {
      properties.addProperty("sightline:answer", manifest.getAnswer());
    }
    properties.add(
        "sightline:summary",
        array(
            manifest.getSummaryList().stream()
                .filter(figure -> !figure.getTechnical())
                .map(StacItem::figure)
                .toList()));
    return properties;
  }

  private static JsonObject figure(Figure figure) {
    JsonObject line = new JsonObject();
    line.addProperty("name", figure.getName());
    line.addProperty("label", figure.getLabel());
    line.add("value", number(figure.getValue()));
    line.addProperty("unit", figure.getUnit());
    if (figure.hasX()) {
      line.add("x", number(figure.getX()));
      line.add("y", number(figure.getY()));
    }
    return line;
  }
}
