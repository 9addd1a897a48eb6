package org.sightline.internal.analysis.links;

import java.util.Arrays;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.wire.LinkRows;

/** The values of one link, by {@link LinkColumn}. A missing value is NaN. */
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

  /** Returns whether the link has a margin, which is at least 0 as the table shows it. */
  boolean works() {
    return values.length > LinkColumn.MARGIN.position()
        && Numbers.round(get(LinkColumn.MARGIN), 3) >= 0;
  }

  boolean isOverVoid() {
    return get(LinkColumn.OVER_VOIDS) == 1;
  }

  /**
   * Returns whether moving the ends to cell centres changes the link's length by more than 5%, or
   * its azimuth by more than 2 degrees.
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

  /** Overwrites these values with those of the link at index {@code position} in {@code rows}. */
  void readFrom(LinkRows rows, int position) {
    for (int i = 0; i < values.length; i++) {
      values[i] = rows.getValues(position * values.length + i);
    }
  }
}
