package org.sightline.internal.io.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.sightline.internal.base.text.Numbers;

/**
 * An observation about a raster's values, such as likely undeclared nodata, that is counted while
 * the raster is read. The counts of all tasks are summed by key, and become warnings at the end of
 * the run.
 *
 * @param raster the raster's name in warnings, or empty for the DEM
 */
public record Finding(Kind kind, double value, String raster) {
  // Warning thresholds. The first is the fraction of sampled heights that look like elevations. The
  // second is the fraction of obstacle cells that are in obstacles thinner than a grid cell.
  private static final double MIN_ELEVATION_FRACTION = 0.3;
  private static final double MIN_THIN_FRACTION = 0.5;

  enum Kind {
    /** The finding's value occurs in the raster, and looks like undeclared nodata. */
    LIKELY_NODATA,
    /** The finding's value, in metres, is too high or too low for this kind of raster. */
    IMPOSSIBLE,
    /** Counts the cells of a raster of heights above the ground that were compared with the DEM. */
    COMPARED,
    /** Counts the cells whose supposed height above the ground is close to the DEM's elevation. */
    LIKE_ELEVATION,
    /**
     * Counts the cells with a screen (an obstacle such as a wall or a tree) on them. For this kind,
     * {@link #THIN_SCREEN} and {@link #LONG_THIN_SCREEN}, the finding's value is the raster's cell
     * size.
     */
    SCREEN,
    /** Counts the cells of obstacles that are narrower than a cell of the analysis grid. */
    THIN_SCREEN,
    /** An obstacle is narrower than a grid cell, but many cells long, like a hedge or a wall. */
    LONG_THIN_SCREEN,
    /** Buildings or trees stand on voids of the DEM. */
    SCREEN_ON_VOID,
    /** Some buildings or trees are too far inside a DEM void to estimate the ground under them. */
    SCREEN_WITHOUT_GROUND
  }

  String key() {
    return kind + " " + value + " " + raster;
  }

  private static Finding parse(String key) {
    String[] parts = key.split(" ", 3);
    return new Finding(Kind.valueOf(parts[0]), Double.parseDouble(parts[1]), parts[2]);
  }

  /** Returns the warnings for a whole run, given the total count of each finding by its key. */
  public static List<String> warnings(Map<String, Long> counts) {
    List<String> warnings = new ArrayList<>();
    Map<String, Finding> worst = new TreeMap<>();
    counts.forEach(
        (key, count) -> {
          Finding found = parse(key);
          ToDoubleFunction<Kind> shareOf =
              whole ->
                  (double) count
                      / counts.getOrDefault(
                          new Finding(whole, found.value, found.raster).key(), count);
          switch (found.kind) {
            case LIKELY_NODATA -> warnings.add(found.likelyNodata());
            case IMPOSSIBLE ->
                worst.merge(
                    found.raster, found, (a, b) -> Math.abs(a.value) >= Math.abs(b.value) ? a : b);
            case LIKE_ELEVATION -> {
              if (shareOf.applyAsDouble(Kind.COMPARED) >= MIN_ELEVATION_FRACTION) {
                warnings.add(found.surfaceModel());
              }
            }
            case THIN_SCREEN -> {
              if (shareOf.applyAsDouble(Kind.SCREEN) >= MIN_THIN_FRACTION) {
                warnings.add(found.thinScreens());
              }
            }
            case LONG_THIN_SCREEN -> warnings.add(found.thinScreens());
            case SCREEN_ON_VOID ->
                warnings.add(
                    "Buildings or trees stand on voids of the DEM. They still block the view: the ground under them is estimated from the edges of the voids.");
            case SCREEN_WITHOUT_GROUND ->
                warnings.add(
                    "Some buildings or trees stand too far inside a void of the DEM for the ground under them to be estimated, so they hide nothing. Fill the void, or give a surface model as --surface.");
            default -> {}
          }
        });
    worst.values().forEach(found -> warnings.add(found.impossible()));
    return warnings.stream().distinct().toList();
  }

  private String likelyNodata() {
    String number = Numbers.plain(value);
    return (raster.isEmpty() ? "The DEM" : raster)
        + " has cells of "
        + number
        + ", which are read as "
        + (raster.isEmpty() ? "heights" : "values")
        + " but look like nodata. If they are nodata, add "
        + (raster.isEmpty() ? "--nodata " : "--overlay-nodata ")
        + number
        + ".";
  }

  private String impossible() {
    String number = Numbers.plain(Numbers.significant(value, 7));
    return raster.isEmpty()
        ? "The DEM has heights of "
            + number
            + " m, which no ground has. If they are nodata, give the value as --nodata. If they are"
            + " in feet, add --z-unit ft, and for another unit set the scale with gdal_edit.py"
            + " -scale."
        : raster
            + " has heights of "
            + number
            + " m above the ground. If they are nodata, give the value as --overlay-nodata. If they"
            + " are elevations, subtract the DEM. For another unit, set it with gdal_edit.py -units.";
  }

  private String surfaceModel() {
    return raster
        + " has nearly the same values as the DEM, so it looks like a surface model in elevations, but it is added to the DEM as heights above the ground. Give it as --surface instead, or subtract the DEM: gdal_calc.py"
        + " -A SURFACE -B DEM --calc A-B --outfile heights.tif.";
  }

  private String thinScreens() {
    return raster
        + " has obstacles, such as walls or hedges, that are thinner than a cell of the analysis. Where they miss a cell's centre, they hide nothing. To keep them, add --cell-size "
        + Numbers.plain(value)
        + ".";
  }
}
