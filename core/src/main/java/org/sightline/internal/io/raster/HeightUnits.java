package org.sightline.internal.io.raster;

import java.util.Locale;
import java.util.OptionalDouble;
import org.sightline.BadInputException;
import org.sightline.internal.io.gdal.Crs;
import org.sightline.internal.io.gdal.RasterHeader;
import org.sightline.proto.TerrainOptions.ZUnit;

/** Works out what unit a raster's heights are in. */
public final class HeightUnits {
  private static final double FOOT = 0.3048;
  private static final double US_FOOT = 1200.0 / 3937;

  private HeightUnits() {}

  /**
   * Returns the metres per unit of a DEM's elevations: from {@code given}, or else from the unit
   * that the file declares, or else 1. Throws if neither gives a unit and the CRS is projected in a
   * unit other than metres.
   */
  public static double ofDem(RasterHeader header, ZUnit given) {
    return switch (given) {
      case M -> 1;
      case FT -> FOOT;
      case US_FT -> US_FOOT;
      default -> declared(header).orElseGet(() -> assumed(header));
    };
  }

  public static boolean isFoot(double metres) {
    return Math.abs(metres - FOOT) < 1e-3;
  }

  /** Returns the metres per unit of a raster's values, if its band or vertical CRS has a unit. */
  public static OptionalDouble declared(RasterHeader header) {
    String unit = header.band().unit().toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    return switch (unit) {
      case "m", "metre", "metres", "meter", "meters" -> OptionalDouble.of(1);
      case "ft", "foot", "feet", "internationalfoot" -> OptionalDouble.of(FOOT);
      case "usft", "ftus", "footus", "ussurveyfoot", "ussurveyfeet" -> OptionalDouble.of(US_FOOT);
      case "km", "kilometre", "kilometer" -> OptionalDouble.of(1000);
      case "dm", "decimetre", "decimeter" -> OptionalDouble.of(0.1);
      case "cm", "centimetre", "centimeter" -> OptionalDouble.of(0.01);
      case "mm", "millimetre", "millimeter" -> OptionalDouble.of(0.001);
      default -> header.crs().map(Crs::metresPerHeightUnit).orElse(OptionalDouble.empty());
    };
  }

  private static double assumed(RasterHeader header) {
    if (header.crs().filter(crs -> !crs.isGeographic() && crs.metresPerUnit() != 1).isPresent()) {
      boolean feet = isFoot(header.crs().orElseThrow().metresPerUnit());
      throw new BadInputException(
          header.source()
              + (feet ? " has x and y in feet" : " has x and y in a unit other than metres")
              + ", and does not give the unit of its heights. Give that unit with --z-unit m, ft"
              + " or us-ft.");
    }
    return 1;
  }
}
