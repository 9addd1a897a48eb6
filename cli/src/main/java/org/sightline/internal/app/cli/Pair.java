package org.sightline.internal.app.cli;

import java.math.BigDecimal;
import org.sightline.internal.base.text.SavedText;
import picocli.CommandLine;

/** Two numbers with a comma between them. */
record Pair(double first, double second) {
  static Pair parse(String text) {
    String[] parts = text.split(",", -1);
    if (parts.length != 2) {
      throw new CommandLine.TypeConversionException(
          SavedText.quoted(text)
              + " is not two numbers. Give them with one comma between, and decimal points");
    }
    return new Pair(number(parts[0]), number(parts[1]));
  }

  /** Unlike Java's own parser, it refuses NaN, Infinity and a unit such as "5f". */
  static double number(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new CommandLine.TypeConversionException(
          SavedText.quoted(text)
              + " is not a number. Give digits, with a decimal point and no unit");
    }
  }
}
