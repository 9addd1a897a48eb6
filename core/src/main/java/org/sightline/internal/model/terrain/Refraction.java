package org.sightline.internal.model.terrain;

import java.util.Optional;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.text.Numbers;
import org.sightline.proto.Job;

/**
 * Chooses the refraction coefficient for a DEM's body, and warns of the usual mistakes in giving
 * one.
 */
public final class Refraction {
  private static final double MOST_IN_ORDINARY_AIR = 0.5;

  private Refraction() {}

  /**
   * Returns the job with the coefficient to use, which is 0 off the Earth unless the user gave one.
   *
   * @param complete the job with its defaults, which are those for the Earth
   * @param given whether the user gave a coefficient
   */
  public static Job settle(Job complete, boolean given, boolean onEarth, Inputs inputs) {
    if (!given && !onEarth) {
      return complete.toBuilder()
          .setSight(complete.getSight().toBuilder().setRefraction(0))
          .build();
    }
    if (!complete.getSight().getNoCurvature()) {
      warning(complete.getSight().getRefraction(), onEarth).ifPresent(inputs::note);
    }
    return complete;
  }

  private static Optional<String> warning(double coefficient, boolean onEarth) {
    String option = "--refraction " + Numbers.rounded(coefficient, 3);
    if (coefficient >= 1) {
      return Optional.of(
          option
              + " makes the ground "
              + (coefficient == 1 ? "flat" : "a bowl")
              + ". If that is an Earth-radius factor, as 4/3 is, give --refraction "
              + Numbers.rounded(1 - 1 / coefficient, 3)
              + ".");
    }
    if (coefficient > MOST_IN_ORDINARY_AIR) {
      return Optional.of(
          option
              + " is far more than air usually bends. If that is gdal_viewshed's -cc, give"
              + " --refraction "
              + Numbers.rounded(1 - coefficient, 3)
              + ".");
    }
    return coefficient == 0 || onEarth
        ? Optional.empty()
        : Optional.of(
            option
                + " bends light as air does, but the DEM is not of the Earth. For no air, give --refraction 0.");
  }
}
