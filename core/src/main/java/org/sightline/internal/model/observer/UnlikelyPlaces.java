package org.sightline.internal.model.observer;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.gdal.Reprojection;
import org.sightline.internal.model.terrain.Dem;
import org.sightline.internal.model.terrain.NamedDem;

/**
 * Warns of observers that are probably mistakes. On files they would be off the DEM, and refused,
 * but a DEM of the whole globe has terrain for any coordinates.
 */
public final class UnlikelyPlaces {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?");

  private UnlikelyPlaces() {}

  /** Warns of the first observer on the open sea, and of a table's row of totals. */
  public static void warn(GivenObservers given, Dem dem, Warnings warnings) {
    Predicate<Coordinate> isOpenSea = NamedDem.openSeaOf(dem);
    given.all().stream()
        .filter(observer -> TOTAL.matcher(observer.id().strip()).matches())
        .findFirst()
        .ifPresent(
            row ->
                warnings.add(
                    row.place()
                        + " has the id "
                        + SavedText.quoted(row.id())
                        + ", and is used like any other. If it is a row of totals, remove it."));
    given.all().stream()
        .filter(observer -> !observer.geometry().isEmpty())
        .filter(observer -> isOpenSea.test(placeOf(observer, dem)))
        .findFirst()
        .ifPresent(
            first ->
                warnings.add(
                    first.place()
                        + " is on the open sea, where the Copernicus DEM has no tile. If it should be on land, check that its longitude comes first, and the signs."));
  }

  private static Coordinate placeOf(GivenObserver observer, Dem dem) {
    Coordinate own = observer.geometry().getCoordinate();
    return Reprojection.between(observer.crs(), dem.crs()).apply(own.x, own.y);
  }
}
