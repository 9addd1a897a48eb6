package org.sightline.internal.analysis.links;

import java.util.Arrays;
import org.sightline.internal.wire.LinkRows;

/** A value for each of a link's {@link LinkColumn}s, with NaN for none. */
final class LinkValues {
  private final double[] values;

  LinkValues(int count) {
    values = new double[count];
    Arrays.fill(values, Double.NaN);
  }

  double get(LinkColumn column) {
    return values[column.position()];
  }

  LinkValues set(LinkColumn column, double value) {
    values[column.position()] = value;
    return this;
  }

  boolean isVisible() {
    return get(LinkColumn.VISIBLE) == 1;
  }

  boolean isOverVoid() {
    return get(LinkColumn.OVER_VOIDS) == 1;
  }

  /**
   * Whether the cells' centres make it 5% longer or shorter than it was given, or turn it by over 2
   * degrees.
   */
  boolean isMovedByCells() {
    double given = get(LinkColumn.GIVEN_DISTANCE);
    double turn = Math.abs(get(LinkColumn.AZIMUTH) - get(LinkColumn.GIVEN_AZIMUTH));
    return Math.abs(get(LinkColumn.DISTANCE) - given) > 0.05 * given + 1e-3
        || Math.min(turn, 360 - turn) > 2;
  }

  void addTo(LinkRows.Builder rows) {
    for (double value : values) {
      rows.addValues(value);
    }
  }

  /** Takes the values of the link at a position in some rows. */
  void readFrom(LinkRows rows, int position) {
    for (int i = 0; i < values.length; i++) {
      values[i] = rows.getValues(position * values.length + i);
    }
  }
}
