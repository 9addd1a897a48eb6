package org.sightline.internal.analysis.total;

/** Follows a ray from a row of observers. All kernels do the same operations in the same order. */
public abstract class RayKernel {
  RayKernel() {}

  public static RayKernel of(boolean vectors) {
    return vectors ? VectorRayKernel.create() : new ScalarRayKernel();
  }

  /** Returns how many observers one call of {@link #cast} can handle. */
  abstract int lanes();

  /**
   * Follows a ray from each lane's observer, and updates the lanes' horizon, farthest distance,
   * area and volume.
   *
   * @param patch lanes of the same columns, in rows of one {@link RayField#BAND}
   */
  abstract void cast(RayField field, Ray ray, Lanes[] patch);
}
