package org.sightline.internal.io.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.sightline.internal.base.text.Numbers;

/**
 * Something that is counted while a raster is read. Counts add up over all tasks by their keys, and
 * become warnings at the end.
 *
 * @param raster what warnings call the raster, or empty for the DEM
 */
public record Finding(Kind kind, double value, String raster) {
  // The shares that give a warning: of the cells compared with the DEM, and of the cells that have
  // a screen on them.
  private static final double MOSTLY_ELEVATIONS = 0.3;
  private static final double MUCH_THIN = 0.5;

  enum Kind {
    /** The finding's value occurs in the raster, and looks like undeclared nodata. */
    LIKELY_NODATA,
    /** The finding's value, in metres, is too high or too low for this kind of raster. */
    IMPOSSIBLE,
    /** Cells of a raster of heights that were compared with the DEM. */
    COMPARED,
    /** Compared cells that have about the DEM's own value. */
    LIKE_ELEVATION,
    /**
     * Cells with a screen on them. Here and in the next two, the value is the raster's cell size.
     */
    SCREEN,
    /** Cells of screens that are narrower than a cell of the grid. */
    THIN_SCREEN,
    /** Thin screens that are as long as a hedge or a wall. */
    LONG_THIN_SCREEN,
    /** Buildings or trees stand on voids of the DEM. */
    SCREEN_ON_VOID,
    /** Some of those are too far from any ground for an estimate of it. */
    SCREEN_WITHOUT_GROUND
  }

  String key() {
    return kind + " " + value + " " + raster;
  }

  private static Finding parse(String key) {
    String[] parts = key.split(" ", 3);
    return new Finding(Kind.valueOf(parts[0]), Double.parseDouble(parts[1]), parts[2]);
  }

  /**
   * Returns the warnings that a whole run's counts call for.
   *
   * @param counts the total for each finding, by its key
   */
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
              if (shareOf.applyAsDouble(Kind.COMPARED) >= MOSTLY_ELEVATIONS) {
                warnings.add(found.surfaceModel());
              }
            }
            case THIN_SCREEN -> {
              if (shareOf.applyAsDouble(Kind.SCREEN) >= MUCH_THIN) {
                warnings.add(found.thinScreens());
              }
            }
            case LONG_THIN_SCREEN -> warnings.add(found.thinScreens());
            case SCREEN_ON_VOID ->
                warnings.add(
                    "Buildings or trees stand on voids of the DEM. They block the view, from ground that is estimated from the voids' rims.");
            case SCREEN_WITHOUT_GROUND ->
                warnings.add(
                    "Some buildings or trees stand so deep in a void of the DEM that the ground under them is unknown, and hide nothing. Fill the void, or give a --surface.");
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
        + " but look like nodata. If they are, add "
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
        + " has about the DEM's own values, so it looks like a surface model in elevations, yet is"
        + " added to the ground as heights. Give it as --surface instead, or subtract the DEM: gdal_calc.py"
        + " -A SURFACE -B DEM --calc A-B --outfile heights.tif.";
  }

  private String thinScreens() {
    return raster
        + " has screens that are thinner than a cell of the analysis, and those that miss a cell's"
        + " centre hide nothing. To keep them, add --cell-size "
        + Numbers.plain(value)
        + ".";
  }
}
