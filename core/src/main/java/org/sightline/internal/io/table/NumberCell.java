package org.sightline.internal.io.table;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A table cell split into a number and a suffix: "1,200 ft AGL" has the digits "1,200" and the
 * suffix "ftagl".
 *
 * @param digits the number with its sign and separators, or the whole cell if it has no suffix
 * @param suffix the text after the number, in lower case, without spaces, points or hyphens. Empty
 *     if there is none.
 */
record NumberCell(String digits, String suffix) {
  private static final Pattern WITH_SUFFIX =
      Pattern.compile("(.*\\d)\\h*+([\\p{L}%°'][\\p{L}\\h.-]*+)");

  /** Splits a cell's text, which must already be trimmed, into its number and suffix. */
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

  /** Returns the factor to metres, degrees or percent if the suffix is a unit of the field. */
  OptionalDouble unit(FieldSpec field) {
    return suffix.isEmpty()
        ? OptionalDouble.empty()
        : field.quantity().factorOf(suffix.replaceFirst("(" + field.datum() + ")$", ""));
  }

  /**
   * Returns whether the cell has a suffix that is not a valid unit for the field. A percent sign is
   * accepted for any field. So is a degree sign, since x and y coordinates, though normally
   * lengths, may be in degrees.
   */
  boolean hasInvalidSuffix(FieldSpec field) {
    return !suffix.isEmpty() && unit(field).isEmpty() && !suffix.equals("%") && !suffix.equals("°");
  }
}
