package org.sightline.internal.kernel.radio;

/**
 * The loss by diffraction over a smooth sphere. As in the Recommendation, distances and radii are
 * kilometres here, and heights are metres.
 *
 * @param seaShare of the path, from 0 to 1
 */
record SphericalEarth(Wave wave, double distance, RadioPath.Heights heights, double seaShare) {
  /** The electrical properties of the ground: relative permittivity, and siemens per metre. */
  private enum Ground {
    LAND(22, 0.003),
    SEA(80, 5);

    private final double permittivity;
    private final double conductivity;

    Ground(double permittivity, double conductivity) {
      this.permittivity = permittivity;
      this.conductivity = conductivity;
    }
  }

  /** The loss in dB, on a sphere of this effective radius. */
  double loss(double radius) {
    double first = heights.first();
    double second = heights.second();
    double roots = Math.sqrt(first) + Math.sqrt(second);
    if (distance >= Math.sqrt(2 * radius / 1000) * roots) {
      return firstTerm(radius);
    }
    // The place at which the line comes closest to the sphere.
    double c = (first - second) / (first + second);
    double m = 250 * distance * distance / (radius * (first + second));
    double angle = StrictMath.acos(1.5 * c * Math.sqrt(3 * m / ((m + 1) * (m + 1) * (m + 1))));
    double b = 2 * Math.sqrt((m + 1) / (3 * m)) * StrictMath.cos((Math.PI + angle) / 3);
    double near = distance * (1 + b) / 2;
    double far = distance - near;
    double clearance =
        ((first - 500 * near * near / radius) * far + (second - 500 * far * far / radius) * near)
            / distance;
    double required = 17.456 * Math.sqrt(near * far * wave.length() / distance);
    // With an antenna on the ground both are 0, and their ratio tends to 0.
    double share = Math.min(first, second) > 0 && required > 0 ? clearance / required : 0;
    if (share > 1) {
      return 0;
    }
    return (1 - share) * Math.max(0, firstTerm(500 * distance * distance / (roots * roots)));
  }

  private double firstTerm(double radius) {
    return (seaShare > 0 ? seaShare * firstTerm(radius, Ground.SEA) : 0)
        + (1 - seaShare) * firstTerm(radius, Ground.LAND);
  }

  private double firstTerm(double radius, Ground ground) {
    double frequency = wave.gigahertz();
    double e = ground.permittivity;
    double s = 18 * ground.conductivity / frequency;
    double admittance =
        0.036
            / StrictMath.cbrt(radius * frequency)
            / Math.sqrt(Math.sqrt((e - 1) * (e - 1) + s * s))
            * (wave.vertical() ? Math.sqrt(e * e + s * s) : 1);
    double k2 = admittance * admittance;
    double beta = (1 + 1.6 * k2 + 0.67 * k2 * k2) / (1 + 4.5 * k2 + 1.53 * k2 * k2);
    double x = 21.88 * beta * StrictMath.cbrt(frequency / (radius * radius)) * distance;
    double distanceTerm =
        x >= 1.6
            ? 11 + 10 * StrictMath.log10(x) - 17.6 * x
            : -20 * StrictMath.log10(x) - 5.6488 * StrictMath.pow(x, 1.425);
    double perMetre = 0.9575 * beta * beta * StrictMath.cbrt(frequency * frequency / radius);
    double least = 2 + 20 * StrictMath.log10(admittance);
    return -distanceTerm
        - Math.max(least, heightGain(perMetre * heights.first()))
        - Math.max(least, heightGain(perMetre * heights.second()));
  }

  private static double heightGain(double b) {
    return b > 2
        ? 17.6 * Math.sqrt(b - 1.1) - 5 * StrictMath.log10(b - 1.1) - 8
        : 20 * StrictMath.log10(b + 0.1 * b * b * b);
  }
}
