package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.text.SavedText;
import picocli.CommandLine;

/**
 * An option that takes one value keeps the last that is given, so that a script can override it.
 */
final class RepeatedOptions {
  private RepeatedOptions() {}

  /** A warning for each option of which a value was dropped. */
  static List<String> warnings(CommandLine.ParseResult parsed) {
    List<String> warnings = new ArrayList<>();
    for (CommandLine.Model.OptionSpec option : parsed.matchedOptionsSet()) {
      List<String> given = option.originalStringValues();
      // Of those that take a number or rasters, only the rasters add up.
      if (option.isMultiValue() && option.paramLabel().startsWith("RASTER|")) {
        given = given.stream().anyMatch(NumberOrRasters::isNumber) ? given : List.of();
      } else if (option.isMultiValue()) {
        continue;
      }
      if (given.stream().distinct().count() > 1) {
        warnings.add(
            option.longestName()
                + " is given more than once, and only "
                + SavedText.quoted(given.get(given.size() - 1))
                + " is used.");
      }
    }
    return warnings;
  }
}
