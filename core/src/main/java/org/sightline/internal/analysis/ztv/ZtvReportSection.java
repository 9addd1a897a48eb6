package org.sightline.internal.analysis.ztv;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.sightline.internal.base.grid.BinarySearch;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Offsets;
import org.sightline.internal.base.grid.Sector;
import org.sightline.internal.base.grid.Tile;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.ReportSection;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.ZtvPlan;

/** Builds the report's rings of distance to the nearest turbine, and charts of the visible area. */
final class ZtvReportSection {
  private static final int VERTICES_PER_SIDE = 48;
  private static final int MAX_MARKERS = 5000;
  // A distance ring is the outline of circles around all turbines. Turbines that are closer
  // together than this fraction of the ring's radius share one circle.
  private static final double MERGE_FRACTION = 0.005;

  private final GeometryFactory geometries = new GeometryFactory();
  private final Results results;
  private final Scene scene;
  private final Grid grid;
  private final ZtvSummary summary;
  private final DistanceBands bands;

  ZtvReportSection(Results results) {
    this.results = results;
    scene = results.scene();
    grid = scene.grid();
    summary = new ZtvSummary(results);
    bands = DistanceBands.of(scene);
  }

  ReportSection make() {
    JsonObject data = new JsonObject();
    JsonArray looks = new JsonArray();
    summary.sweepKinds().stream().map(summary::label).forEach(looks::add);
    data.add("looks", looks);
    JsonArray rings = new JsonArray();
    summary.bands().mapToObj(this::band).forEach(rings::add);
    data.add("bands", rings);
    JsonArray classes = new JsonArray();
    for (ZtvSummary.CountClass tips : summary.classes()) {
      JsonObject json = new JsonObject();
      json.addProperty("label", tips.label());
      double squareKilometres = (double) summary.seeing(tips) * grid.areas().unit() / 1e6;
      json.add("area", ReportSection.number(squareKilometres, 6));
      classes.add(json);
    }
    data.add("classes", classes);
    data.add("words", words());
    List<String> notes = new ArrayList<>();
    data.add("existing", existing());
    data.add("viewpoints", viewpoints(notes));
    return new ReportSection(data, notes);
  }

  /** Returns the charts' words for what is looked at. */
  private JsonObject words() {
    boolean isDevelopment = Development.isIn(scene.job());
    JsonObject words = new JsonObject();
    words.addProperty("subject", isDevelopment ? "the development" : "a turbine");
    words.addProperty("origin", isDevelopment ? "the development" : "the nearest turbine");
    words.addProperty("amount", isDevelopment ? "Share seen" : "Tips seen");
    words.addProperty(
        "caption",
        isDevelopment
            ? "Area by the share of the development that is visible."
            : "Area by the number of blade tips visible.");
    return words;
  }

  /** Returns the places of the turbines of other than proposed farms. */
  private JsonArray existing() {
    JsonArray places = new JsonArray();
    results.eyes().stream()
        .filter(eye -> Turbines.of(eye).getExisting())
        .limit(MAX_MARKERS)
        .forEach(eye -> places.add(ReportSection.place(grid, eye.getX(), eye.getY())));
    return places;
  }

  private JsonArray viewpoints(List<String> notes) {
    JsonArray markers = new JsonArray();
    if (Viewpoints.areIn(scene.job())) {
      ViewpointTable.forEach(
          results,
          (viewpoint, views) -> {
            if (viewpoint.getIndex() < MAX_MARKERS) {
              JsonObject marker = new JsonObject();
              marker.add("place", ReportSection.place(grid, viewpoint.getX(), viewpoint.getY()));
              marker.addProperty(
                  "text",
                  Identifiers.name(viewpoint) + ": " + ViewpointTable.describe(views, scene.job()));
              markers.add(marker);
            } else if (viewpoint.getIndex() == MAX_MARKERS) {
              notes.add(
                  "The map shows only the first "
                      + Numbers.counted(MAX_MARKERS, "viewpoint")
                      + ". viewpoints.csv lists all.");
            }
          });
    }
    return markers;
  }

  private JsonObject band(int band) {
    JsonObject json = new JsonObject();
    json.addProperty("label", bands.label(band));
    json.addProperty("end", bands.format(bands.end(band)));
    ToDoubleFunction<SweepKind> share =
        kind -> 100.0 * (double) summary.seeing(kind, band) / (double) summary.reached(band);
    json.add("shares", ReportSection.numbers(summary.sweepKinds().stream().mapToDouble(share), 2));
    JsonArray lines = new JsonArray();
    Geometry ring = ringAt(bands.end(band));
    for (int i = 0; i < ring.getNumGeometries(); i++) {
      JsonArray line = new JsonArray();
      for (Coordinate vertex : ring.getGeometryN(i).getCoordinates()) {
        line.add(ReportSection.place(grid, grid.x(vertex.x + 0.5), grid.y(vertex.y + 0.5)));
      }
      lines.add(line);
    }
    json.add("ring", lines);
    return json;
  }

  /**
   * Returns the lines that lie {@code radius} metres from the nearest turbine, clipped to the map.
   * Coordinates are columns and rows.
   */
  private Geometry ringAt(double radius) {
    int close = (int) Math.max(1, MERGE_FRACTION * radius / grid.typicalCellWidth());
    Map<Tile, Geometry> circles = new LinkedHashMap<>();
    for (ZtvPlan.Site site : bands.sites()) {
      circles.computeIfAbsent(
          new Tile(site.getColumn() / close, site.getRow() / close), place -> circle(site, radius));
    }
    Window shown = scene.tiling().output();
    Geometry map =
        geometries.toGeometry(
            new Envelope(
                shown.column() - 1.5,
                shown.endColumn() + 0.5,
                shown.row() - 1.5,
                shown.endRow() + 0.5));
    Geometry inside = OverlayNGRobust.union(circles.values(), geometries);
    return inside.getDimension() < 2
        ? inside
        : OverlayNGRobust.overlay(inside.getBoundary(), map, OverlayNG.INTERSECTION);
  }

  private Geometry circle(ZtvPlan.Site site, double radius) {
    Offsets offsets = grid.offsetsFrom(site.getRow());
    Window box = offsets.box(radius, Sector.ALL);
    List<Coordinate> outline = new ArrayList<>();
    for (int i = 0; i <= VERTICES_PER_SIDE; i++) {
      double cosine = StrictMath.cos(Math.PI * i / VERTICES_PER_SIDE);
      int rows = box.row() + (int) Math.round((box.height() - 1) * (1 - cosine) / 2);
      IntPredicate isInside = across -> offsets.square(across, rows) <= radius * radius;
      double columns = 0.5 + BinarySearch.lastMatch(0, box.endColumn() - 1, isInside);
      outline.add(new Coordinate(site.getColumn() - columns, site.getRow() + rows));
      outline.add(new Coordinate(site.getColumn() + columns, site.getRow() + rows));
    }
    return geometries
        .createMultiPointFromCoords(outline.toArray(Coordinate[]::new))
        .convexHull()
        .buffer(0);
  }
}
