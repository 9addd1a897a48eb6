package org.sightline.internal.spi.analysis;

import org.sightline.internal.base.launch.VectorModule;

/** Decides once whether kernels use the Vector API. Their results are the same either way. */
public final class Kernels {
  private static final boolean VECTOR =
      !Boolean.getBoolean("sightline.scalar") && VectorModule.load();

  private Kernels() {}

  /** True unless the JVM cannot load the module, or has {@code -Dsightline.scalar=true}. */
  public static boolean useVectors() {
    return VECTOR;
  }
}
