package org.sightline.internal.io.gpkg;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A reusable database page. It refers to other pages by their indexes in a {@link PageSequence},
 * because their numbers in the file are unknown until the skeleton is complete.
 */
final class Page {
  static final int POINTER_BYTES = 4;

  private final ByteBuffer content;
  private final int[] pointerOffsets;
  private final int[] pointerTargets;
  private int pointers;

  Page(int size) {
    content = ByteBuffer.allocate(size);
    pointerOffsets = new int[size / POINTER_BYTES];
    pointerTargets = new int[size / POINTER_BYTES];
  }

  /** Returns the page's bytes, as a big-endian buffer for the caller to fill. */
  ByteBuffer content() {
    return content;
  }

  /** Makes the four bytes at {@code offset} refer to the page with the index {@code target}. */
  void point(int offset, int target) {
    pointerOffsets[pointers] = offset;
    pointerTargets[pointers++] = target;
  }

  /** Returns the page's bytes, with the page number that {@code numbering} gives each index. */
  byte[] resolve(IntUnaryOperator numbering) {
    for (int i = 0; i < pointers; i++) {
      content.putInt(pointerOffsets[i], numbering.applyAsInt(pointerTargets[i]));
    }
    return content.array();
  }

  boolean isSameAs(Page other) {
    return Arrays.equals(resolve(index -> index), other.resolve(index -> index));
  }

  void clear() {
    Arrays.fill(content.array(), (byte) 0);
    pointers = 0;
  }
}
