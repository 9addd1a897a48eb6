package org.sightline.internal.kernel.radio;

import org.sightline.internal.base.text.Range;

/** A radio wave's frequency and polarization, which is horizontal if {@code vertical} is false. */
public record Wave(double gigahertz, boolean vertical) {
  /** The range of supported frequencies, in MHz. */
  public static final Range MEGAHERTZ = new Range(30, 100_000);

  /** The maximum frequency for which the diffraction model, ITU-R P.1812, is valid. */
  public static final double MAX_DIFFRACTED_GIGAHERTZ = 6;

  /** Returns whether the diffraction model is valid. Fresnel zones are valid at any frequency. */
  public boolean hasDiffractionModel() {
    return gigahertz <= MAX_DIFFRACTED_GIGAHERTZ;
  }

  /** Returns the wavelength in metres. */
  public double length() {
    return 0.2998 / gigahertz;
  }

  /** Returns the first Fresnel zone's radius in metres, at the fraction {@code along} of a path. */
  public double fresnelRadius(double pathLength, double along) {
    return Math.sqrt(length() * pathLength * along * (1 - along));
  }
}
