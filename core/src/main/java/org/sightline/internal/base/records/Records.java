package org.sightline.internal.base.records;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.wire.KeyedRecord;
import org.sightline.internal.wire.RecordFile;

/** Reads the sorted record files that a job's completed stages have written. */
public final class Records {
  private final Location folder;
  private final List<RecordFile> files = new ArrayList<>();

  /** Creates a reader over the {@code files} in a folder, which may be in any order. */
  public Records(Location folder, Iterable<RecordFile> files) {
    this.folder = folder;
    files.forEach(this.files::add);
    this.files.sort(
        Comparator.comparingInt(RecordFile::getStage)
            .thenComparingLong(file -> file.getGroup().getNumber()));
  }

  /** Visits a table's records, ordered by stage, then group, key and value. */
  public void forEach(String table, Consumer<KeyedRecord> visitor) {
    for (RecordFile file : files) {
      if (file.getGroup().getTable().equals(table)) {
        folder.child(file.getName()).readEach(KeyedRecord.parser(), visitor);
      }
    }
  }
}
