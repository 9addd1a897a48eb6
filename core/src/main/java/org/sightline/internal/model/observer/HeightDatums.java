package org.sightline.internal.model.observer;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.Datums;
import org.sightline.internal.model.terrain.Dem;

/**
 * Brings the absolute elevations of one input's observers into the DEM's vertical datum, where both
 * are declared.
 */
final class HeightDatums implements AutoCloseable {
  private final Optional<Crs> demCrs;
  private final Warnings warnings;
  private final Map<Crs, Datums.HeightShift> shifts = new HashMap<>();
  private final Set<String> told = new HashSet<>();

  HeightDatums(Dem dem, Warnings warnings) {
    demCrs = dem.crsWithHeights();
    this.warnings = warnings;
  }

  /**
   * Returns the metres to add to an elevation at a point. The first point of each input tells the
   * user what is done, or why nothing is.
   *
   * @param isImplied whether only the file's format declares the CRS. Writers of GeoJSON mostly
   *     ignore that its heights are meant to be above the ellipsoid.
   */
  double shiftAt(Coordinate point, Optional<Crs> declared, boolean isImplied, String input) {
    Optional<String> datum = declared.flatMap(Crs::verticalDatum);
    if (datum.isEmpty() || datum.equals(demCrs.flatMap(Crs::verticalDatum))) {
      return 0;
    }
    Crs crs = declared.orElseThrow();
    String subject = input + " has heights above " + datum.get();
    if (demCrs.isEmpty()) {
      if (crs.hasHeightsAboveEllipsoid() && !isImplied) {
        tellOnce(
            subject,
            ", and the DEM names no vertical datum, so they are not converted. Most DEMs are above the geoid, which is up to 100 m from the ellipsoid. To convert them, declare the DEM's datum, as with gdal_edit.py -a_srs EPSG:32633+5773.");
      }
      return 0;
    }
    String both = ", and the DEM above " + demCrs.get().verticalDatum().orElseThrow();
    if (isImplied) {
      tellOnce(
          subject,
          " by the rules of GeoJSON"
              + both
              + ". Few files keep that rule, so they are not converted. If this one does, save it as a GeoPackage.");
      return 0;
    }
    double shift =
        shifts.computeIfAbsent(crs, from -> new Datums.HeightShift(from, demCrs.get())).at(point);
    if (Double.isNaN(shift)) {
      tellOnce(
          subject + both,
          ". PROJ lacks the geoid's grid between these datums, so they are not converted. Install it, as with projsync.");
      return 0;
    }
    tellOnce(
        subject,
        both
            + ". They are converted to the DEM's datum, the first by "
            + Numbers.rounded(shift, 1)
            + " m.");
    return shift;
  }

  private void tellOnce(String subject, String rest) {
    if (told.add(subject)) {
      warnings.add(subject + rest);
    }
  }

  @Override
  public void close() {
    shifts.values().forEach(Datums.HeightShift::close);
    shifts.clear();
  }
}
