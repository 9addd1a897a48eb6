package org.sightline.internal.io.table;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sightline.proto.Job;

/**
 * Reads the numbers of one table. "1,234" and "1.234" can each be read two ways, so they are taken
 * only as far as an option, the table's other numbers or its delimiter settle what each mark means.
 * {@link java.text.NumberFormat} would need to be told the locale, and does not check where
 * thousands separators stand.
 *
 * @param comma what the mark in "1,234" is
 * @param point what the mark in "1.234" is
 */
record DecimalMarks(Meaning comma, Meaning point) {
  enum Meaning {
    DECIMAL,
    /** An option says that it separates thousands. */
    GROUPING,
    /** It separates thousands, to judge by the table's other numbers. */
    LIKELY_GROUPING,
    /**
     * It is how a sheet gives a number, unless a zero at the end shows that the cell holds text.
     */
    STORED,
    /** Like {@link #STORED}, where an option says that it separates thousands in text. */
    STORED_OR_GROUPING,
    UNKNOWN
  }

  /** For numbers that a program has written, and for those of options. */
  static final DecimalMarks POINT = new DecimalMarks(Meaning.UNKNOWN, Meaning.DECIMAL);

  /** No longer text is taken for a number, which bounds the time that the patterns take. */
  static final int MAX_LENGTH = 400;

  static final String NOT_A_NUMBER = "is not a number. Give one";

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d++)?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  // Indian grouping has pairs of digits before the last three.
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}(?=([.,'\u2019\\h]))((\\1\\d{3})+|(,\\d\\d)+,\\d{3})(?<fraction>(?!\\1)[.,]\\d+)?");

  /** The marks that a job's option states, if it does. */
  static Optional<DecimalMarks> of(Job.DecimalMark option) {
    return switch (option) {
      case POINT -> Optional.of(new DecimalMarks(Meaning.GROUPING, Meaning.DECIMAL));
      case COMMA -> Optional.of(new DecimalMarks(Meaning.DECIMAL, Meaning.GROUPING));
      default -> Optional.empty();
    };
  }

  /** Collects what a table's values show about which mark is the decimal one. */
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

    /** The marks of a table of text. Commas between its fields, or semicolons, are evidence too. */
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
     * The marks of a sheet. Its cells of numbers all have points, which says nothing of its cells
     * of text.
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

  /** What the mark means in digits that can be read two ways. Empty for any other digits. */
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
   * Parses the digits of a number.
   *
   * @param mayBeThousands false for an angle or a percentage, in which a lone mark is a decimal one
   * @throws NumberFormatException with a message that continues a sentence whose subject is the
   *     text
   */
  double parse(String digits, boolean mayBeThousands) {
    Meaning meaning = meaningIn(digits).filter(found -> mayBeThousands).orElse(Meaning.DECIMAL);
    if (meaning == Meaning.UNKNOWN) {
      throw new NumberFormatException(
          "may have a decimal mark or a thousands separator. Say which mark is the decimal one, with --decimal-mark point or --decimal-mark comma");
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
