package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.text.SavedText;
import picocli.CommandLine;

/** Warns about repeated single-valued options. The last value wins, so scripts can override it. */
final class RepeatedOptions {
  private RepeatedOptions() {}

  /** Returns a warning for each option that has an ignored value. */
  static List<String> warnings(CommandLine.ParseResult parsed) {
    List<String> warnings = new ArrayList<>();
    for (CommandLine.Model.OptionSpec option : parsed.matchedOptionsSet()) {
      List<String> given = option.originalStringValues();
      // Some options take a number or rasters. Repeated rasters are all used, so a value is ignored
      // only if one of the values is a number.
      boolean takesNumber = option.paramLabel().startsWith("RASTER|");
      boolean usesOne =
          !option.isMultiValue()
              || (takesNumber && given.stream().anyMatch(NumberOrRasters::isNumber));
      if (usesOne && given.stream().distinct().count() > 1) {
        String last = SavedText.quoted(given.get(given.size() - 1));
        warnings.add(
            option.longestName() + " is given more than once, and only " + last + " is used.");
      }
    }
    return warnings;
  }
}
