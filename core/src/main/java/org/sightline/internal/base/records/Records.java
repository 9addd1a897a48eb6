package org.sightline.internal.base.records;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.wire.KeyedRecord;
import org.sightline.internal.wire.RecordFile;

/** The sorted records that a job's stages have given so far. */
public final class Records {
  private final List<RecordFile> files = new ArrayList<>();

  /** The files may come in any order. */
  public Records(Iterable<RecordFile> files) {
    files.forEach(this.files::add);
    this.files.sort(
        Comparator.comparingInt(RecordFile::getStage)
            .thenComparingLong(file -> file.getGroup().getNumber()));
  }

  /** Visits a table's records one at a time: by stage, then by group, key and value. */
  public void forEach(String table, Consumer<KeyedRecord> visitor) {
    for (RecordFile file : files) {
      if (file.getGroup().getTable().equals(table)) {
        Location.of(file.getPath()).readEach(KeyedRecord.parser(), visitor);
      }
    }
  }
}
