package org.sightline.internal.grid;

import java.util.function.IntPredicate;

/** Binary search over whole numbers. */
public final class Search {
  private Search() {}

  /**
   * The last number from the first to the last for which a test holds, or one less than the first.
   * Once the test fails, it must fail for all greater numbers.
   */
  public static int last(int first, int last, IntPredicate test) {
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
