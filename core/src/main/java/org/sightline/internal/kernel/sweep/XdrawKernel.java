package org.sightline.internal.kernel.sweep;

/**
 * Computes one ring of the XDraw algorithm from the previous ring. All implementations do the same
 * operations in the same order, so their results are identical.
 */
interface XdrawKernel {
  /**
   * Computes a ring's horizon and depths for the entries from {@code first}, inclusive, to {@code
   * end}, exclusive, and returns whether any of their targets is visible.
   */
  boolean advance(XdrawLine line, int first, int end);
}
