package org.sightline.internal.kernel.sweep;

/**
 * The filter's inner loop. It takes the bins of a strip through one {@link Patch}, sorts the cells
 * into visible, hidden and in doubt, and raises the {@link HorizonBounds}. Nearly all cells are
 * clear.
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

  // The quantities that are sampled from each ring, each a run of one float for each bin: the
  // middle of the line under the ring, the slope of the target, the bin's b, the bit of the bin's
  // cell (or 0 if it holds none), and the slope that covers the grid lines from the ring before.
  static final int UNDER = 0;
  static final int TARGET = BINS;
  static final int LEAN = 2 * BINS;
  static final int CELL_BIT = 3 * BINS;
  static final int JOIN = 4 * BINS;
  static final int PER_SAMPLE = 5 * BINS;

  /** The last patch's samples. After its last ring comes one that has no cells and no lines. */
  final float[] samples = new float[(RingCells.RINGS + 2) * PER_SAMPLE];

  /**
   * The last patch's clearly visible cells. Each ring from ring 1 on has a byte, lowest first, with
   * a bit for each cell from {@link Patch#cell} on.
   */
  final long[] visible = new long[RingCells.RINGS / Long.BYTES];

  /** By bin, a bit for each ring of the last patch in which the bin's cell is in doubt. */
  final int[] doubts = new int[BINS];

  /**
   * Fills the {@link #samples}, and the rings' lines in the record that starts at {@code record}.
   */
  abstract void sample(Patch patch, float[] records, int record);

  /**
   * Adds each sampled ring to the bounds, tests the next ring's cells against them, and completes
   * the record. Returns the union of the {@link #doubts}.
   */
  abstract int test(int rings, float[] lines, float[] records, int record);

  /** Keeps a ring out of a bin's lower bound. Call it between the other two methods. */
  final void omitFromLowerBound(int ring, int bin) {
    samples[ring * PER_SAMPLE + UNDER + bin] = HorizonBounds.OPEN;
  }

  /** Returns the cell that a bin holds in a ring, counted from {@link Patch#cell}. */
  final int cell(int ring, int bin) {
    int bit = Float.floatToRawIntBits(samples[ring * PER_SAMPLE + CELL_BIT + bin]);
    return Integer.numberOfTrailingZeros(bit);
  }

  /** Returns the place in its bin of the cell that a bin holds in a ring. */
  final float place(int ring, int bin) {
    return -samples[ring * PER_SAMPLE + LEAN + bin];
  }

  /** Returns the slope of the target that a bin holds in a ring. */
  final float target(int ring, int bin) {
    return samples[ring * PER_SAMPLE + TARGET + bin];
  }
}
