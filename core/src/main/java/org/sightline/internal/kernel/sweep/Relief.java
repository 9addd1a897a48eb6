package org.sightline.internal.kernel.sweep;

import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.grid.Field;

/** A field of elevations, with the copies of it that sweeps make on demand and then share. */
final class Relief {
  final Field field;
  private final @Nullable RingCells[] rings = new RingCells[2];

  Relief(Field field) {
    this.field = field;
  }

  /** Returns the copy whose rings are the field's columns, or the one whose rings are its rows. */
  RingCells rings(boolean ringsAreColumns) {
    RingCells found = rings[ringsAreColumns ? 1 : 0];
    if (found == null) {
      found = new RingCells(field, ringsAreColumns);
      rings[ringsAreColumns ? 1 : 0] = found;
    }
    return found;
  }
}
