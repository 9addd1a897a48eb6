package org.sightline.internal.analysis.links;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.sightline.internal.base.records.RecordSink;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.io.table.CsvOutput;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.StateChecksums;
import org.sightline.internal.wire.KeyedRecord;
import org.sightline.internal.wire.LinkTotals;
import org.sightline.internal.wire.SeriesPlan;

/**
 * The links that a run of a series has gained and lost. Links are matched by the ids of their ends,
 * since rows may have come and gone. Each run keeps its visible ones in the order of those ids, so
 * two runs are compared by reading both once.
 */
final class LinkChanges {
  static final String NAME = "changes.csv";
  private static final String TABLE = "visible-links";
  private static final Comparator<ByteString> ORDER =
      ByteString.unsignedLexicographicalComparator();
  private static final String SEPARATOR = "\0";
  // The value of a record whose key has the far end first.
  private static final ByteString SWAPPED = ByteString.copyFromUtf8("swapped");

  private final InputStream previous;
  private final Consumer<List<String>> rows;
  private final LinkTotals.Builder totals;
  private @Nullable KeyedRecord pending;

  private LinkChanges(
      InputStream previous, Consumer<List<String>> rows, LinkTotals.Builder totals) {
    this.previous = previous;
    this.rows = rows;
    this.totals = totals;
    readNext();
  }

  /** Gives a record for each visible link. Any number of threads may share it. */
  static final class Recorder {
    private final Ends ends;
    // Where each group of keys but the first begins.
    private final List<ByteString> starts;

    Recorder(Ends ends, int groups) {
      this.ends = ends;
      List<ByteString> names =
          ends.observers().stream()
              .map(Identifiers::name)
              .map(ByteString::copyFromUtf8)
              .sorted(ORDER)
              .toList();
      starts =
          LongStream.range(1, groups)
              .mapToObj(i -> names.get((int) (i * names.size() / groups)))
              .distinct()
              .toList();
    }

    void add(int from, int to, RecordSink records) {
      String first = ends.fromName(from);
      String second = ends.farNames().get(to);
      // In a network, the order of the rows decides which end is the start.
      boolean swapped = ends.isNetwork() && first.compareTo(second) > 0;
      ByteString key =
          ByteString.copyFromUtf8(
              swapped ? second + SEPARATOR + first : first + SEPARATOR + second);
      int group = Math.abs(Collections.binarySearch(starts, key, ORDER) + 1);
      records.add(TABLE, group, key, swapped ? SWAPPED : ByteString.EMPTY);
    }
  }

  /**
   * Keeps this run's visible links for the next. If the previous run has kept its own, it stores
   * the table of changes as {@link Scene#decided}, and counts them.
   */
  static void compare(Scene scene, Records records, LinkTotals.Builder totals) {
    listOf(scene.plan().getResultFolder())
        .write(out -> records.forEach(TABLE, link -> write(link, out)));
    String before = scene.plan().getSeries().getPreviousFolder();
    if (before.isEmpty() || !isWhole(scene.plan().getSeries())) {
      return;
    }
    CsvOutput.write(
        scene.decided(NAME),
        List.of("from", "to", "change"),
        rows ->
            listOf(before)
                .read(
                    in ->
                        new LinkChanges(new BufferedInputStream(in), rows, totals).merge(records)));
  }

  /**
   * Whether a run has its list as it wrote it. Earlier releases kept no checksum, so the links are
   * counted too.
   */
  private static boolean isWhole(SeriesPlan series) {
    String run = series.getPreviousFolder();
    Location list = listOf(run);
    if (!list.isFile() || StateChecksums.isKnownToDiffer(Location.of(run), list)) {
      return false;
    }
    long count =
        list.read(
            in -> {
              InputStream buffered = new BufferedInputStream(in);
              long links = 0;
              try {
                for (KeyedRecord link;
                    (link = KeyedRecord.parseDelimitedFrom(buffered)) != null;
                    links++) {
                  if (!link.getKey().toStringUtf8().contains(SEPARATOR)) {
                    return -1L;
                  }
                }
              } catch (InvalidProtocolBufferException damaged) {
                return -1L;
              }
              return links;
            });
    return series.getPreviousSummaryList().stream()
        .anyMatch(
            figure ->
                figure.getName().equals(LinkTasks.VISIBLE) && figure.getValue() == (double) count);
  }

  private LinkTotals.Builder merge(Records records) {
    records.forEach(
        TABLE,
        link -> {
          while (pending != null && ORDER.compare(pending.getKey(), link.getKey()) < 0) {
            lose(pending);
          }
          if (pending != null && pending.getKey().equals(link.getKey())) {
            readNext();
          } else {
            totals.setGained(totals.getGained() + 1);
            list(link, "gained");
          }
        });
    while (pending != null) {
      lose(pending);
    }
    return totals.setCompared(true);
  }

  private void lose(KeyedRecord link) {
    totals.setLost(totals.getLost() + 1);
    list(link, "lost");
    readNext();
  }

  private void list(KeyedRecord link, String change) {
    String[] ids = link.getKey().toStringUtf8().split(SEPARATOR, 2);
    int from = link.getValue().equals(SWAPPED) ? 1 : 0;
    rows.accept(List.of(CsvOutput.inert(ids[from]), CsvOutput.inert(ids[1 - from]), change));
  }

  private void readNext() {
    try {
      pending = KeyedRecord.parseDelimitedFrom(previous);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Could not read the previous run's links: " + e.getMessage(), e);
    }
  }

  private static void write(KeyedRecord link, OutputStream out) {
    try {
      link.writeDelimitedTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Could not save the list of visible links for the next run: " + e.getMessage() + ".", e);
    }
  }

  private static Location listOf(String run) {
    return Location.of(run).child(StateChecksums.FOLDER).child(TABLE);
  }
}
