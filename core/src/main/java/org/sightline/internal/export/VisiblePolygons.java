package org.sightline.internal.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.sightline.internal.gdal.Crs;
import org.sightline.internal.gdal.LayerFile;
import org.sightline.internal.gdal.VectorOutput;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.storage.Location;
import org.sightline.proto.Layer;

/** Writes the cells of a layer that are neither 0 nor nodata as valid polygons. */
final class VisiblePolygons {
  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  private VisiblePolygons() {}

  /** The layer's own file must lie beside the one to write. */
  static void write(Layer layer, Grid grid, Location file, Exports format) {
    // The limit on an export's size leaves time for an index, however many polygons there are.
    VectorOutput.Table table =
        new VectorOutput.Table(
            "visible",
            VectorOutput.Shapes.POLYGONS,
            List.of(new VectorOutput.Attribute("value", VectorOutput.Holds.WHOLE_NUMBERS)),
            0);
    LayerFile cells = new LayerFile(file.parent().child(layer.getName() + ".tif"));
    boolean inDegrees = format == Exports.GEOJSON;
    Function<Polygon, List<Polygon>> partsOf = inDegrees ? new ShapesInDegrees(grid)::of : List::of;
    VectorOutput.write(
        file,
        inDegrees ? Optional.empty() : Crs.ofOptional(grid.description().getCrs()),
        List.of(table),
        tables ->
            cells.polygonize(
                (outline, value) -> {
                  if (value != layer.getNodata()) {
                    Polygon[] parts =
                        partsOf.apply(withSimpleRings(outline)).toArray(Polygon[]::new);
                    tables
                        .get(0)
                        .add(GEOMETRIES.createMultiPolygon(parts), List.of((double) value));
                  }
                }));
  }

  /**
   * Cuts each ring where it touches itself, as it does between two cells that meet at a corner. The
   * cells are joined by their sides, so the largest loop is the shell and all others are holes.
   * That takes linear time, where a general repair would overlay thousands of holes.
   */
  private static Polygon withSimpleRings(Polygon outline) {
    List<LinearRing> loops = new ArrayList<>();
    addLoops(outline.getExteriorRing(), loops);
    for (int hole = 0; hole < outline.getNumInteriorRing(); hole++) {
      addLoops(outline.getInteriorRingN(hole), loops);
    }
    LinearRing shell =
        loops.stream()
            .max(Comparator.comparingDouble(loop -> Area.ofRing(loop.getCoordinates())))
            .orElseThrow();
    loops.remove(shell);
    return GEOMETRIES.createPolygon(shell, loops.toArray(LinearRing[]::new));
  }

  private static void addLoops(LinearRing ring, List<LinearRing> loops) {
    List<Coordinate> path = new ArrayList<>();
    Map<Coordinate, Integer> positions = new HashMap<>();
    for (Coordinate corner : ring.getCoordinates()) {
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
  }
}
