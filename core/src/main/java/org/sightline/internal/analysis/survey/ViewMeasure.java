package org.sightline.internal.analysis.survey;

import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;

/**
 * The three measures of how well a cell is seen. Each packs a measurement and the index of its
 * observer into one long, which is larger for a better view and, in a tie, for a lower index. The
 * best view is then a plain maximum, so results can be merged in any order.
 */
enum ViewMeasure {
  /** The distance to the observer. Shorter is better. */
  DISTANCE,
  /** The sine of the angle between the line of sight and the surface. Larger is better. */
  SINE,
  /** The solid angle of the object sought, a disc lying on the cell. Larger is better. */
  SOLID_ANGLE;

  private static final int EYE_BITS = 22;
  private static final long EYE_MASK = (1L << EYE_BITS) - 1;
  private static final long MAX_RANK = (1L << (63 - EYE_BITS)) - 1;
  private static final double SINE_SCALE = 0x1p39;

  /**
   * Packs a measurement and an observer's index into one long. The measurement is rounded to nine
   * or more digits, so that views that differ only by floating-point error tie.
   */
  long encode(double value, int eye) {
    // A switch on the enum would cost a table lookup for every cell, so conditionals are used.
    long rank =
        this == SINE
            ? (long) ((value + 1) * SINE_SCALE + 0.5)
            : this == DISTANCE ? MAX_RANK - leadingBits(value) : leadingBits(value);
    return withEye(rank << EYE_BITS, eye);
  }

  private static long leadingBits(double value) {
    return (Double.doubleToRawLongBits(value) + (1L << (EYE_BITS - 1))) >>> EYE_BITS;
  }

  double value(long encoded) {
    long rank = encoded >>> EYE_BITS;
    return switch (this) {
      case DISTANCE -> Double.longBitsToDouble((MAX_RANK - rank) << EYE_BITS);
      case SINE -> (double) rank / SINE_SCALE - 1;
      case SOLID_ANGLE -> Double.longBitsToDouble(rank << EYE_BITS);
    };
  }

  static int eye(long encoded) {
    return (int) (EYE_MASK - (encoded & EYE_MASK));
  }

  static long withEye(long encoded, int eye) {
    return (encoded & ~EYE_MASK) | (EYE_MASK - eye);
  }

  /** Returns the tally column that stores each cell's best value of this measure. */
  Column in(Tally tally) {
    return tally.maximum(name());
  }

  /** Returns the array in {@code measured} that contains the values of this measure. */
  double[] of(Measurements measured) {
    return switch (this) {
      case DISTANCE -> measured.distances;
      case SINE -> measured.sines;
      case SOLID_ANGLE -> measured.solidAngles;
    };
  }
}
