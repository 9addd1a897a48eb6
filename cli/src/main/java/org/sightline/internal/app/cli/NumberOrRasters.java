package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The value of an option that takes either one number or a list of rasters. */
record NumberOrRasters(Optional<Double> number, List<String> rasters) {
  /**
   * Parses an option's values in order. A number replaces all earlier values. A raster replaces an
   * earlier number, and is added to earlier rasters.
   */
  static NumberOrRasters of(List<String> given) {
    List<String> rasters = new ArrayList<>();
    Optional<Double> number = Optional.empty();
    for (String text : given) {
      if (isNumber(text)) {
        number = Optional.of(Pair.number(text.replace("%", "")));
        rasters.clear();
      } else {
        number = Optional.empty();
        rasters.add(text);
      }
    }
    return new NumberOrRasters(number, rasters);
  }

  static boolean isNumber(String text) {
    return text.strip().matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?%?");
  }
}
