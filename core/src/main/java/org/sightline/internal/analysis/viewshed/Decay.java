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
 * The distance decay: a factor from 0 to 1 that gives distant cells less weight.
 *
 * @param halfSquare for {@link Kind#HALVING}, the square of the distance in metres at which the
 *     factor is 0.5
 */
record Decay(Kind kind, double halfSquare) {
  enum Kind {
    NONE,
    /** The factor is the cell's area divided by its squared distance, capped at 1. */
    INVERSE_SQUARE,
    HALVING
  }

  /** Parses the job's {@code --decay} option. Throws {@link BadInputException} if it is invalid. */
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
              + " is not valid. Give none, inverse-square, or the distance in metres at which a cell's weight is halved.",
          e);
    }
  }

  /** Fills {@code decays} with the factors of {@code count} cells, from the given cell eastward. */
  void measure(EyeGeometry eye, int column, int row, int count, double[] decays) {
    if (kind == Kind.NONE) {
      Arrays.fill(decays, 0, count, 1);
      return;
    }
    for (int i = 0; i < count; i++) {
      decays[i] = eye.squaredDistance(column + i, row);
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
