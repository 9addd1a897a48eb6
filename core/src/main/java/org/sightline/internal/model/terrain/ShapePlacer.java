package org.sightline.internal.model.terrain;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.grid.Longitudes;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Datums;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.proto.GridDescription;

/** Converts geometries from the CRS of their file to the grid's CRS, and to columns and rows. */
public final class ShapePlacer {
  private final Grid grid;
  private final Optional<Crs> gridCrs;
  private final Optional<Crs> demCrs;
  private final Warnings warnings;
  private final AffineTransformation toCells;
  private final Map<Optional<Crs>, Reprojection> reprojections = new HashMap<>();

  public ShapePlacer(Overlays overlays) {
    grid = overlays.grid();
    gridCrs = Crs.ofGrid(grid);
    demCrs = overlays.features().demCrs();
    warnings = overlays.inputs().warnings();
    GridDescription at = grid.description();
    toCells =
        AffineTransformation.translationInstance(-at.getWest(), -at.getNorth())
            .scale(1 / at.getCellWidth(), -1 / at.getCellHeight());
  }

  /**
   * Returns a geometry in the grid's CRS.
   *
   * @param own the geometry's CRS, or empty for the DEM's
   * @param table the name of the geometry's file in warnings
   */
  public Geometry onGrid(Geometry geometry, Optional<Crs> own, String table) {
    Optional<Crs> crs = own.or(() -> demCrs);
    Reprojection reprojection =
        reprojections.computeIfAbsent(
            crs,
            first -> {
              Datums.ballparkWarning(table, crs, gridCrs, geometry.getCoordinate())
                  .ifPresent(warnings::add);
              return Reprojection.between(crs, gridCrs);
            });
    if (reprojection.isIdentity() && !grid.isInDegrees()) {
      return geometry;
    }
    boolean inDegrees = grid.isInDegrees() && crs.filter(Crs::isGeographic).isPresent();
    return Longitudes.onto(grid, reprojection.apply(geometry), inDegrees);
  }

  /** Converts a geometry from the grid's CRS to columns and rows. */
  public Geometry inCells(Geometry onGrid) {
    return toCells.transform(onGrid);
  }
}
