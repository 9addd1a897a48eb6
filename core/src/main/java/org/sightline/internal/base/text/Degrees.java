package org.sightline.internal.base.text;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An angle parsed from degrees, minutes and seconds, such as 45°09'00"N, N45 9.5 or -0:30:00.
 *
 * @param value in decimal degrees, negative to the south and west
 */
public record Degrees(double value, Axis axis) {
  /** The axis implied by the hemisphere letter (N, S, E or W), or EITHER if there is no letter. */
  public enum Axis {
    LONGITUDE,
    LATITUDE,
    EITHER
  }

  private static final String NUMBER = "(\\d+(?:[.,]\\d+)?)";
  private static final Pattern FORM =
      Pattern.compile(
          "([NSEW]?)\\h*([-+\u2212]?)"
              + NUMBER
              + ("(?:(?:\\h*[°º˚:D-]\\h*|\\h+)" + NUMBER)
              + ("(?:(?:\\h*['′’:M-]\\h*|\\h+)" + NUMBER + "\\h*(?:[\"″”]|''|′′|’’)?|\\h*['′’M]?)")
              + "|\\h*[°º˚]?)\\h*([NSEW]?)");

  /** Parses an angle. Returns empty for a plain number, and for text that is not such an angle. */
  public static Optional<Degrees> parse(String text) {
    // In 45d9m30s, the s is for seconds and not for south.
    String plain = text.strip().replaceFirst("(m\\h*[\\d.,]+)s", "$1\"").toUpperCase(Locale.ROOT);
    Matcher parts = FORM.matcher(plain);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String hemisphere = parts.group(1) + parts.group(6);
    boolean negative = !parts.group(2).isEmpty() && !parts.group(2).equals("+");
    if (hemisphere.length() + (negative ? 1 : 0) > 1
        || (hemisphere.isEmpty() && parts.group(4) == null)) {
      return Optional.empty();
    }
    double value = 0;
    for (int i = 0; i < 3 && parts.group(3 + i) != null; i++) {
      double part = Double.parseDouble(parts.group(3 + i).replace(',', '.'));
      boolean last = i == 2 || parts.group(4 + i) == null;
      if ((i == 0 ? part > 360 : part >= 60) || (!last && part != Math.rint(part))) {
        return Optional.empty();
      }
      value += part / Math.pow(60, i);
    }
    Axis axis =
        hemisphere.isEmpty()
            ? Axis.EITHER
            : "NS".contains(hemisphere) ? Axis.LATITUDE : Axis.LONGITUDE;
    return Optional.of(new Degrees(negative || hemisphere.matches("[SW]") ? -value : value, axis));
  }
}
