package org.sightline.internal.analysis.total;

/**
 * Casts one ray from each of several neighbouring observers. All implementations do the same
 * floating-point operations in the same order, so their results are identical.
 */
public abstract class RayKernel {
  RayKernel() {}

  public static RayKernel of(boolean vectors) {
    return vectors ? VectorRayKernel.create() : new ScalarRayKernel();
  }

  /** Returns how many neighbouring observers in a row the kernel processes at once. */
  abstract int lanes();

  /**
   * Casts a ray from each lane's observer, and updates that observer's horizon, farthest visible
   * distance, visible area and visible volume.
   *
   * @param patch rows of observers that span the same columns, all within one band of {@link
   *     RayField#BAND} rows
   */
  abstract void cast(RayField field, Ray ray, Lanes[] patch);
}
