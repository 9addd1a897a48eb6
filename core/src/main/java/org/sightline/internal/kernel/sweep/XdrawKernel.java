package org.sightline.internal.kernel.sweep;

/**
 * Computes the XDraw horizon on one square ring of cells around the eye from the ring inside it.
 * All implementations do the same operations in the same order, so their results are identical.
 */
interface XdrawKernel {
  /**
   * Computes the horizon, and the ground's depth below it, for the cells of {@code line} from
   * {@code first}, inclusive, to {@code end}, exclusive, and returns whether any of their targets
   * is visible.
   */
  boolean advance(XdrawLine line, int first, int end);
}
