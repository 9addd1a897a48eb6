package org.sightline.internal.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What registers write where they do not know a number. */
final class UnknownCodes {
  private static final Set<String> WORDS =
      Set.of(
          "n/a",
          "#n/a",
          "na",
          "n.a.",
          "n.a",
          "n/d",
          "n.d.",
          "nd",
          "k.a.",
          "nan",
          "null",
          "none",
          "nil",
          "nodata",
          "no data",
          "unknown",
          "not known",
          "unk",
          "missing",
          "tbc",
          "tbd",
          "-",
          "--",
          "---",
          "\u2013",
          "\u2014",
          "?");
  private static final Pattern NUMBERS = Pattern.compile("-(9{4,}+|32768)([.,]0*+)?");
  // Land and sea floors do lie at these elevations.
  private static final Pattern SHORT_NUMBERS = Pattern.compile("-999?([.,]0*+)?");
  private static final Pattern FIELDS_THAT_MAY_BE_LOW =
      Pattern.compile("elevation|spot|z|point_z|zcoord|azim.*");
  private static final Pattern ZERO_DECIMALS =
      Pattern.compile("(?<=\\d)[.,]0{1,2}$|(?<=\\d)[.,]0{4,}+$");

  private final Set<String> declared;

  /** Knows the usual codes, and those that a job declares. */
  UnknownCodes(List<String> declared) {
    this.declared =
        declared.stream().map(code -> comparable(Row.trim(code))).collect(Collectors.toSet());
  }

  /** A code of 0 also stands for 0.0, as a field of real numbers has it. */
  private static String comparable(String cell) {
    return ZERO_DECIMALS.matcher(cell.toLowerCase(Locale.ROOT)).replaceFirst("");
  }

  /**
   * Whether a field can have codes. A name cannot, and neither can a place on the map, which may be
   * any number.
   */
  static boolean applyTo(Setting field) {
    return field.quantity() != Quantity.TEXT
        && (!Schema.isPlace(field) || field.name().equals("z"));
  }

  boolean isDeclared(String cell) {
    return !declared.isEmpty() && declared.contains(comparable(cell));
  }

  /**
   * Whether a cell has one of the usual codes, and that cannot be a value of the field with this
   * name.
   */
  static boolean isUsual(String cell, String field) {
    if (cell.isEmpty() || Character.isDigit(cell.charAt(0))) {
      return false;
    }
    // ArcGIS's radii are negative if they are measured on the map.
    boolean isSigned = field.equals("radius1") || field.equals("radius2");
    boolean mayBeLow = FIELDS_THAT_MAY_BE_LOW.matcher(field).matches();
    return WORDS.contains(cell.toLowerCase(Locale.ROOT))
        || (!isSigned
            && (NUMBERS.matcher(cell).matches()
                || (!mayBeLow && SHORT_NUMBERS.matcher(cell).matches())));
  }
}
