package org.sightline.internal.analysis.survey;

import org.sightline.internal.base.tally.Column;
import org.sightline.internal.base.tally.Tally;

/**
 * A measurement and the eye that made it, in one number that is greater for the better view and, in
 * a tie, for the earlier eye. Keeping the greatest is then associative and commutative.
 */
enum Best {
  /** The shortest distance. */
  DISTANCE,
  /** The greatest sine of the angle between the sightline and the surface. */
  SINE,
  /** The largest solid angle. */
  SOLID_ANGLE;

  private static final int EYE_BITS = 22;
  private static final long EYE_MASK = (1L << EYE_BITS) - 1;
  private static final long TOP = (1L << (63 - EYE_BITS)) - 1;
  private static final double SINE_SCALE = 0x1p39;

  /** Rounds to nine digits or more, so that views that differ only by rounding are a tie. */
  long encode(double value, int eye) {
    // Not a switch, which would look in a table for each cell.
    long rank =
        this == SINE
            ? (long) ((value + 1) * SINE_SCALE + 0.5)
            : this == DISTANCE ? TOP - leadingBits(value) : leadingBits(value);
    return withEye(rank << EYE_BITS, eye);
  }

  private static long leadingBits(double value) {
    return (Double.doubleToRawLongBits(value) + (1L << (EYE_BITS - 1))) >>> EYE_BITS;
  }

  double value(long encoded) {
    long rank = encoded >>> EYE_BITS;
    return switch (this) {
      case DISTANCE -> Double.longBitsToDouble((TOP - rank) << EYE_BITS);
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

  /** The tally's column for this measurement. */
  Column in(Tally tally) {
    return tally.greatest(name());
  }

  /** The array that has the measurements of this kind. */
  double[] of(Measurements measured) {
    return switch (this) {
      case DISTANCE -> measured.distances;
      case SINE -> measured.sines;
      case SOLID_ANGLE -> measured.solidAngles;
    };
  }
}
