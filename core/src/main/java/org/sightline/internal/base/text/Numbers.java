package org.sightline.internal.base.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Formats and rounds numbers, independently of the locale. */
public final class Numbers {
  private static final int MAX_EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Numbers() {}

  /** Formats at full precision, with no trailing zeros, and no exponent below magnitude 1e21. */
  public static String plain(double value) {
    return Double.isFinite(value) && Math.abs(value) < 1e21
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  public static double round(double value, int decimals) {
    double scale = powerOfTen(decimals);
    return Math.rint(value * scale) / scale;
  }

  /** Formats a number rounded to {@code decimals} decimal places, without trailing zeros. */
  public static String rounded(double value, int decimals) {
    return appendRounded(new StringBuilder(), value, decimals).toString();
  }

  /** Appends a number in the format of {@link #rounded}, fast enough for millions of table rows. */
  public static StringBuilder appendRounded(StringBuilder text, double value, int decimals) {
    double scale = powerOfTen(decimals);
    double whole = Math.rint(value * scale);
    if (decimals < 0 || decimals > MAX_EXACT_DIGITS || !(Math.abs(whole) < 1e15)) {
      return text.append(plain(whole / scale));
    }
    long digits = (long) Math.abs(whole);
    long unit = (long) scale;
    long fraction = digits % unit;
    text.append(whole < 0 ? "-" : "").append(digits / unit);
    if (fraction > 0) {
      // Adding 10^decimals puts a 1 before the fraction's digits, which preserves its leading
      // zeros. The decimal point then overwrites the 1.
      int point = text.length();
      text.append(unit + fraction).setCharAt(point, '.');
      while (text.charAt(text.length() - 1) == '0') {
        text.setLength(text.length() - 1);
      }
    }
    return text;
  }

  /** Long tables round millions of numbers, for which {@link Math#pow} is slow. */
  private static double powerOfTen(int exponent) {
    return exponent >= 0 && exponent < POWERS_OF_TEN.length
        ? POWERS_OF_TEN[exponent]
        : Math.pow(10, exponent);
  }

  /**
   * Formats a point as "x,y", the syntax of command-line options. It has 2 decimals, or 6 (about 10
   * cm) if both coordinates are small enough to be degrees.
   */
  public static String place(double x, double y) {
    int decimals = Math.max(Math.abs(x), Math.abs(y)) > 400 ? 2 : 6;
    return rounded(x, decimals) + "," + rounded(y, decimals);
  }

  /** Rounds to {@code digits} significant digits. NaN and infinities are returned unchanged. */
  public static double significant(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  /**
   * Formats a number for a message: with four significant digits below 1,000, and otherwise as an
   * integer with thousands separators, as in "12,346".
   */
  public static String readable(double value) {
    if (Math.abs(value) < 1000 || !(Math.abs(value) < 1e18)) {
      return plain(significant(value, 4));
    }
    return String.format(Locale.US, "%,d", Math.round(value));
  }

  /** Formats a distance for a message, as in "850 m" and "12.35 km". */
  public static String distance(double metres) {
    return metres < 1000 ? readable(metres) + " m" : rounded(metres / 1000, 2) + " km";
  }

  /** Formats a size in bytes as megabytes, rounded up, as in "1,200 MB". */
  public static String megabytes(double bytes) {
    return readable(Math.ceil(bytes / (1 << 20))) + " MB";
  }

  /** Formats a required height, rounded up to 0.1 m so that the printed height is sufficient. */
  public static String requiredHeight(double metres) {
    return rounded(Math.ceil(metres * 10 - 1e-6) / 10, 1) + " m";
  }

  /** Formats a count with its noun, as in "1 observer" and "2,000 observers". */
  public static String counted(long count, String noun) {
    return readable((double) count) + " " + noun + (count == 1 ? "" : "s");
  }
}
