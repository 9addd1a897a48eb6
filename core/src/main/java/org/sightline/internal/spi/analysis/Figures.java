package org.sightline.internal.spi.analysis;

import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Figure;

/** Makes and words the lines of a summary. */
public final class Figures {
  public static final String SQUARE_METRES = "m2";
  public static final String CUBIC_METRES = "m3";

  private Figures() {}

  public static Figure of(String name, String label, double value, String unit) {
    return Figure.newBuilder().setName(name).setLabel(label).setValue(value).setUnit(unit).build();
  }

  /** A figure in square metres, from an area in the unit of the grid's {@link Grid#areas}. */
  public static Figure area(String name, String label, long area, Grid grid) {
    return of(name, label, (double) area * grid.areas().unit(), SQUARE_METRES);
  }

  /** A figure in percent, which is 0 if the whole is. */
  public static Figure share(String name, String label, long part, long whole) {
    return of(name, label, whole == 0 ? 0 : 100.0 * (double) part / (double) whole, "%");
  }

  /** A figure on how the work was done, which is kept out of a user's way. */
  public static Figure technical(String name, String label, double value, String unit) {
    return of(name, label, value, unit).toBuilder().setTechnical(true).build();
  }

  /** A unit of the manifest, which keeps to ASCII, as people write it. */
  private static String symbol(String unit) {
    return unit.replace(SQUARE_METRES, "m²").replace(CUBIC_METRES, "m³");
  }

  /** As in "eye at 1,204 m". */
  public static String elevationOf(Eye eye) {
    return "eye at " + Numbers.readable(eye.getElevation()) + " m";
  }

  /** A value with its unit, for people. */
  public static String word(double value, String unit) {
    if (unit.equals(SQUARE_METRES) && value >= 1e5) {
      value /= 1e6;
      unit = "km²";
    } else if (unit.equals(CUBIC_METRES) && value >= 1e8) {
      value /= 1e9;
      unit = "km³";
    }
    return Numbers.readable(value) + (unit.isEmpty() || unit.equals("%") ? "" : " ") + symbol(unit);
  }

  /** A figure's value with its unit, and its place if it has one. */
  public static String word(Figure figure) {
    String text = word(figure.getValue(), figure.getUnit());
    if (figure.hasDemX()) {
      return text + " at " + Numbers.place(figure.getDemX(), figure.getDemY());
    }
    return figure.hasX() ? text + " at " + Numbers.place(figure.getX(), figure.getY()) : text;
  }
}
