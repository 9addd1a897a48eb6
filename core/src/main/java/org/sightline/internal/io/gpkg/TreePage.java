package org.sightline.internal.io.gpkg;

import java.nio.ByteBuffer;

/**
 * Lays out a page of a table b-tree. The header is followed by the offsets of the cells, and the
 * cells themselves fill the page from its end.
 */
final class TreePage {
  static final int INTERIOR_HEADER_BYTES = 12;
  static final int CELL_OFFSET_BYTES = 2;

  private static final int LEAF_HEADER_BYTES = 8;
  private static final byte INTERIOR = 5;
  private static final byte LEAF = 13;
  // The offsets of the header's fields.
  private static final int CELL_COUNT = 3;
  private static final int CONTENT_START = 5;
  private static final int LAST_CHILD = 8;

  private final Page page;
  private final byte type;
  private final int headerBytes;
  private int cells;
  private int cellBytes;

  private TreePage(int size, byte type, int headerBytes) {
    this.page = new Page(size);
    this.type = type;
    this.headerBytes = headerBytes;
  }

  static TreePage leaf(int size) {
    return new TreePage(size, LEAF, LEAF_HEADER_BYTES);
  }

  static TreePage interior(int size) {
    return new TreePage(size, INTERIOR, INTERIOR_HEADER_BYTES);
  }

  Page page() {
    return page;
  }

  boolean hasRoomFor(int length) {
    return headerBytes + (cells + 1) * CELL_OFFSET_BYTES + length <= contentStart();
  }

  /** Adds a cell of {@code length} bytes, and returns the offset at which to write it. */
  int addCell(int length) {
    cellBytes += length;
    page.content().putShort(headerBytes + cells * CELL_OFFSET_BYTES, (short) contentStart());
    cells++;
    return contentStart();
  }

  /** Sets an interior page's last child, which has no cell. */
  void setLastChild(int index) {
    page.point(LAST_CHILD, index);
  }

  /** Completes the page and returns it. It must be cleared before another cell is added. */
  Page finish() {
    ByteBuffer content = page.content();
    content.put(0, type);
    content.putShort(CELL_COUNT, (short) cells).putShort(CONTENT_START, (short) contentStart());
    cells = 0;
    cellBytes = 0;
    return page;
  }

  private int contentStart() {
    return page.content().capacity() - cellBytes;
  }
}
