package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.launch.VectorModule;

/**
 * The filter's inner loop. It takes the bins of a strip through one {@link Patch}, sorts the cells
 * into visible, hidden and in doubt, and raises the {@link Bounds}. Nearly all cells are clear.
 *
 * <p><b>A ring in a bin.</b> A bin is less than a cell wide, so it lies between the two neighbours
 * of the cell nearest its centre. At an offset p from that cell, the ring's elevation is z + T p +
 * K |p|. The tilt T is the mean of the steps from one neighbour to the cell and on to the other,
 * and the kink K is half of their difference. Let the bin's centre be at d, let w be half of its
 * width, and let b = d / max(|d|, w). Then |p| lies between the parallel lines b p and b p + gap,
 * with gap = max(|d|, w) - b d, which gives a line over the ring and one under it. They coincide
 * unless the cell lies in the bin, and then the cell is tested at its place, which is -b.
 *
 * <p><b>The lines between rings.</b> A sightline crosses one ring at A and the next at B, while it
 * moves v cells aside. If it crosses a grid line that joins the rings, after a share s of the way,
 * then that line stands above the straight line from A to B by s (1 - s) v times the first ring's
 * step beside A less the second ring's step beside B. That is at most v / 4 times the greatest such
 * difference. Raising both rings by this amount therefore covers the line. Raising only one would
 * not. The lower bound leaves these lines out.
 *
 * <p>{@link Margins} covers rounding. No verdict depends on the bounds, so the kernels need not
 * round alike.
 */
abstract class StripKernel {
  /** The number of bins in a strip. */
  static final int BINS = 8;

  /** By ring of the last patch, a bit for each clearly visible cell from {@link Patch#cell} on. */
  final int[] visible = new int[RingCells.RINGS + 2];

  /** By bin, a bit for each ring of the last patch in which the bin's cell is in doubt. */
  final int[] doubts = new int[BINS];

  static StripKernel fastest() {
    return VectorModule.isInUse() ? VectorStripKernel.create() : new ScalarStripKernel();
  }

  /** Sweeps a patch, and writes its record into {@link Bounds#records} from {@code record} on. */
  abstract void sweep(Patch patch, Bounds bounds, int record);
}
