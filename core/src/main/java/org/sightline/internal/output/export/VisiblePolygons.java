package org.sightline.internal.output.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.LayerFile;
import org.sightline.internal.io.gdal.VectorOutput;
import org.sightline.proto.Layer;

/** Writes the cells of a layer that are neither 0 nor nodata as valid polygons. */
final class VisiblePolygons {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  // To save memory, a polygon with more rings (its outline and holes) than this is passed to GDAL
  // one ring at a time, unless it crosses the date line.
  private static final int MAX_RINGS_ON_HEAP = 1000;

  private VisiblePolygons() {}

  /** Writes the polygons to {@code file}. The layer's GeoTIFF must be in the same folder. */
  static void write(Layer layer, Grid grid, Location file, Exports format) {
    // Exports are limited in size, so a spatial index is affordable for any number of polygons.
    VectorOutput.Table table =
        new VectorOutput.Table(
            "visible",
            VectorOutput.GeometryType.POLYGONS,
            List.of(new VectorOutput.Attribute("value", VectorOutput.AttributeType.WHOLE_NUMBERS)),
            0);
    LayerFile cells = new LayerFile(file.parent().child(layer.getName() + ".tif"));
    boolean inDegrees = format == Exports.GEOJSON;
    Function<Polygon, List<Polygon>> partsOf = inDegrees ? new ShapesInDegrees(grid)::of : List::of;
    VectorOutput.write(
        file,
        inDegrees ? Optional.empty() : Crs.ofGrid(grid),
        List.of(table),
        tables ->
            cells.polygonize(
                (rings, value) -> {
                  if (value != layer.getNodata()) {
                    add(rings, partsOf, tables.get(0), List.of((double) value));
                  }
                }));
  }

  /**
   * Adds one polygon as a feature, after making it valid.
   *
   * <p>A ring touches itself where two cells meet only at a corner, and is split into loops there.
   * The polygon's cells are connected by their sides, so the outer ring's largest loop is the shell
   * and all other loops are holes. This takes linear time, whereas a general repair would overlay
   * thousands of holes.
   */
  private static void add(
      List<Coordinate[]> rings,
      Function<Polygon, List<Polygon>> partsOf,
      VectorOutput.FeatureSink features,
      List<Double> values) {
    List<LinearRing> outer = loopsOf(rings.get(0));
    LinearRing shell =
        Collections.max(
            outer, Comparator.comparingDouble(loop -> Area.ofRing(loop.getCoordinates())));
    outer.remove(shell);
    Stream<Coordinate[]> inner = rings.subList(1, rings.size()).stream();
    Stream<LinearRing> holes =
        Stream.concat(outer.stream(), inner.flatMap(ring -> loopsOf(ring).stream()));
    List<Polygon> filled =
        rings.size() > MAX_RINGS_ON_HEAP
            ? partsOf.apply(GEOMETRIES.createPolygon(shell))
            : List.of();
    if (filled.size() == 1) {
      features.addWithHoles(
          filled.get(0),
          holes.map(hole -> partsOf.apply(GEOMETRIES.createPolygon(hole)).get(0)),
          values);
    } else {
      Polygon whole = GEOMETRIES.createPolygon(shell, holes.toArray(LinearRing[]::new));
      features.add(
          GEOMETRIES.createMultiPolygon(partsOf.apply(whole).toArray(Polygon[]::new)), values);
    }
  }

  private static List<LinearRing> loopsOf(Coordinate[] ring) {
    List<LinearRing> loops = new ArrayList<>();
    List<Coordinate> path = new ArrayList<>();
    Map<Coordinate, Integer> positions = new HashMap<>();
    for (Coordinate corner : ring) {
      Integer earlier = positions.putIfAbsent(corner, path.size());
      path.add(corner);
      if (earlier != null) {
        loops.add(
            GEOMETRIES.createLinearRing(
                path.subList(earlier, path.size()).toArray(Coordinate[]::new)));
        path.subList(earlier + 1, path.size() - 1).forEach(positions::remove);
        path.subList(earlier + 1, path.size()).clear();
      }
    }
    return loops;
  }
}
