package org.sightline.internal.model.terrain;

import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.internal.base.text.Numbers;
import org.sightline.proto.SightOptions;

/**
 * Chooses the refraction coefficient for a DEM's body, and warns of the usual mistakes in giving
 * one.
 */
public final class Refraction {
  /** The coefficient for visible light in the Earth's standard atmosphere. */
  public static final double OF_LIGHT_ON_EARTH = 1.0 / 7;

  private static final double MOST_IN_ORDINARY_AIR = 0.5;

  private Refraction() {}

  /**
   * Returns the options with a refraction coefficient. This is the only place that fills one in,
   * since the default depends on the DEM: off the Earth there is no air, and it is 0.
   *
   * @param earthDefault the coefficient for a DEM of the Earth, if the options have none
   */
  public static SightOptions settle(
      SightOptions sight, double earthDefault, boolean onEarth, Consumer<String> warnings) {
    if (!sight.hasRefraction()) {
      return sight.toBuilder().setRefraction(onEarth ? earthDefault : 0).build();
    }
    if (!sight.getNoCurvature()) {
      warning(sight.getRefraction(), onEarth).ifPresent(warnings);
    }
    return sight;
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
