package org.sightline.internal.base.text;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Merges similar warnings about a table's rows into one line per kind. Two warnings are of the same
 * kind if they concern the same table and differ only in numbers and quoted text.
 */
final class RepeatedNotes {
  private static final int MAX_SPELLED_OUT = 3;
  private static final int MAX_RANGES = 20;
  private static final Pattern ROW = Pattern.compile(", (line|row|feature) (\\d{1,18})");
  private static final Pattern VARIABLE_PARTS = Pattern.compile("\"[^\"]*+\"|-?\\d[\\d.,E]*+");

  private final Map<String, Kind> kinds = new LinkedHashMap<>();

  private static final class Kind {
    final List<String> firstNotes = new ArrayList<>();
    // The first and last row number of each range of consecutive rows.
    final List<long[]> ranges = new ArrayList<>();
    String rowNoun = "";
    long count;
    long unlisted;

    void addRow(long row) {
      long[] last = ranges.isEmpty() ? new long[] {-2, -2} : ranges.get(ranges.size() - 1);
      if (row == last[1] || row == last[1] + 1) {
        last[1] = row;
      } else if (ranges.size() < MAX_RANGES) {
        ranges.add(new long[] {row, row});
      } else {
        unlisted++;
      }
    }

    List<String> notes() {
      if (count <= MAX_SPELLED_OUT) {
        return firstNotes;
      }
      String rows =
          ranges.stream()
              .map(range -> range[0] + (range[1] > range[0] ? "-" + range[1] : ""))
              .collect(joining(", "));
      return List.of(
          firstNotes.get(0)
              + " There are "
              + Numbers.readable((double) count)
              + " similar warnings"
              + (ranges.isEmpty() ? "" : ", in " + rowNoun + "s " + rows)
              + (unlisted > 0 ? " and " + Numbers.readable((double) unlisted) + " more" : "")
              + ".");
    }
  }

  void add(String note) {
    Matcher row = ROW.matcher(note);
    boolean hasRow = row.find();
    int start = hasRow ? row.start() : 0;
    Kind kind =
        kinds.computeIfAbsent(
            note.substring(0, start) + VARIABLE_PARTS.matcher(note.substring(start)).replaceAll(""),
            key -> new Kind());
    if (++kind.count <= MAX_SPELLED_OUT) {
      kind.firstNotes.add(note);
    }
    if (hasRow) {
      kind.rowNoun = row.group(1);
      kind.addRow(Long.parseLong(row.group(2)));
    }
  }

  /** Returns the merged warnings for everything added since the last call, and clears them. */
  List<String> drain() {
    List<String> notes = kinds.values().stream().flatMap(kind -> kind.notes().stream()).toList();
    kinds.clear();
    return notes;
  }
}
