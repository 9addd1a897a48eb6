package org.sightline.internal.base.records;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.wire.RecordBatch;

class RecordsTest {
  @TempDir Path folder;

  private record Row(String table, long group, String key, String value) {}

  private static String hex(ByteString bytes) {
    return HexFormat.of().formatHex(bytes.toByteArray());
  }

  private static ByteString randomBytes(Random random) {
    byte[] bytes = new byte[random.nextInt(4)];
    random.nextBytes(bytes);
    return ByteString.copyFrom(bytes);
  }

  @ParameterizedTest
  @ValueSource(longs = {20_000, 1 << 26})
  void aTableIsReadBackWholeAndInOrderWhetherOrNotItFitsInMemory(long memoryBytes) {
    Random random = new Random(memoryBytes);
    List<Row> all = new ArrayList<>();
    List<RecordBatch> batches = new ArrayList<>();
    for (int task = 0; task < 7; task++) {
      RecordBatcher batcher = new RecordBatcher(batches::add);
      for (int i = 0; i < 6000; i++) {
        String table = random.nextInt(5) == 0 ? "other" : "rows";
        long group = List.of(-1L, 2L, 10L).get(random.nextInt(3));
        ByteString key = randomBytes(random);
        ByteString value = randomBytes(random);
        batcher.add(table, group, key, value);
        all.add(new Row(table, group, hex(key), hex(value)));
      }
      batcher.flush();
    }
    Collections.shuffle(batches, random);
    RecordSorter sorter = new RecordSorter(Location.of(folder.toString()), memoryBytes);
    Records records =
        new Records(
            sorter.folder(),
            batches.stream().collect(Collectors.groupingBy(RecordBatch::getGroup)).values().stream()
                .map(group -> sorter.sort(0, group))
                .toList());
    List<String> read = new ArrayList<>();
    records.forEach(
        "rows", record -> read.add(hex(record.getKey()) + " " + hex(record.getValue())));
    assertThat(read)
        .isEqualTo(
            all.stream()
                .filter(row -> row.table().equals("rows"))
                .sorted(
                    Comparator.comparingLong(Row::group)
                        .thenComparing(Row::key)
                        .thenComparing(Row::value))
                .map(row -> row.key() + " " + row.value())
                .toList());
  }

  @Test
  void aTaskSendsItsRecordsOnWhileItRuns() {
    List<RecordBatch> batches = new ArrayList<>();
    RecordBatcher batcher = new RecordBatcher(batches::add);
    for (int i = 0; i < 5000; i++) {
      batcher.add("rows", 0, ByteString.copyFrom(new byte[1000]), ByteString.EMPTY);
    }
    assertThat(batches).hasSize(4).allMatch(batch -> batch.getSerializedSize() < 1_100_000);
  }
}
