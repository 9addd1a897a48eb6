package org.sightline.internal.io.gpkg;

import java.util.function.Consumer;

/**
 * Gives indexes, from 0, to the pages that follow the skeleton. All of a file's tables share it.
 */
final class PageSequence {
  private final int pageSize;
  private final Consumer<Page> output;
  private int count;

  /** Creates a sequence that passes each page to {@code output}, which must not keep it. */
  PageSequence(int pageSize, Consumer<Page> output) {
    this.pageSize = pageSize;
    this.output = output;
  }

  int pageSize() {
    return pageSize;
  }

  /** Returns the number of pages so far, which is also the index of the next page. */
  int count() {
    return count;
  }

  /** Appends a page, clears it for reuse, and returns its index. */
  int append(Page page) {
    output.accept(page);
    page.clear();
    count = Math.incrementExact(count);
    return count - 1;
  }
}
