package org.sightline.internal.kernel.radio;

import org.sightline.internal.base.text.Range;

/** A radio wave, which is polarized vertically or else horizontally. */
public record Wave(double gigahertz, boolean vertical) {
  /** The frequencies in MHz that a wave may have. */
  public static final Range MEGAHERTZ = new Range(30, 100_000);

  /** The highest frequency for which the model of diffraction, ITU-R P.1812, holds. */
  public static final double MAX_DIFFRACTED_GIGAHERTZ = 6;

  /** Whether its losses by diffraction can be computed. Its Fresnel zones are plain geometry. */
  public boolean hasDiffractionModel() {
    return gigahertz <= MAX_DIFFRACTED_GIGAHERTZ;
  }

  /** The wavelength in metres. */
  public double length() {
    return 0.2998 / gigahertz;
  }

  /** The radius in metres of the first Fresnel zone, at a share of a path of so many metres. */
  public double fresnelRadius(double pathLength, double along) {
    return Math.sqrt(length() * pathLength * along * (1 - along));
  }
}
