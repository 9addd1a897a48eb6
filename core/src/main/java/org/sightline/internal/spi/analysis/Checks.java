package org.sightline.internal.spi.analysis;

import java.util.List;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.Range;
import org.sightline.proto.ObserverOptions;

/** Helps to check a job's options. */
public final class Checks {
  private Checks() {}

  /**
   * Throws {@link BadInputException} with this message for the user, unless the condition holds.
   */
  public static void require(boolean condition, String problem) {
    if (!condition) {
      throw new BadInputException(problem);
    }
  }

  /**
   * Refuses a point that lacks a coordinate, or has one that is not finite.
   *
   * @param subject what a sentence calls one of them, such as "A target"
   */
  public static void requireCoordinates(
      List<ObserverOptions.Point> points, String subject, String option) {
    for (ObserverOptions.Point point : points) {
      require(point.hasX() && point.hasY(), subject + " lacks its x or its y. Give both.");
      Range.ANY.check(option, point.getX());
      Range.ANY.check(option, point.getY());
    }
  }
}
