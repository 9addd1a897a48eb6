package org.sightline.internal.io.gpkg;

import org.jspecify.annotations.Nullable;

/**
 * Builds an SQLite table's b-tree from the leaves up, with row ids from 1. A page is appended as
 * soon as it is full, so only one page of each level is in memory.
 */
final class TableTree {
  private final PageSequence pages;
  private final TreePage leaf;
  private final Page overflow;
  private @Nullable InteriorLevel above;
  private long rows;

  TableTree(PageSequence pages) {
    this.pages = pages;
    leaf = TreePage.leaf(pages.pageSize());
    overflow = new Page(pages.pageSize());
  }

  long rows() {
    return rows;
  }

  /** Adds a row, whose record is the {@code length} bytes from {@code start}. */
  void add(byte[] record, int start, int length) {
    int local = bytesInLeaf(length);
    int pointer = local < length ? Page.POINTER_BYTES : 0;
    int cellBytes = Varints.length(length) + Varints.length(rows + 1) + local + pointer;
    if (!leaf.hasRoomFor(cellBytes)) {
      appendLeaf();
    }
    rows++;
    byte[] bytes = leaf.page().content().array();
    int offset = Varints.put(bytes, leaf.addCell(cellBytes), length);
    offset = Varints.put(bytes, offset, rows);
    System.arraycopy(record, start, bytes, offset, local);
    if (local < length) {
      leaf.page().point(offset + local, pages.count());
      appendOverflow(record, start + local, start + length);
    }
  }

  /** Appends the remaining pages, except for the root, which it returns. */
  Page finish() {
    return above == null ? leaf.finish() : appendLeaf().finish();
  }

  /**
   * Returns how many of a record's bytes stay in its leaf. The format fixes this formula, since
   * readers work out the split from the record's length alone.
   */
  private int bytesInLeaf(int length) {
    int size = pages.pageSize();
    int max = size - 35;
    if (length <= max) {
      return length;
    }
    int min = (size - 12) * 32 / 255 - 23;
    int besideFullPages = min + (length - min) % (size - Page.POINTER_BYTES);
    return besideFullPages <= max ? besideFullPages : min;
  }

  /** Appends a chain of pages. Each starts with a pointer to the next, and the last with zero. */
  private void appendOverflow(byte[] record, int start, int end) {
    int capacity = pages.pageSize() - Page.POINTER_BYTES;
    for (int offset = start; offset < end; offset += capacity) {
      if (end - offset > capacity) {
        overflow.point(0, pages.count() + 1);
      }
      overflow.content().put(Page.POINTER_BYTES, record, offset, Math.min(capacity, end - offset));
      pages.append(overflow);
    }
  }

  /** Appends the current leaf, and returns the level above the leaves. */
  private InteriorLevel appendLeaf() {
    if (above == null) {
      above = new InteriorLevel(pages);
    }
    above.add(pages.append(leaf.finish()), rows);
    return above;
  }
}
