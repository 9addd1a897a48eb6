package org.sightline.internal.analysis.viewshed;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.proto.Job;

/**
 * How much less a view counts for being far.
 *
 * @param halfSquare for {@link Kind#HALVING}, the squared distance at which it counts half
 */
record Decay(Kind kind, double halfSquare) {
  enum Kind {
    NONE,
    /** The cell's area over the squared distance, and 1 at most. */
    INVERSE_SQUARE,
    HALVING
  }

  /** The job's decay. Throws {@link BadInputException} if its option means none that is known. */
  static Decay of(Job job) {
    String given = job.getViewshed().getDecay().strip();
    return switch (given.toLowerCase(Locale.ROOT).replace('_', '-')) {
      case "", "none" -> new Decay(Kind.NONE, 0);
      case "inverse-square" -> new Decay(Kind.INVERSE_SQUARE, 0);
      default -> halvingAt(given);
    };
  }

  private static Decay halvingAt(String distance) {
    try {
      double metres = new BigDecimal(distance).doubleValue();
      new Range(0.001, 1e8).check("--decay", metres);
      return new Decay(Kind.HALVING, metres * metres);
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "--decay: "
              + SavedText.quoted(distance)
              + " is not none, inverse-square, or the metres at which a view counts half.",
          e);
    }
  }

  /** Writes the decay of so many cells of a row, from 0 to 1, to the start of an array. */
  void measure(EyeGeometry eye, int column, int row, int count, double[] decays) {
    if (kind == Kind.NONE) {
      Arrays.fill(decays, 0, count, 1);
      return;
    }
    for (int i = 0; i < count; i++) {
      decays[i] = eye.square(column + i, row);
    }
    if (kind == Kind.HALVING) {
      for (int i = 0; i < count; i++) {
        decays[i] = halfSquare / (halfSquare + decays[i]);
      }
    } else {
      double area = eye.grid().cellWidth(row) * eye.grid().cellHeight(row);
      for (int i = 0; i < count; i++) {
        decays[i] = Math.min(1, area / decays[i]);
      }
    }
  }
}
