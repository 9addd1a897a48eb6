package org.sightline.internal.kernel.trace;

/** Takes the places at which a path crosses row and column lines, in their order along it. */
public interface Crossings {
  /**
   * Takes one crossing. Its elevations are in metres, and NaN if the line ends on a void. They need
   * only be lowered for the crossing's own distance, to be what a sweep from either end finds.
   *
   * @param along its share of the path's length, strictly between 0 and 1
   * @param column fractional, and whole at a centre, as the row is
   * @param surface the ground with all that is opaque on it
   */
  void add(double along, double column, double row, double ground, double surface);

  /**
   * Whether the crossings between two shares of the path may be left out, given that none has a
   * surface above {@code highest}. It is not asked about a stretch that has a void.
   */
  default boolean ignores(double from, double to, double highest) {
    return false;
  }

  /** Whether no further crossing is needed. */
  default boolean isDone() {
    return false;
  }
}
