package org.sightline.internal.links;

import org.sightline.internal.grid.Cell;
import org.sightline.internal.grid.Grid;

/** The line between two ends. */
record Link(End from, End to) {
  /**
   * Whether it is followed from its far end. Every line is followed from the end that comes first
   * on the grid, so that both directions give one answer to the bit.
   */
  boolean isFollowedBackward() {
    int rows = to.cell().row() - from.cell().row();
    return rows < 0 || (rows == 0 && to.cell().column() < from.cell().column());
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
    Cell first = first().cell();
    Cell second = second().cell();
    return Math.sqrt(
        grid.offsetsFrom(first.row())
            .square(second.column() - first.column(), second.row() - first.row()));
  }
}
