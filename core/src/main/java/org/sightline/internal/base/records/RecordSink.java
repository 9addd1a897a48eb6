package org.sightline.internal.base.records;

import com.google.protobuf.ByteString;

/** Receives keyed records, such as table rows, from a task or a tile scan, in any order. */
@FunctionalInterface
public interface RecordSink {
  /**
   * Adds a record. A table is read back sorted by group, then key, then value, comparing bytes as
   * unsigned. Duplicate records are kept.
   *
   * @param table the table's name, in lower-case letters and hyphens
   * @param group the partition number, which lets workers sort in parallel. Each group becomes a
   *     file, so a table should have at most a few thousand groups.
   */
  void add(String table, long group, ByteString key, ByteString value);
}
