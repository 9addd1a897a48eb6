package org.sightline.internal.analysis.links;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.table.FieldSpec;
import org.sightline.internal.io.table.Quantity;
import org.sightline.internal.io.table.Row;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.PlanDraft;
import org.sightline.internal.wire.Indexes;

/** Reads the {@code --pairs} tables, in which each row names a link by the ids of its two ends. */
final class NamedPairs {
  private static final Schema SCHEMA =
      new Schema(
          "pairs",
          List.of(FieldSpec.of(Quantity.TEXT, "from"), FieldSpec.of(Quantity.TEXT, "to")),
          List.of(List.of("from", "to")));
  // The memory that each pair takes in the process that plans the job, until its tasks are stored.
  private static final int BYTES_PER_PAIR = 40;

  private final PlanDraft draft;
  private final Ends ends;
  private final Pairing pairing;
  private final IdLookup observers;
  private final IdLookup far;
  private final LongStream.Builder pairs = LongStream.builder();
  private long read;
  private long unreached;
  private String firstUnreached = "";

  private NamedPairs(Ends ends, Pairing pairing, PlanDraft draft) {
    this.draft = draft;
    this.ends = ends;
    this.pairing = pairing;
    observers = new IdLookup(ends.observers().stream().map(Identifiers::name).toList());
    far = Ends.hasTargets(ends.job()) ? new IdLookup(ends.farNames()) : observers;
  }

  /** Reads the pairs, as a map from each "from" observer's index to its "to" ends' indexes. */
  static Map<Integer, Indexes> read(PlanDraft draft, Ends ends, Pairing pairing) {
    NamedPairs named = new NamedPairs(ends, pairing, draft);
    for (String path : draft.job().getLinks().getPairsList()) {
      long before = named.read;
      boolean skip = draft.job().getObservers().getSkipInvalid();
      Tables tables = draft.overlays().features().tables();
      tables.read(path, SCHEMA, named::add, draft.warnings().onInvalid(skip));
      require(
          named.read > before,
          path + " has no pairs. Add a row with a from id and a to id for each link.");
    }
    return named.finish();
  }

  private void add(Row row) {
    read++;
    int from = indexOf(row, "from", observers, "observer");
    int to = indexOf(row, "to", far, Ends.hasTargets(ends.job()) ? "target" : "observer");
    if (from == to && !Ends.hasTargets(ends.job())) {
      throw row.error(
          "it links " + SavedText.quoted(ends.fromName(from)) + " with itself. Remove the row");
    }
    if (pairing.reaches(from, to)) {
      draft.inputs().memory().reserve(BYTES_PER_PAIR, "The pairs", "Split them among several jobs");
      pairs.add((long) from << Integer.SIZE | to);
    } else if (unreached++ == 0) {
      firstUnreached = row.place();
    }
  }

  private int indexOf(Row row, String field, IdLookup ids, String noun) {
    String id = row.text(field).orElseThrow(() -> row.error(field, "it is missing. Give an id"));
    boolean skip = ends.job().getObservers().getSkipInvalid();
    String advice = skip ? "" : ". Correct the id, or skip such rows with --skip-invalid";
    return ids.indexOf(id)
        .orElseThrow(
            () -> row.error(field, "no " + noun + " has the id " + SavedText.quoted(id) + advice));
  }

  private Map<Integer, Indexes> finish() {
    if (unreached > 0) {
      draft.warn(
          "Skipped "
              + Numbers.counted(unreached, "named pair")
              + " beyond the observer's radius, azimuth or pitch limits. The first is at "
              + firstUnreached
              + ". To include every pair, remove those limits.");
    }
    long[] sorted = pairs.build().toArray();
    Arrays.sort(sorted);
    Map<Integer, Indexes> byObserver = new HashMap<>();
    Indexes.Builder own = Indexes.newBuilder();
    long repeated = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (i > 0 && sorted[i] == sorted[i - 1]) {
        repeated++;
      } else {
        own.addValues((int) sorted[i]);
      }
      int from = (int) (sorted[i] >> Integer.SIZE);
      if (i + 1 == sorted.length || sorted[i + 1] >> Integer.SIZE != from) {
        byObserver.put(from, own.build());
        own.clear();
      }
    }
    if (repeated > 0) {
      draft.warn(
          "--pairs repeats " + Numbers.counted(repeated, "row") + ". Each link is listed once.");
    }
    return byObserver;
  }
}
