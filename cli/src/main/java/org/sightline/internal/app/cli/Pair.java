package org.sightline.internal.app.cli;

import java.math.BigDecimal;
import org.sightline.internal.base.text.SavedText;
import picocli.CommandLine;

/** An option value of two numbers separated by a comma. */
record Pair(double first, double second) {
  static Pair parse(String text) {
    String[] parts = text.split(",", -1);
    if (parts.length != 2) {
      throw new CommandLine.TypeConversionException(
          SavedText.quoted(text)
              + " is not two numbers. Separate the two with a comma, and use a point for decimals");
    }
    return new Pair(number(parts[0]), number(parts[1]));
  }

  /** Parses a decimal number. Unlike {@link Double#parseDouble}, rejects NaN, Infinity and "5f". */
  static double number(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new CommandLine.TypeConversionException(
          SavedText.quoted(text) + " is not a number. Use a point for decimals, and give no unit");
    }
  }
}
