package org.sightline.internal.spi.analysis;

import java.util.Arrays;

/** Converts a slope to a zenith angle by table lookup, because every cell or ray needs one. */
public final class Zenith {
  private static final int ENTRIES = 2048;
  // Arc tangents of 0 to 1, in degrees. Linear interpolation is accurate to 0.000002 degrees.
  private static final double[] DEGREES = new double[ENTRIES + 2];

  static {
    Arrays.setAll(DEGREES, i -> Math.toDegrees(StrictMath.atan((double) i / ENTRIES)));
  }

  private Zenith() {}

  public static double degrees(double slope) {
    double steepness = Math.abs(slope);
    double elevation = steepness <= 1 ? arcTangent(steepness) : 90 - arcTangent(1 / steepness);
    return 90 - Math.copySign(elevation, slope);
  }

  private static double arcTangent(double value) {
    double position = value * ENTRIES;
    int entry = (int) position;
    return DEGREES[entry] + (DEGREES[entry + 1] - DEGREES[entry]) * (position - entry);
  }
}
