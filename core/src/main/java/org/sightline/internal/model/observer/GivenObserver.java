package org.sightline.internal.model.observer;

import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.sightline.BadInputException;
import org.sightline.Observer;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.table.FeatureFile;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.SightOptions;

/**
 * A point, line or polygon that the user gave, before it is placed on the grid.
 *
 * @param place the label for messages: the option, or the file and row
 * @param id empty if there is none
 * @param crs empty for the DEM's CRS
 * @param settings the viewing settings, as an eye with no position. Its elevation is a height above
 *     ground, unless the eye is marked as absolute.
 * @param elevationFromZ whether the geometry's Z coordinates, in metres, replace that elevation
 */
record GivenObserver(
    String place,
    String id,
    Geometry geometry,
    Optional<Crs> crs,
    Eye settings,
    boolean elevationFromZ) {
  /** Converts an observer of the Java API, taking any settings it lacks from {@code sight}. */
  static GivenObserver of(Observer observer, SightOptions sight, Optional<Crs> crs) {
    Eye settings = RowSettings.of(observer.applyTo(sight));
    if (settings.getMinRadius() > settings.getRadius()) {
      throw new BadInputException(
          observer + ": the minimum radius is beyond the radius. Lower it.");
    }
    Geometry point = FeatureFile.point(observer.x(), observer.y());
    return new GivenObserver(observer.toString(), observer.id(), point, crs, settings, false);
  }

  /** A placeholder for a skipped row, so that later rows keep their numbers. */
  static final GivenObserver SKIPPED =
      new GivenObserver(
          "",
          "",
          new GeometryFactory().createPoint(),
          Optional.empty(),
          Eye.getDefaultInstance(),
          false);
}
