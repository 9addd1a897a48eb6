package org.sightline.internal.links;

import java.util.Arrays;
import org.sightline.internal.wire.LinkRows;

/** A value for each of a link's {@link LinkColumn}s, with NaN for none. */
final class LinkValues {
  private final double[] values;

  private final boolean overVoid;

  LinkValues(int count, boolean overVoid) {
    this.overVoid = overVoid;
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

  /** Whether it crosses a line that ends on a void. Rows do not keep this. */
  boolean isOverVoid() {
    return overVoid;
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
