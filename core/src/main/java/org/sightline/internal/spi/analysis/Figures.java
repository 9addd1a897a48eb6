package org.sightline.internal.spi.analysis;

import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.wire.Eye;
import org.sightline.proto.Figure;

/** Creates and formats figures, which are the labelled values in a result's summary. */
public final class Figures {
  public static final String SQUARE_METRES = "m2";
  public static final String CUBIC_METRES = "m3";

  private Figures() {}

  public static Figure of(String name, String label, double value, String unit) {
    return Figure.newBuilder().setName(name).setLabel(label).setValue(value).setUnit(unit).build();
  }

  /** Returns a summary value in square metres, for an area in the unit of {@link Grid#areas}. */
  public static Figure area(String name, String label, long area, Grid grid) {
    return of(name, label, (double) area * grid.areas().unit(), SQUARE_METRES);
  }

  /** Returns a summary value: {@code part} as a percentage of {@code whole}, or 0 if that is 0. */
  public static Figure share(String name, String label, long part, long whole) {
    return of(name, label, whole == 0 ? 0 : 100.0 * (double) part / (double) whole, "%");
  }

  /** Returns a summary value about the computation itself, which only {@code --verbose} prints. */
  public static Figure technical(String name, String label, double value, String unit) {
    return of(name, label, value, unit).toBuilder().setTechnical(true).build();
  }

  /** Returns a label for the eye's elevation, such as "eye at 1,204 m". */
  public static String elevationOf(Eye eye) {
    return "eye at " + Numbers.readable(eye.getElevation()) + " m";
  }

  /** Formats a value and its unit for display. Large areas and volumes are given in km² or km³. */
  public static String format(double value, String unit) {
    if (unit.equals(SQUARE_METRES) && value >= 1e5) {
      value /= 1e6;
      unit = "km²";
    } else if (unit.equals(CUBIC_METRES) && value >= 1e8) {
      value /= 1e9;
      unit = "km³";
    }
    String symbol = unit.replace(SQUARE_METRES, "m²").replace(CUBIC_METRES, "m³");
    return Numbers.readable(value) + (unit.isEmpty() || unit.equals("%") ? "" : " ") + symbol;
  }

  /** Formats a summary value and its unit, followed by its coordinates if it has any. */
  public static String format(Figure figure) {
    String text = format(figure.getValue(), figure.getUnit());
    if (figure.hasDemX()) {
      return text + " at " + Numbers.place(figure.getDemX(), figure.getDemY());
    }
    return figure.hasX() ? text + " at " + Numbers.place(figure.getX(), figure.getY()) : text;
  }
}
