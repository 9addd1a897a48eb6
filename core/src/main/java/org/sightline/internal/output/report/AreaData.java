package org.sightline.internal.output.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.area.ZonePlanner;
import org.sightline.internal.model.terrain.ShapeBuckets;
import org.sightline.internal.output.zones.ZoneTable;
import org.sightline.internal.spi.analysis.Scene;

/** Builds the report's data on the region and the zones, which areas.js draws. */
final class AreaData {
  // If all zones together have more than MAX_VERTICES, they are simplified by this fraction of a
  // pixel of the report's pictures. The tolerance is doubled until they fit.
  private static final double TOLERANCE_PIXELS = 0.25;
  private static final int MAX_VERTICES = 200_000;
  private static final int MAX_DOUBLINGS = 12;

  private final Scene scene;
  private final Grid grid;

  AreaData(Scene scene) {
    this.scene = scene;
    grid = scene.grid();
  }

  /**
   * Returns the data, or empty if the job has neither. Adds what is left out to {@code omissions}.
   */
  Optional<JsonObject> of(Optional<ZoneTable> zones, JsonArray omissions) {
    JsonObject data = new JsonObject();
    if (scene.region().isGiven()) {
      data.add("region", linesOf(ShapeBuckets.geometry(scene.plan().getRegion().getOutline())));
    }
    zones.ifPresent(table -> addZones(table, data));
    int count = scene.plan().getZones().getCount();
    if (count > ZonePlanner.MAX_SHOWN) {
      omissions.add(
          "The map and the table show only the first "
              + Numbers.readable(ZonePlanner.MAX_SHOWN)
              + " of "
              + Numbers.counted(count, "zone")
              + ". zones.csv lists all.");
    }
    return data.isEmpty() ? Optional.empty() : Optional.of(data);
  }

  private void addZones(ZoneTable table, JsonObject data) {
    JsonArray rows = new JsonArray();
    List<Geometry> shapes = new ArrayList<>();
    table.forFirst(
        ZonePlanner.MAX_SHOWN,
        (zone, index, values) -> {
          JsonObject row = new JsonObject();
          row.addProperty("name", ZoneTable.nameOf(zone));
          row.addProperty("dimension", zone.getDimension());
          JsonArray numbers = new JsonArray();
          DoubleStream.of(values).forEach(value -> numbers.add(Double.isNaN(value) ? null : value));
          row.add("values", numbers);
          rows.add(row);
          shapes.add(
              zone.getGeometry().isEmpty()
                  ? new GeometryFactory().createGeometryCollection()
                  : ShapeBuckets.geometry(zone.getGeometry()));
        });
    List<Geometry> simplified = simplified(shapes);
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).getAsJsonObject().add("lines", linesOf(simplified.get(i)));
    }
    data.add("columns", PageData.texts(table.names()));
    data.add("zones", rows);
  }

  private List<Geometry> simplified(List<Geometry> shapes) {
    List<Geometry> result = new ArrayList<>(shapes);
    double pixel = grid.description().getCellHeight() * (1 << scene.pictureOverview());
    for (int doublings = 0;
        doublings < MAX_DOUBLINGS
            && result.stream().mapToLong(Geometry::getNumPoints).sum() > MAX_VERTICES;
        doublings++) {
      double tolerance = TOLERANCE_PIXELS * pixel * (1 << doublings);
      result.replaceAll(shape -> simplified(shape, tolerance));
    }
    return result;
  }

  /** Simplifies a shape. A polygon that would vanish becomes its bounding box. */
  private static Geometry simplified(Geometry shape, double tolerance) {
    DouglasPeuckerSimplifier simplifier = new DouglasPeuckerSimplifier(shape);
    simplifier.setDistanceTolerance(tolerance);
    simplifier.setEnsureValid(false);
    Geometry result = simplifier.getResultGeometry();
    return result.isEmpty() ? shape.getEnvelope() : result;
  }

  /** Returns each ring, line or point of a shape as the x and y of its vertices, in turn. */
  private JsonArray linesOf(Geometry shape) {
    JsonArray lines = new JsonArray();
    int decimals = grid.isInDegrees() ? 7 : 2;
    shape.apply(
        (GeometryComponentFilter)
            part -> {
              if (part.getDimension() < 2
                  && !(part instanceof GeometryCollection)
                  && !part.isEmpty()) {
                JsonArray line = new JsonArray();
                for (Coordinate vertex : part.getCoordinates()) {
                  line.add(Numbers.round(vertex.x, decimals));
                  line.add(Numbers.round(vertex.y, decimals));
                }
                lines.add(line);
              }
            });
    return lines;
  }
}
