package org.sightline.internal.io.copernicus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Envelope;

/** An area of one degree by one, named by its south-west corner. It has one tile, or none. */
public record Square(int west, int south) implements Comparable<Square> {
  private static final Pattern IN_NAME =
      Pattern.compile(".*_([NS])(\\d\\d)_00_([EW])(\\d{3})_00_DEM.*");

  /** Returns the squares that a box in degrees touches. It may extend beyond the date line. */
  public static List<Square> under(Envelope box) {
    int first = (int) Math.floor(box.getMinX());
    int last = (int) Math.min(first + 359, Math.floor(box.getMaxX()));
    List<Square> squares = new ArrayList<>();
    for (int south = (int) Math.max(-90, Math.floor(box.getMinY()));
        south <= Math.min(89, box.getMaxY());
        south++) {
      for (int west = first; west <= last; west++) {
        squares.add(new Square(Math.floorMod(west + 180, 360) - 180, south));
      }
    }
    return squares;
  }

  /** Returns the square that a tile's name gives, if it is such a name. */
  static Optional<Square> inName(String name) {
    Matcher parts = IN_NAME.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int west = Integer.parseInt(parts.group(4)) * (parts.group(3).equals("W") ? -1 : 1);
    return Optional.of(
        new Square(west, Integer.parseInt(parts.group(2)) * (parts.group(1).equals("S") ? -1 : 1)));
  }

  /** Returns the latitude of the corner as names spell it, such as N46. */
  String latitude() {
    return (south < 0 ? "S" : "N") + Integer.toString(100 + Math.abs(south)).substring(1);
  }

  /** Returns the longitude of the corner as names spell it, such as E007. */
  String longitude() {
    return (west < 0 ? "W" : "E") + Integer.toString(1000 + Math.abs(west)).substring(1);
  }

  @Override
  public int compareTo(Square other) {
    return south != other.south
        ? Integer.compare(other.south, south)
        : Integer.compare(west, other.west);
  }

  @Override
  public String toString() {
    return latitude() + longitude();
  }
}
