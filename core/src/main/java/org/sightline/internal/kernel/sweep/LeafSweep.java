package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.grid.Window;

/** Tests the cells of one quadtree leaf against the horizon, and adds their grid lines to it. */
interface LeafSweep {
  /** The side of a leaf in cells, including the adjacent row or column on the eye's side. */
  int SIDE = BlockMaxima.LEAF + 1;

  /**
   * Marks the visible cells of a leaf in {@code view}, and raises the horizon.
   *
   * @param leaf the leaf's cells, in columns and rows counted from the eye
   * @param floor a slope that is safely below the horizon in all of the leaf's directions
   */
  void sweep(Frame frame, View view, Window leaf, double floor);
}
