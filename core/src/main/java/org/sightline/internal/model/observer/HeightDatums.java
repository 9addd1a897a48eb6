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

/** Converts absolute elevations to the DEM's vertical datum, if both datums are declared. */
final class HeightDatums implements AutoCloseable {
  private final Optional<Crs> demCrs;
  private final Warnings warnings;
  private final Map<Crs, Datums.HeightShift> shifts = new HashMap<>();
  private final Set<String> warned = new HashSet<>();

  HeightDatums(Dem dem, Warnings warnings) {
    demCrs = dem.crsWithHeights();
    this.warnings = warnings;
  }

  /**
   * Returns the metres to add to an elevation at {@code point}. Warns once for each input that its
   * elevations are converted, or why they are not.
   *
   * @param isImplied whether the CRS is only implied by the file format. GeoJSON specifies heights
   *     above the ellipsoid, but most writers ignore that rule.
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
        warnOnce(
            subject,
            ", and the DEM names no vertical datum, so they are not converted. Most DEMs have heights above the geoid, which is up to 100 m from the ellipsoid. To convert them, declare the DEM's datum, for example with gdal_edit.py -a_srs EPSG:32633+5773.");
      }
      return 0;
    }
    String both = ", and the DEM above " + demCrs.get().verticalDatum().orElseThrow();
    if (isImplied) {
      warnOnce(
          subject,
          " by the rules of GeoJSON"
              + both
              + ". Few files follow that rule, so the heights are not converted. To have them converted, save the file as a GeoPackage.");
      return 0;
    }
    double shift =
        shifts.computeIfAbsent(crs, from -> new Datums.HeightShift(from, demCrs.get())).at(point);
    if (Double.isNaN(shift)) {
      warnOnce(
          subject + both,
          ". PROJ lacks the geoid grid between these datums, so the heights are not converted. Install the grid, for example with projsync.");
      return 0;
    }
    warnOnce(
        subject,
        both
            + ". They are converted to the DEM's datum, which changes the first height by "
            + Numbers.rounded(shift, 1)
            + " m.");
    return shift;
  }

  private void warnOnce(String subject, String rest) {
    if (warned.add(subject)) {
      warnings.add(subject + rest);
    }
  }

  @Override
  public void close() {
    shifts.values().forEach(Datums.HeightShift::close);
    shifts.clear();
  }
}
