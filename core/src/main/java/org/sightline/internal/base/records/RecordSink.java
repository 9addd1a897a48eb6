package org.sightline.internal.base.records;

import com.google.protobuf.ByteString;

/** Takes the records that a task or a scan finds, in any order. */
@FunctionalInterface
public interface RecordSink {
  /**
   * Adds a record. A table is read back by group, then by key and then by value, where bytes
   * compare as unsigned. Equal records are all kept.
   *
   * @param table lower-case letters and hyphens
   * @param group lets workers share the sorting. Each group becomes a file, so a table should have
   *     no more than some thousands.
   */
  void add(String table, long group, ByteString key, ByteString value);
}
