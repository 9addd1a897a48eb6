package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.launch.VectorModule;
import org.sightline.proto.SightOptions.Method;

/** An algorithm that finds the cells an eye sees. It reuses buffers, so it is not thread-safe. */
public abstract class Sweep {
  public static Sweep of(Method method) {
    return switch (method) {
      case XDRAW -> xdraw(VectorModule.isInUse());
      case WANG -> new TurningSweep(new WangSweep(true));
      default -> new TurningSweep(new ExactSweep(false));
    };
  }

  /**
   * Returns a slower form of the exact algorithm that passes the complete horizon from tile to
   * tile. Use it to compute a skyline, or if depths below the horizon are measured in only some
   * tiles.
   */
  public static Sweep withWholeHorizon() {
    return new TurningSweep(new ExactSweep(true));
  }

  public static Sweep xdraw(boolean vectors) {
    return new XdrawSweep(vectors ? VectorXdrawKernel.create() : new ScalarXdrawKernel());
  }

  /** Returns Wang's method without its three quick tests, as the baseline for benchmarking them. */
  public static Sweep plainSightlines() {
    return new TurningSweep(new WangSweep(false));
  }

  /**
   * Marks the frame's visible cells in {@code view}, and returns the tile-edge horizons for the
   * next tiles outward.
   *
   * @param inward the horizons from the two neighbouring tiles nearer the eye
   */
  abstract Borders sweep(Frame frame, Borders inward, View view);
}
