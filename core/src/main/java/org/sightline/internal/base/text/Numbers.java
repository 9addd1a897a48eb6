package org.sightline.internal.base.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes numbers the same way in every locale. */
public final class Numbers {
  private static final int MOST_EXACT_DIGITS = 15;

  private Numbers() {}

  /**
   * Formats a number with every digit that is needed and no trailing zero. It has an exponent only
   * from 1e21 up.
   */
  public static String plain(double value) {
    return Double.isFinite(value) && Math.abs(value) < 1e21
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** The number nearest to a value that has at most so many decimals. */
  public static double round(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return Math.rint(value * scale) / scale;
  }

  /** Like {@link #plain}, with at most so many decimals. */
  public static String rounded(double value, int decimals) {
    return appendRounded(new StringBuilder(), value, decimals).toString();
  }

  /** Appends a {@linkplain #rounded rounded} number. It is quick enough for millions of rows. */
  public static StringBuilder appendRounded(StringBuilder text, double value, int decimals) {
    double scale = Math.pow(10, decimals);
    double whole = Math.rint(value * scale);
    if (decimals < 0 || decimals > MOST_EXACT_DIGITS || !(Math.abs(whole) < 1e15)) {
      return text.append(plain(whole / scale));
    }
    long digits = (long) Math.abs(whole);
    long unit = (long) scale;
    long fraction = digits % unit;
    text.append(whole < 0 ? "-" : "").append(digits / unit);
    if (fraction > 0) {
      // A leading 1 keeps the fraction's zeros, and makes room for the point.
      int point = text.length();
      text.append(unit + fraction).setCharAt(point, '.');
      while (text.charAt(text.length() - 1) == '0') {
        text.setLength(text.length() - 1);
      }
    }
    return text;
  }

  /**
   * Formats a point as "x,y", as an option takes it. It has 2 decimals, or 6 if both numbers may be
   * degrees, which is about 10 cm.
   */
  public static String place(double x, double y) {
    int decimals = Math.max(Math.abs(x), Math.abs(y)) > 400 ? 2 : 6;
    return rounded(x, decimals) + "," + rounded(y, decimals);
  }

  /** Rounds a value to this many significant digits. NaN and infinities are returned unchanged. */
  public static double significant(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  /**
   * Formats a number for a message: to four significant digits below 1,000, and from there as a
   * whole number with commas, as in "12,346".
   */
  public static String readable(double value) {
    if (Math.abs(value) < 1000 || !(Math.abs(value) < 1e18)) {
      return plain(significant(value, 4));
    }
    return String.format(Locale.US, "%,d", Math.round(value));
  }

  /** Formats metres for a sentence, as in "850 m" and "12.35 km". */
  public static String distance(double metres) {
    return metres < 1000 ? readable(metres) + " m" : rounded(metres / 1000, 2) + " km";
  }

  /** Formats bytes for a sentence, rounded up, as in "1,200 MB". */
  public static String megabytes(double bytes) {
    return readable(Math.ceil(bytes / (1 << 20))) + " MB";
  }

  /** Formats a height that is needed, in metres. It is rounded up, so that it is enough. */
  public static String enough(double metres) {
    return rounded(Math.ceil(metres * 10 - 1e-6) / 10, 1) + " m";
  }

  /** Formats a count with its noun, as in "1 observer" and "2,000 observers". */
  public static String counted(long count, String noun) {
    return readable((double) count) + " " + noun + (count == 1 ? "" : "s");
  }
}
