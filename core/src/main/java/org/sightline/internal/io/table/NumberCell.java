package org.sightline.internal.io.table;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell that may hold a number, taken apart: "1,200 ft AGL" has the digits 1,200 and the suffix
 * ftagl.
 *
 * @param digits with their sign and their marks, or all of a cell that does not end in a unit
 * @param suffix in lower case, without blanks and points. Empty if there is none.
 */
record NumberCell(String digits, String suffix) {
  private static final Pattern WITH_SUFFIX =
      Pattern.compile("(.*\\d)\\h*+([\\p{L}%°'][\\p{L}\\h.-]*+)");

  /** Splits a cell that has no blanks at its ends. */
  static NumberCell of(String cell) {
    String text = cell.replace('\u2212', '-');
    if (text.isEmpty()
        || Character.isDigit(text.charAt(text.length() - 1))
        || text.length() > DecimalMarks.MAX_LENGTH) {
      return new NumberCell(text, "");
    }
    Matcher parts = WITH_SUFFIX.matcher(text);
    return parts.matches()
        ? new NumberCell(
            parts.group(1), parts.group(2).toLowerCase(Locale.ROOT).replaceAll("[\\h.-]", ""))
        : new NumberCell(text, "");
  }

  /**
   * The factor from its unit to metres, degrees or percent. Empty unless it has a unit of the
   * field's.
   */
  OptionalDouble unit(Setting setting) {
    return suffix.isEmpty()
        ? OptionalDouble.empty()
        : setting.quantity().factorOf(suffix.replaceFirst("(" + setting.datum() + ")$", ""));
  }

  /**
   * Whether it has a suffix that is no unit of the field's. Coordinates in degrees may have their
   * sign.
   */
  boolean hasForeignSuffix(Setting setting) {
    return !suffix.isEmpty()
        && unit(setting).isEmpty()
        && !suffix.equals("%")
        && !suffix.equals("°");
  }
}
