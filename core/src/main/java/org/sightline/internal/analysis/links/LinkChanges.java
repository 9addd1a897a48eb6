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
 * Finds the visible links that were gained or lost since the previous run of a series (repeated
 * runs of one job). Links are matched by the ids of their ends, because input rows may have been
 * added or removed. Each run stores its visible links sorted by those ids, so one merge pass
 * compares two runs.
 */
final class LinkChanges {
  static final String NAME = "changes.csv";
  private static final String TABLE = "visible-links";
  private static final Comparator<ByteString> ORDER =
      ByteString.unsignedLexicographicalComparator();
  private static final String SEPARATOR = "\0";
  // The value of a link's record if its key has the two ids in reverse order: "to", then "from".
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

  /** Emits a record for each visible link, keyed by the ids of its ends. Thread-safe. */
  static final class Recorder {
    private final Ends ends;
    // The records are grouped by key range. These keys start the second and later groups.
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
      // In a network (observers linked to each other), the order of the input rows decides which
      // end of a link is its start. Sorting the two ids gives a link the same key in every run.
      boolean swapped = ends.isNetwork() && first.compareTo(second) > 0;
      ByteString key =
          ByteString.copyFromUtf8(
              swapped ? second + SEPARATOR + first : first + SEPARATOR + second);
      int group = Math.abs(Collections.binarySearch(starts, key, ORDER) + 1);
      records.add(TABLE, group, key, swapped ? SWAPPED : ByteString.EMPTY);
    }
  }

  /**
   * Saves this run's visible links for the next run. If the previous run's list is intact, also
   * writes the table of changes to a {@link Scene#decisionFile} file, and adds the numbers of
   * gained and lost links to {@code totals}.
   */
  static void compare(Scene scene, Records records, LinkTotals.Builder totals) {
    listOf(scene.plan().getResultFolder())
        .write(out -> records.forEach(TABLE, link -> write(link, out)));
    String before = scene.plan().getSeries().getPreviousFolder();
    if (before.isEmpty() || !isIntact(scene.plan().getSeries())) {
      return;
    }
    CsvOutput.write(
        scene.decisionFile(NAME),
        List.of("from", "to", "change"),
        rows ->
            listOf(before)
                .read(
                    in ->
                        new LinkChanges(new BufferedInputStream(in), rows, totals).merge(records)));
  }

  /**
   * Returns whether the previous run's list of visible links exists and is undamaged. Earlier
   * releases stored no checksum, so its number of links is also checked against that run's summary.
   */
  private static boolean isIntact(SeriesPlan series) {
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
    rows.accept(
        List.of(
            CsvOutput.escapeFormula(ids[from]), CsvOutput.escapeFormula(ids[1 - from]), change));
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
