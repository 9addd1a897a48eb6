package org.sightline.internal.kernel.sweep;

import org.sightline.internal.base.launch.VectorModule;
import org.sightline.proto.SightOptions.Method;

/**
 * A method of finding the cells that an eye sees. An instance has scratch space, so one thread at a
 * time may use it.
 */
public abstract class Sweep {
  Sweep() {}

  public static Sweep of(Method method) {
    return switch (method) {
      case XDRAW -> xdraw(VectorModule.isInUse());
      case WANG -> new TurningSweep(new WangSweep(true));
      default -> new TurningSweep(new ExactSweep(false));
    };
  }

  /**
   * The exact method, slower but with complete borders: for a skyline, or if only some tiles
   * measure depths.
   */
  public static Sweep withWholeHorizon() {
    return new TurningSweep(new ExactSweep(true));
  }

  public static Sweep xdraw(boolean vectors) {
    return new XdrawSweep(vectors ? VectorXdrawKernel.create() : new ScalarXdrawKernel());
  }

  /** Wang's last step alone, which is what the first three are measured against. */
  public static Sweep plainSightlines() {
    return new TurningSweep(new WangSweep(false));
  }

  /** Adds a frame's cells to the view, and returns what its outer neighbours need. */
  abstract Borders sweep(Frame frame, Borders inward, View view);
}
