package org.sightline.internal.kernel.radio;

/**
 * Computes the diffraction loss over a smooth sphere. As in ITU-R P.1812, distances and radii are
 * in kilometres, and heights are in metres.
 *
 * @param seaShare the fraction of the path that is over the sea, from 0 to 1
 */
record SphericalEarth(Wave wave, double distance, RadioPath.Heights heights, double seaShare) {
  /** The ground's relative permittivity, and its conductivity in siemens per metre. */
  private record Ground(double permittivity, double conductivity) {
    static final Ground LAND = new Ground(22, 0.003);
    static final Ground SEA = new Ground(80, 5);
  }

  /** Returns the loss in dB for an effective earth radius of {@code radius} kilometres. */
  double loss(double radius) {
    double first = heights.first();
    double second = heights.second();
    double roots = Math.sqrt(first) + Math.sqrt(second);
    if (distance >= Math.sqrt(2 * radius / 1000) * roots) {
      return firstTerm(radius);
    }
    // Find the point at which the ray between the antennas comes closest to the sphere.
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
    // If an antenna is on the ground, the actual and required clearances are both 0, and their
    // ratio tends to 0.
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
    double minGain = 2 + 20 * StrictMath.log10(admittance);
    return -distanceTerm
        - Math.max(minGain, heightGain(perMetre * heights.first()))
        - Math.max(minGain, heightGain(perMetre * heights.second()));
  }

  private static double heightGain(double b) {
    return b > 2
        ? 17.6 * Math.sqrt(b - 1.1) - 5 * StrictMath.log10(b - 1.1) - 8
        : 20 * StrictMath.log10(b + 0.1 * b * b * b);
  }
}
