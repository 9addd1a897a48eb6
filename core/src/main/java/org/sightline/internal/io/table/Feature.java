package org.sightline.internal.io.table;

import java.util.Arrays;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.sightline.internal.io.gdal.Crs;

/**
 * A table row with a geometry.
 *
 * @param crs the geometry's CRS, or empty if the file declares none
 * @param isCrsImplied whether the CRS may be just the default of the file's format, such as WGS 84
 *     for GeoJSON, which the file's author may have ignored
 */
public record Feature(Row row, Geometry geometry, Optional<Crs> crs, boolean isCrsImplied) {
  Feature(Row row, Geometry geometry, Optional<Crs> crs) {
    this(row, geometry, crs, false);
  }

  /** Returns the name of the file, sheet or layer, for messages. */
  public String table() {
    return row.columns().table();
  }

  /**
   * Returns whether the geometry or the row's z column has a nonzero Z coordinate. Zero does not
   * count, because files often store 0 where they have no height.
   */
  public boolean hasZ() {
    return row.text("z").filter(z -> !z.matches("[0.,]*")).isPresent()
        || Arrays.stream(geometry.getCoordinates()).anyMatch(vertex -> Math.abs(vertex.getZ()) > 0);
  }
}
