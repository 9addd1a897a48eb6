package org.sightline.internal.spi.analysis;

import java.util.Arrays;

/** The zenith angle of a slope, from a table: it is needed for every cell, or every ray of it. */
public final class Zenith {
  private static final int ENTRIES = 2048;
  // The arc tangent from 0 to 1. Between entries a line is within 0.000002 degrees.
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
