package org.sightline.internal.base.grid;

import java.util.function.IntPredicate;

/** Binary search over a range of integers. The JDK only searches arrays and lists. */
public final class BinarySearch {
  private BinarySearch() {}

  /**
   * Returns the greatest number from {@code first} to {@code last}, inclusive, that passes a test,
   * or {@code first - 1} if none does. Once the test fails, it must fail for all greater numbers.
   */
  public static int lastMatch(int first, int last, IntPredicate test) {
    int low = first - 1;
    int high = last;
    while (low < high) {
      int middle = (int) (((long) low + high + 1) >> 1);
      if (test.test(middle)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
