package org.sightline.internal.kernel.sweep;

/** XDraw's recurrence for one ring. All kernels do the same operations in the same order. */
interface XdrawKernel {
  /**
   * Computes a ring's horizon and depths for the entries from {@code first} up to, but without,
   * {@code end}, and returns whether any of their targets is seen.
   */
  boolean advance(XdrawLine line, int first, int end);
}
