package org.sightline.internal.links;

import org.sightline.internal.analysis.Scene;
import org.sightline.internal.grid.Grid;
import org.sightline.internal.trace.LineProfile;
import org.sightline.internal.trace.Tracer;

/**
 * The line between two ends. Which end it is followed from does not depend on which is its start,
 * so both directions give one answer to the bit.
 *
 * @param isFollowedBackward whether it is followed from its far end
 */
record Link(End from, End to, boolean isFollowedBackward) {
  /**
   * A line is followed from the end with the shorter mast. What comes nearest to it is then met
   * early, and most of the rest can be left out.
   */
  static Link between(End from, End to) {
    int order = Double.compare(from.elevation() - from.footing(), to.elevation() - to.footing());
    int rows = from.cell().row() - to.cell().row();
    int columns = from.cell().column() - to.cell().column();
    return new Link(from, to, (order != 0 ? order : rows != 0 ? rows : columns) > 0);
  }

  /** The end that it is followed from. */
  End first() {
    return isFollowedBackward() ? to : from;
  }

  End second() {
    return isFollowedBackward() ? from : to;
  }

  /** Turns a share of the line as it is followed into one from {@link #from}, or back. */
  double shareFromStart(double along) {
    return isFollowedBackward() ? 1 - along : along;
  }

  /** The horizontal length in metres. */
  double length(Grid grid) {
    return grid.distance(first().cell(), second().cell());
  }

  /** Its profile from its start on, whichever way it is followed. */
  LineProfile profile(Scene scene, Tracer tracer) {
    LineProfile followed =
        LineProfile.of(
            first().cell(),
            first().elevation(),
            second().cell(),
            second().elevation(),
            scene,
            tracer);
    return isFollowedBackward ? followed.reversed() : followed;
  }
}
