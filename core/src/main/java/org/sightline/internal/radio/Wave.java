package org.sightline.internal.radio;

import org.sightline.internal.text.Range;

/** A radio wave, which is polarized vertically or else horizontally. */
public record Wave(double gigahertz, boolean vertical) {
  /** The frequencies in MHz for which the Recommendation holds. */
  public static final Range MEGAHERTZ = new Range(30, 6000);

  /** The wavelength in metres. */
  public double length() {
    return 0.2998 / gigahertz;
  }

  /** The radius in metres of the first Fresnel zone, at a share of a path of so many metres. */
  public double fresnelRadius(double pathLength, double along) {
    return Math.sqrt(length() * pathLength * along * (1 - along));
  }
}
