package org.sightline.internal.model.terrain;

import java.util.function.Consumer;
import org.sightline.internal.base.text.Numbers;
import org.sightline.proto.SightOptions;

/** Supplies the default refraction coefficient, and warns of common mistakes in a given one. */
public final class Refraction {
  /** The coefficient for visible light in the Earth's standard atmosphere. */
  public static final double OF_LIGHT_ON_EARTH = 1.0 / 7;

  private static final double MAX_USUAL_COEFFICIENT = 0.5;

  private Refraction() {}

  /**
   * Returns the options with the refraction coefficient filled in. Only this method applies the
   * default, because it depends on the DEM: {@code earthDefault} on Earth, and 0 elsewhere.
   */
  public static SightOptions withDefault(
      SightOptions sight, double earthDefault, boolean onEarth, Consumer<String> warnings) {
    if (!sight.hasRefraction()) {
      return sight.toBuilder().setRefraction(onEarth ? earthDefault : 0).build();
    }
    if (!sight.getNoCurvature()) {
      warn(sight.getRefraction(), onEarth, warnings);
    }
    return sight;
  }

  private static void warn(double coefficient, boolean onEarth, Consumer<String> warnings) {
    String option = "--refraction " + Numbers.rounded(coefficient, 3);
    if (coefficient >= 1) {
      warnings.accept(
          option
              + " makes the ground "
              + (coefficient == 1 ? "flat" : "curve upward")
              + ". If that is an Earth-radius factor, such as 4/3, give --refraction "
              + Numbers.rounded(1 - 1 / coefficient, 3)
              + ".");
    } else if (coefficient > MAX_USUAL_COEFFICIENT) {
      warnings.accept(
          option
              + " is far more than the usual refraction of air. If that is gdal_viewshed's -cc, give"
              + " --refraction "
              + Numbers.rounded(1 - coefficient, 3)
              + ".");
    } else if (coefficient != 0 && !onEarth) {
      warnings.accept(
          option
              + " bends light as air does, but the DEM is not of the Earth. For no atmosphere, give --refraction 0.");
    }
  }
}
