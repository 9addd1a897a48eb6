package org.sightline.internal.spi.analysis;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.wire.Eye;

/**
 * A point or a line of a result, for the KMZ export.
 *
 * @param folder the name of its KML folder. Placemarks of one folder must be consecutive.
 * @param text a plain-text description
 * @param places coordinates in the grid's CRS: one for a point, or several for a line. Both are
 *     clamped to the ground, except for a line whose coordinates have elevations.
 */
public record Placemark(
    String folder, String name, String text, Colour colour, List<Coordinate> places) {
  /** Placemark colours, which match the points and lines in the HTML report. */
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
    List<Coordinate> places = List.of(new Coordinate(eye.getX(), eye.getY()));
    return new Placemark(folder, Identifiers.name(eye), text, colour, places);
  }
}
