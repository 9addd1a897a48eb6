package org.sightline.internal.app.cli;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sightline.internal.base.text.Degrees;
import org.sightline.internal.base.text.Degrees.Axis;
import org.sightline.internal.base.text.SavedText;
import org.sightline.proto.ObserverOptions;
import picocli.CommandLine;

/** Parses {@code --observer}: two numbers, or two angles in degrees, minutes and seconds. */
final class ObserverPoint implements CommandLine.ITypeConverter<ObserverOptions.Point> {
  // Matches the space between two angles that are written without a comma, as in 45°09'N 15°00'E.
  private static final Pattern BETWEEN =
      Pattern.compile("(?i)(?<=[^\\s][NSEW])\\s+|(?<=\\d [NSEW])\\s+|\\s+(?=[NSEW]\\s*\\d)");

  @Override
  public ObserverOptions.Point convert(String text) {
    String[] parts = text.contains(",") ? text.split(",", -1) : BETWEEN.split(text.strip(), 2);
    if (parts.length != 2 || Stream.of(parts).noneMatch(part -> Degrees.parse(part).isPresent())) {
      Pair pair = Pair.parse(text.replace("°", ""));
      return point(pair.first(), pair.second(), text.contains("°"));
    }
    Degrees first = angle(parts[0]);
    Degrees second = angle(parts[1]);
    boolean swapped = first.axis() == Axis.LATITUDE || second.axis() == Axis.LONGITUDE;
    Degrees longitude = swapped ? second : first;
    Degrees latitude = swapped ? first : second;
    if (longitude.axis() == Axis.LATITUDE
        || latitude.axis() == Axis.LONGITUDE
        || Math.abs(latitude.value()) > 90) {
      throw new CommandLine.TypeConversionException(
          SavedText.quoted(text)
              + " is not a longitude and a latitude. Give one angle with E or W, and one of at most 90 degrees with N or S");
    }
    return point(longitude.value(), latitude.value(), true);
  }

  private static ObserverOptions.Point point(double x, double y, boolean degrees) {
    return ObserverOptions.Point.newBuilder().setX(x).setY(y).setDegrees(degrees).build();
  }

  private static Degrees angle(String text) {
    return Degrees.parse(text)
        .orElseGet(() -> new Degrees(Pair.number(text.replace("°", "")), Axis.EITHER));
  }
}
