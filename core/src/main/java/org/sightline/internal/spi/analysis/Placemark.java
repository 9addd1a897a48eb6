package org.sightline.internal.spi.analysis;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.wire.Eye;

/**
 * A point or a line of a result, as a globe shows it.
 *
 * @param folder names its kind. Those of one kind follow each other.
 * @param text plain words on it
 * @param places in the grid's CRS. One is a point on the ground. A line lies on the ground too,
 *     unless its places have elevations.
 */
public record Placemark(
    String folder, String name, String text, Colour colour, List<Coordinate> places) {
  /** The colours that the report has for such things. */
  public enum Colour {
    BLUE(0x0B57D0),
    GREEN(0x0A8F3C),
    RED(0xD1342F),
    YELLOW(0xFFC400);

    private final int rgb;

    Colour(int rgb) {
      this.rgb = rgb;
    }

    public int rgb() {
      return rgb;
    }
  }

  public static Placemark of(String folder, Eye eye, Colour colour) {
    return of(folder, eye, Figures.elevationOf(eye), colour);
  }

  public static Placemark of(String folder, Eye eye, String text, Colour colour) {
    return new Placemark(
        folder,
        Identifiers.name(eye),
        text,
        colour,
        List.of(new Coordinate(eye.getX(), eye.getY())));
  }
}
