package org.sightline.internal.io.table;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sightline.proto.Job;

/**
 * Parses the numbers of one table. "1,234" and "1.234" are ambiguous, so they are accepted only if
 * an option, the table's other numbers or its delimiter show whether the mark is a decimal mark or
 * a thousands separator. {@link java.text.NumberFormat} is not used, because it needs a locale and
 * does not check the positions of thousands separators.
 *
 * @param comma the meaning of the comma in "1,234"
 * @param point the meaning of the point in "1.234"
 */
record DecimalMarks(Meaning comma, Meaning point) {
  enum Meaning {
    DECIMAL,
    /** The mark separates thousands, according to {@code --decimal-mark}. */
    GROUPING,
    /** The mark probably separates thousands, judging by the table's other numbers. */
    LIKELY_GROUPING,
    /**
     * The mark is the decimal point of a spreadsheet's numeric cell. Numeric cells are read without
     * trailing zeros, so a value such as "1.230" must come from a text cell, and is ambiguous.
     */
    STORED,
    /**
     * In a spreadsheet read with {@code --decimal-mark comma}, the point is decimal in "1.234",
     * which is taken for a numeric cell. It separates thousands in "1.230", because only a text
     * cell keeps a trailing zero.
     */
    STORED_OR_GROUPING,
    UNKNOWN
  }

  /** A decimal point, as in numbers that a program wrote or that are given in options. */
  static final DecimalMarks POINT = new DecimalMarks(Meaning.UNKNOWN, Meaning.DECIMAL);

  /** The maximum length of text that is parsed as a number. It bounds the regex matching time. */
  static final int MAX_LENGTH = 400;

  static final String NOT_A_NUMBER = "is not a number. Give one";

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d++)?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  // Matches a number with thousands separators, including Indian grouping, as in 12,34,567.
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}(?=([.,'\u2019\\h]))((\\1\\d{3})+|(,\\d\\d)+,\\d{3})(?<fraction>(?!\\1)[.,]\\d+)?");

  /** Returns the decimal and thousands separators that {@code --decimal-mark} sets, if given. */
  static Optional<DecimalMarks> of(Job.DecimalMark option) {
    return switch (option) {
      case POINT -> Optional.of(new DecimalMarks(Meaning.GROUPING, Meaning.DECIMAL));
      case COMMA -> Optional.of(new DecimalMarks(Meaning.DECIMAL, Meaning.GROUPING));
      default -> Optional.empty();
    };
  }

  /** Collects evidence from a table's values on whether its decimal mark is a comma or a point. */
  static final class Evidence {
    private boolean comma;
    private boolean point;

    void add(String value) {
      boolean hasComma = value.indexOf(',') >= 0;
      int firstPoint = value.indexOf('.');
      boolean isKnown = point && firstPoint == value.lastIndexOf('.');
      if (value.length() > MAX_LENGTH || !(hasComma || (firstPoint >= 0 && !isKnown))) {
        return;
      }
      String text = NumberCell.of(Row.trim(value)).digits();
      if (AMBIGUOUS.matcher(text).matches()) {
        return;
      }
      Matcher grouped = GROUPED.matcher(text);
      if (NUMBER.matcher(text).matches()) {
        comma |= text.contains(",");
        point |= text.contains(".");
      } else if (grouped.matches()) {
        String fraction = String.valueOf(grouped.group("fraction"));
        comma |= grouped.group(1).equals(".") || fraction.startsWith(",");
        point |= grouped.group(1).equals(",") || fraction.startsWith(".");
      }
    }

    /**
     * Returns what commas and points mean in a text table's numbers. The delimiter is evidence too:
     * commas between fields suggest a decimal point, and semicolons suggest a decimal comma.
     */
    DecimalMarks marks(char delimiter) {
      if (comma != point) {
        return comma
            ? new DecimalMarks(
                Meaning.DECIMAL, delimiter == ',' ? Meaning.UNKNOWN : Meaning.LIKELY_GROUPING)
            : new DecimalMarks(
                delimiter == ';' ? Meaning.UNKNOWN : Meaning.LIKELY_GROUPING, Meaning.DECIMAL);
      }
      return new DecimalMarks(
          delimiter == ';' && !comma ? Meaning.DECIMAL : Meaning.UNKNOWN,
          delimiter == ',' ? Meaning.DECIMAL : Meaning.UNKNOWN);
    }

    /**
     * Returns what commas and points mean in a spreadsheet's numbers. The sheet's numeric cells are
     * always read with a decimal point, so points are no evidence of the decimal mark in its text
     * cells.
     */
    DecimalMarks marksOfSheet(Optional<DecimalMarks> stated) {
      if (stated.isPresent()) {
        return point && stated.get().point == Meaning.GROUPING
            ? new DecimalMarks(Meaning.DECIMAL, Meaning.STORED_OR_GROUPING)
            : stated.get();
      }
      return comma && !point
          ? new DecimalMarks(Meaning.DECIMAL, Meaning.UNKNOWN)
          : new DecimalMarks(Meaning.UNKNOWN, Meaning.STORED);
    }
  }

  /** Returns what the comma or point means in a number like "1,234", or empty if unambiguous. */
  Optional<Meaning> meaningIn(String digits) {
    if (!AMBIGUOUS.matcher(digits).matches()) {
      return Optional.empty();
    }
    Meaning meaning = digits.contains(",") ? comma : point;
    return Optional.of(
        switch (meaning) {
          case STORED -> digits.endsWith("0") ? Meaning.UNKNOWN : Meaning.DECIMAL;
          case STORED_OR_GROUPING -> digits.endsWith("0") ? Meaning.GROUPING : Meaning.DECIMAL;
          default -> meaning;
        });
  }

  /**
   * Parses a number that has no unit suffix.
   *
   * @param mayBeThousands false for an angle or a percentage, where a single comma or point is
   *     always a decimal mark
   * @throws NumberFormatException with a message to append to the quoted text, such as "is too
   *     large"
   */
  double parse(String digits, boolean mayBeThousands) {
    Meaning meaning = meaningIn(digits).filter(found -> mayBeThousands).orElse(Meaning.DECIMAL);
    if (meaning == Meaning.UNKNOWN) {
      throw new NumberFormatException(
          "is ambiguous: it may have a decimal mark or a thousands separator. Say which mark is the decimal one, with --decimal-mark point or --decimal-mark comma");
    }
    String text = digits;
    if (meaning != Meaning.DECIMAL || !NUMBER.matcher(text).matches()) {
      Matcher grouped = GROUPED.matcher(text);
      if (text.length() > MAX_LENGTH || !grouped.matches()) {
        throw new NumberFormatException(NOT_A_NUMBER);
      }
      text = text.replace(grouped.group(1), "");
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    if (!Double.isFinite(value)) {
      throw new NumberFormatException("is too large. Give a smaller number");
    }
    return value;
  }
}
