package org.sightline.internal.model.area;

import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.wire.Zone;

/**
 * One feature of a region or one zone, before it is placed on the grid.
 *
 * @param table the name of its file or option in messages
 * @param row its id, number and kept columns
 * @param geometry points, lines or polygons, but no mixture of them
 * @param crs empty for the DEM's CRS
 */
record GivenArea(String table, Zone row, Geometry geometry, Optional<Crs> crs) {
  /** Returns whether every vertex has coordinates, which one that failed to project has not. */
  static boolean isFinite(Geometry geometry) {
    for (Coordinate vertex : geometry.getCoordinates()) {
      if (!Double.isFinite(vertex.x + vertex.y)) {
        return false;
      }
    }
    return true;
  }
}
