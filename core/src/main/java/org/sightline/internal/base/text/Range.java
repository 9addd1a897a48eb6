package org.sightline.internal.base.text;

import org.sightline.BadInputException;

/** The inclusive range of valid values for an option or an input field. */
public record Range(double lowest, double highest) {
  /** The limit for otherwise unbounded values. No real length reaches a million kilometres. */
  private static final double MAX_MAGNITUDE = 1e9;

  public static final Range ANY = new Range(-MAX_MAGNITUDE, MAX_MAGNITUDE);
  public static final Range NOT_NEGATIVE = new Range(0, MAX_MAGNITUDE);
  public static final Range POSITIVE = new Range(Double.MIN_VALUE, MAX_MAGNITUDE);
  public static final Range CELL_SIZE = new Range(0.001, 1e6);
  public static final Range PERCENT = new Range(0, 100);
  public static final Range AZIMUTH = new Range(-360, 360);
  public static final Range PITCH = new Range(-90, 90);

  public boolean contains(double value) {
    return value >= lowest && value <= highest;
  }

  /** Returns the error text for an out-of-range value, without a final full stop. */
  public String violation(double value) {
    String given = Numbers.plain(value);
    if (highest == MAX_MAGNITUDE && lowest >= 0 && value < lowest) {
      return given
          + (lowest == 0 ? " is negative. Give 0 or more" : " is too low. Give more than 0");
    }
    return given
        + " is out of range. Give a value from "
        + (lowest == Double.MIN_VALUE ? "above 0" : Numbers.readable(lowest))
        + " to "
        + Numbers.readable(highest);
  }

  /** Throws a {@link BadInputException} that names {@code option} if the value is out of range. */
  public void check(String option, double value) {
    if (!contains(value)) {
      throw new BadInputException(option + ": " + violation(value) + ".");
    }
  }
}
