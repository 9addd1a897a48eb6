package org.sightline.internal.io.table;

import java.util.Arrays;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.sightline.internal.io.gdal.Crs;

/**
 * A row with a place on the map.
 *
 * @param crs empty if the file names none
 * @param isCrsImplied whether the CRS may only be that of the file's format, which its writer need
 *     not have heeded
 */
public record Feature(Row row, Geometry geometry, Optional<Crs> crs, boolean isCrsImplied) {
  Feature(Row row, Geometry geometry, Optional<Crs> crs) {
    this(row, geometry, crs, false);
  }

  /** What messages call the file, sheet or layer. */
  public String table() {
    return row.columns().table();
  }

  /** Whether it has a Z coordinate, or a column for one, that is not just a filler of 0. */
  public boolean hasZ() {
    return row.text("z").filter(z -> !z.matches("[0.,]*")).isPresent()
        || Arrays.stream(geometry.getCoordinates()).anyMatch(vertex -> Math.abs(vertex.getZ()) > 0);
  }
}
