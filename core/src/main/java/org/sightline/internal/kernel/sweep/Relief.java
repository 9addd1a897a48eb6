package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.Field;

/**
 * One state of a field of elevations. {@link RingCache} knows its copies by this object's identity,
 * because the field itself may be changed and then swept again.
 */
final class Relief {
  final Field field;

  Relief(Field field) {
    this.field = field;
  }
}
