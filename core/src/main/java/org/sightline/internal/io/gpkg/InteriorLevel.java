package org.sightline.internal.io.gpkg;

import org.jspecify.annotations.Nullable;

/** Builds one level of a table b-tree's interior pages, and the levels above it as needed. */
final class InteriorLevel {
  private static final int MAX_CELL_BYTES =
      TreePage.CELL_OFFSET_BYTES + Page.POINTER_BYTES + Varints.MAX_BYTES;

  private final PageSequence pages;
  private final TreePage interior;
  // The children that have no parent page yet, and the last row id under each.
  private final int[] children;
  private final long[] lastRows;
  private int count;
  private @Nullable InteriorLevel above;

  InteriorLevel(PageSequence pages) {
    this.pages = pages;
    interior = TreePage.interior(pages.pageSize());
    int maxChildren = (pages.pageSize() - TreePage.INTERIOR_HEADER_BYTES) / MAX_CELL_BYTES + 1;
    children = new int[maxChildren];
    lastRows = new long[maxChildren];
  }

  /** Adds the next child page, under which the highest row id is {@code lastRow}. */
  void add(int child, long lastRow) {
    if (count == children.length) {
      // SQLite rejects an interior page with a single child. So one child is held back, in case the
      // new child is the level's last.
      appendPage(count - 1);
      children[0] = children[count - 1];
      lastRows[0] = lastRows[count - 1];
      count = 1;
    }
    children[count] = child;
    lastRows[count++] = lastRow;
  }

  /** Appends the remaining pages, except for the tree's root, which it returns. */
  Page finish() {
    return above == null ? pageOf(count) : appendPage(count).finish();
  }

  /** Appends a page of the first {@code length} children, and returns the level above. */
  private InteriorLevel appendPage(int length) {
    if (above == null) {
      above = new InteriorLevel(pages);
    }
    above.add(pages.append(pageOf(length)), lastRows[length - 1]);
    return above;
  }

  private Page pageOf(int length) {
    Page page = interior.page();
    for (int i = 0; i < length - 1; i++) {
      int offset = interior.addCell(Page.POINTER_BYTES + Varints.length(lastRows[i]));
      page.point(offset, children[i]);
      Varints.put(page.content().array(), offset + Page.POINTER_BYTES, lastRows[i]);
    }
    interior.setLastChild(children[length - 1]);
    return interior.finish();
  }
}
