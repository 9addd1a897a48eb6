package org.sightline.internal.analysis.total;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * A thread-safe pool of the arrays that hold the results of a block's evenly spaced rays. They take
 * tens of megabytes and live for seconds, so new ones for each block would spend a tenth of the
 * run's time in the garbage collector. The references are soft, so that the memory can be reclaimed
 * after the tasks have finished.
 */
final class ResultArrays {
  private final Queue<SoftReference<float[][]>> spare = new ConcurrentLinkedQueue<>();

  /** Returns an array for each evenly spaced ray, which starts with {@code length} zeros. */
  float[][] take(int length) {
    SoftReference<float[][]> reference = spare.poll();
    float[][] arrays = reference == null ? null : reference.get();
    if (arrays == null || arrays[0].length < length) {
      return new float[RayRefiner.SECTORS][length];
    }
    for (float[] array : arrays) {
      Arrays.fill(array, 0, length, 0);
    }
    return arrays;
  }

  void release(float[][] arrays) {
    spare.add(new SoftReference<>(arrays));
  }
}
