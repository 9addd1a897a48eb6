package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.launch.VectorModule;
import org.sightline.proto.SightOptions.Method;

/** An algorithm that finds the cells an eye sees. It reuses buffers, so it is not thread-safe. */
public abstract class Sweep {
  /** Returns a sweep for a job that sweeps {@code jobCells} cells in all, or 0 for single views. */
  public static Sweep of(Method method, long jobCells) {
    return switch (method) {
      case XDRAW -> xdraw(VectorModule.isInUse());
      case WANG -> new TurningSweep(new WangSweep(new SweepChoice(jobCells), true));
      default -> new TurningSweep(new SweepChoice(jobCells));
    };
  }

  /** Returns the exact method with its filter and one of its two kernels, whatever the job. */
  public static Sweep filtered(boolean vectors) {
    StripKernel kernel = vectors ? VectorStripKernel.create() : new ScalarStripKernel();
    return new TurningSweep(new FilteredSweep(() -> kernel));
  }

  /** Returns the exact method without its filter, whatever the job. */
  public static Sweep envelope() {
    return new TurningSweep(new EnvelopeSweep(true));
  }

  public static Sweep xdraw(boolean vectors) {
    return new XdrawSweep(vectors ? VectorXdrawKernel.create() : new ScalarXdrawKernel());
  }

  /** Returns Wang's method without its three quick tests, as the baseline for benchmarking them. */
  public static Sweep plainSightlines() {
    return new TurningSweep(new WangSweep(new EnvelopeSweep(false), false));
  }

  /**
   * Marks the frame's visible cells in {@code view}, and returns the tile-edge horizons for the
   * next tiles outward.
   *
   * @param inward the horizons from the two neighbouring tiles nearer the eye
   */
  abstract Borders sweep(Frame frame, Borders inward, View view);
}
