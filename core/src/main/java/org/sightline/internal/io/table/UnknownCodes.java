package org.sightline.internal.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Recognizes the placeholders that tables use for an unknown number, such as "n/a" and -9999. */
final class UnknownCodes {
  private static final Set<String> WORDS =
      Set.of("null", "none", "nil", "nodata", "no data", "unknown", "not known", "missing");
  private static final Set<String> ABBREVIATIONS =
      Set.of(
          "n/a", "#n/a", "na", "n.a.", "n.a", "n/d", "n.d.", "nd", "k.a.", "nan", "unk", "tbc",
          "tbd");
  private static final Set<String> SYMBOLS = Set.of("-", "--", "---", "\u2013", "\u2014", "?");
  private static final Pattern NUMBERS = Pattern.compile("-(9{4,}+|32768)([.,]0*+)?");
  // Matches -99 and -999, which mean "unknown" except in fields of elevations, azimuths and
  // radio levels, where they may be real values.
  private static final Pattern SHORT_NUMBERS = Pattern.compile("-999?([.,]0*+)?");
  private static final Pattern FIELDS_THAT_MAY_BE_LOW =
      Pattern.compile("elevation|spot|z|point_z|zcoord|azim.*|sensitivity");
  private static final Pattern ZERO_DECIMALS =
      Pattern.compile("(?<=\\d)[.,]0{1,2}$|(?<=\\d)[.,]0{4,}+$");

  private final Set<String> declared;

  /** Creates a recognizer for the placeholders that the job declares with {@code --unknown}. */
  UnknownCodes(List<String> declared) {
    this.declared =
        declared.stream().map(code -> comparable(Row.trim(code))).collect(Collectors.toSet());
  }

  /**
   * Normalizes a cell for comparison by lowering its case and removing zero decimals, so that the
   * placeholder 0 also matches 0.0 in a floating-point column.
   */
  private static String comparable(String cell) {
    return ZERO_DECIMALS.matcher(cell.toLowerCase(Locale.ROOT)).replaceFirst("");
  }

  /**
   * Returns whether a field can contain placeholders for unknown values. A text field cannot, and
   * neither can a horizontal coordinate, for which any number is valid.
   */
  static boolean applyTo(FieldSpec field) {
    return field.quantity() != Quantity.TEXT
        && (!Schema.isPlace(field) || field.name().equals("z"));
  }

  boolean isDeclared(String cell) {
    return !declared.isEmpty() && declared.contains(comparable(cell));
  }

  /**
   * Returns whether a cell contains a common placeholder for an unknown value, such as "n/a" or
   * -9999, that cannot be a real value of {@code field}.
   */
  static boolean isUsual(String cell, String field) {
    if (cell.isEmpty() || Character.isDigit(cell.charAt(0))) {
      return false;
    }
    // In ArcGIS's observer tables a negative radius means a horizontal distance, so a negative
    // radius is a real value, not a placeholder for "unknown".
    boolean isSigned = field.equals("radius1") || field.equals("radius2");
    boolean mayBeLow = FIELDS_THAT_MAY_BE_LOW.matcher(field).matches();
    String lower = cell.toLowerCase(Locale.ROOT);
    return WORDS.contains(lower)
        || ABBREVIATIONS.contains(lower)
        || SYMBOLS.contains(cell)
        || (!isSigned
            && (NUMBERS.matcher(cell).matches()
                || (!mayBeLow && SHORT_NUMBERS.matcher(cell).matches())));
  }
}
