package org.sightline.internal.io.s3;

import java.util.ArrayList;
import java.util.List;

/**
 * Divides a concatenation into the parts of a multipart upload. S3 can copy a part from a range of
 * one object, but every part except the last needs 5 MiB, so smaller objects must be gathered.
 */
final class PartPlan {
  static final long MIN_PART_BYTES = 5L << 20;
  static final long MAX_PART_BYTES = 5L << 30;
  static final int MAX_PARTS = 10_000;

  /** A source adds at most two parts, and one for each 5 GiB. That leaves room for 10 TB. */
  static final int MAX_SOURCES = 4000;

  private PartPlan() {}

  /** A range of the source with this index. */
  record Range(int source, long offset, long length) {}

  /**
   * Returns the ranges of each part, in order. A part of several ranges has under 15 MiB, as it
   * passes through the memory.
   */
  static List<List<Range>> of(List<Long> sizes) {
    List<List<Range>> parts = new ArrayList<>();
    List<Range> gathered = new ArrayList<>();
    long gatheredBytes = 0;
    for (int source = 0; source < sizes.size(); source++) {
      long size = sizes.get(source);
      long offset = 0;
      if (size > 0 && (gatheredBytes > 0 || size < MIN_PART_BYTES)) {
        long missing = MIN_PART_BYTES - gatheredBytes;
        offset = size - missing < MIN_PART_BYTES ? size : missing;
        gathered.add(new Range(source, 0, offset));
        gatheredBytes += offset;
        if (gatheredBytes >= MIN_PART_BYTES) {
          parts.add(List.copyOf(gathered));
          gathered.clear();
          gatheredBytes = 0;
        }
      }
      for (long count = (size - offset + MAX_PART_BYTES - 1) / MAX_PART_BYTES; count > 0; count--) {
        long length = (size - offset) / count;
        parts.add(List.of(new Range(source, offset, length)));
        offset += length;
      }
    }
    if (!gathered.isEmpty()) {
      parts.add(gathered);
    }
    return parts;
  }
}
