package org.sightline.internal.base.records;

import com.fasterxml.sort.DataReader;
import com.fasterxml.sort.DataReaderFactory;
import com.fasterxml.sort.DataWriter;
import com.fasterxml.sort.DataWriterFactory;
import com.fasterxml.sort.IteratingSorter;
import com.fasterxml.sort.SortConfig;
import com.google.protobuf.ByteString;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.TemporaryFiles;
import org.sightline.internal.wire.KeyedRecord;
import org.sightline.internal.wire.RecordBatch;
import org.sightline.internal.wire.RecordFile;
import org.sightline.internal.wire.RecordGroup;

/**
 * Sorts one group of records into a file in {@code folder}. It spills to disk if the records need
 * more than {@code memoryBytes} of heap.
 */
public record RecordSorter(Location folder, long memoryBytes) {
  private static final Comparator<KeyedRecord> ORDER =
      Comparator.comparing(KeyedRecord::getKey, ByteString.unsignedLexicographicalComparator())
          .thenComparing(KeyedRecord::getValue, ByteString.unsignedLexicographicalComparator());

  // The estimated heap overhead of one record in bytes, excluding its key and value.
  private static final int BYTES_PER_RECORD = 140;

  /**
   * Sorts all the records that one analysis stage produced for one group, and writes them to a
   * file. {@code batches} is iterated only once, and must not be empty.
   */
  public RecordFile sort(int stage, Iterable<RecordBatch> batches) {
    SortConfig config =
        new SortConfig()
            .withMaxMemoryUsage(memoryBytes)
            .withTempFileProvider(() -> TemporaryFiles.newPath(".records").toFile());
    Iterator<RecordBatch> each = batches.iterator();
    RecordBatch first = each.next();
    RecordGroup group = first.getGroup();
    Location file = folder.child(group.getTable() + "_" + stage + "_" + group.getNumber());
    file.write(
        out -> {
          try (IteratingSorter<KeyedRecord> sorter =
              new IteratingSorter<>(config, new Readers(), new Writers(), ORDER)) {
            Iterator<KeyedRecord> sorted =
                sorter.sort(new Reader(first.getRecords().newInput(), each));
            while (sorted.hasNext()) {
              sorted.next().writeDelimitedTo(out);
            }
          }
        });
    return RecordFile.newBuilder().setGroup(group).setStage(stage).setName(file.name()).build();
  }

  /** Reads the records of a stream, and then those of further batches. */
  private static final class Reader extends DataReader<KeyedRecord> {
    private final Iterator<RecordBatch> further;
    private InputStream in;

    Reader(InputStream in, Iterator<RecordBatch> further) {
      this.in = in;
      this.further = further;
    }

    @Override
    public @Nullable KeyedRecord readNext() throws IOException {
      KeyedRecord record = KeyedRecord.parseDelimitedFrom(in);
      while (record == null && further.hasNext()) {
        in = further.next().getRecords().newInput();
        record = KeyedRecord.parseDelimitedFrom(in);
      }
      return record;
    }

    @Override
    public int estimateSizeInBytes(KeyedRecord record) {
      return BYTES_PER_RECORD + record.getSerializedSize();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  private static final class Readers extends DataReaderFactory<KeyedRecord> {
    @Override
    public DataReader<KeyedRecord> constructReader(InputStream in) {
      return new Reader(new BufferedInputStream(in), Collections.emptyIterator());
    }
  }

  private static final class Writers extends DataWriterFactory<KeyedRecord> {
    @Override
    public DataWriter<KeyedRecord> constructWriter(OutputStream file) {
      OutputStream out = new BufferedOutputStream(file);
      return new DataWriter<>() {
        @Override
        public void writeEntry(KeyedRecord record) {
          try {
            record.writeDelimitedTo(out);
          } catch (IOException e) {
            throw TemporaryFiles.failure(e);
          }
        }

        @Override
        public void close() {
          try {
            out.close();
          } catch (IOException e) {
            throw TemporaryFiles.failure(e);
          }
        }
      };
    }
  }
}
