package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What was given for an option that takes one number or any number of rasters. */
record NumberOrRasters(Optional<Double> number, List<String> rasters) {
  /** A number overrides all before it, and a raster overrides a number. */
  static NumberOrRasters of(List<String> given) {
    List<String> rasters = new ArrayList<>();
    Optional<Double> number = Optional.empty();
    for (String text : given) {
      number =
          Optional.of(text)
              .filter(NumberOrRasters::isNumber)
              .map(digits -> Pair.number(digits.replace("%", "")));
      if (number.isPresent()) {
        rasters.clear();
      } else {
        rasters.add(text);
      }
    }
    return new NumberOrRasters(number, rasters);
  }

  static boolean isNumber(String text) {
    return text.strip().matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?%?");
  }
}
