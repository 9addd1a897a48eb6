package org.sightline.internal.analysis.links;

import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Grid;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.records.RecordSink;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.gdal.Compass;
import org.sightline.internal.kernel.trace.Tracer;
import org.sightline.internal.model.observer.Azimuths;
import org.sightline.internal.model.observer.Identifiers;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.spi.analysis.TaskContext;
import org.sightline.internal.spi.tasks.LineJobs;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.Indexes;
import org.sightline.internal.wire.LinkRows;
import org.sightline.internal.wire.LinksPlan;
import org.sightline.internal.wire.LinksTask;
import org.sightline.internal.wire.Task;
import org.sightline.proto.LinksOptions;

/** Runs tasks that measure the links of a group of observers, and emit them as records. */
final class LinkTasks {
  /** The name of the record table that holds the output's {@link LinkRows}, keyed by observer. */
  static final String ROWS = "rows";

  /** The name of the record table that lists the targets or observers that each observer sees. */
  static final String SEEN = "seen";

  /**
   * Like {@link #SEEN}, for a network's links with a margin of at least 0. It also names the
   * counter of such links.
   */
  static final String WORKING = "working_links";

  // The names of the counters that are summed over all tasks.
  static final String LINKS = "links";
  static final String VISIBLE = "visible_links";
  static final String VISIBLE_OVER_VOIDS = "over_voids";
  static final String MOVED_BY_CELLS = "moved_by_cells";
  // The names of counters that sum the indexes of the links' ends. They are read only if a run has
  // exactly one link, when the sums are the indexes of that link's two ends.
  static final String SUM_OF_STARTS = "starts";
  static final String SUM_OF_FAR_ENDS = "far_ends";

  // The maximum numbers of one observer's links in memory at once, and in one record.
  private static final int MAX_LINKS_HELD = 1 << 14;
  private static final int MAX_LINKS_PER_RECORD = 1 << 11;

  private final Scene scene;
  private final Ends ends;
  private final Pairing pairing;
  private final Azimuths azimuths;
  private final int groups;
  private final LinksOptions.Only only;
  private final boolean stopsAtObstructions;
  private final Optional<LinkChanges.Recorder> recorder;

  LinkTasks(Scene scene) {
    this.scene = scene;
    ends = Ends.of(scene, scene.readEyes());
    pairing = new Pairing(ends, scene.grid());
    azimuths = new Azimuths(scene.grid(), scene.job().getSight().getNorth());
    groups = Details.of(scene.plan(), LinksPlan.parser()).getGroups();
    only = scene.job().getLinks().getOnly();
    // A hidden link may still have a margin, and so must be measured in full.
    stopsAtObstructions = only == LinksOptions.Only.VISIBLE && !Budgets.giveMargins(scene.plan());
    recorder =
        scene.plan().hasSeries()
            ? Optional.of(new LinkChanges.Recorder(ends, groups))
            : Optional.empty();
  }

  void run(Task task, TaskContext context) {
    LineJobs.sampleRelief(scene, task, context);
    LinksTask own = Details.of(task, LinksTask.parser());
    LinkMeter meter = new LinkMeter(scene, scene.tracer(task.getEyesList()));
    for (int i = 0; i < task.getEyesCount(); i++) {
      Eye eye = task.getEyes(i);
      int[] far =
          own.getNamedCount() > 0
              ? own.getNamed(i).getValuesList().stream().mapToInt(Integer::intValue).toArray()
              : pairing.farEndsOf(eye, own.getFirstEnd(), own.getEndOfEnds());
      for (int first = 0; first < far.length; first += MAX_LINKS_HELD) {
        int end = Math.min(far.length, first + MAX_LINKS_HELD);
        measure(eye, Arrays.copyOfRange(far, first, end), meter, context);
      }
      context.advance(task.getWork() / task.getEyesCount());
    }
  }

  private void measure(Eye eye, int[] far, LinkMeter meter, TaskContext context) {
    Compass compass = azimuths.compassAt(eye);
    End from = ends.start(eye);
    @Nullable LinkValues[] listed = new LinkValues[far.length];
    BitSet visible = new BitSet();
    BitSet working = new BitSet();
    long overVoids = 0;
    long moved = 0;
    for (int i : orderByDirection(from.cell(), far)) {
      Link link = Link.between(from, ends.far().get(far[i]).seenBy(eye));
      requireShortEnough(link, eye, far[i]);
      Optional<LinkValues> found =
          stopsAtObstructions
              ? meter.measureIfVisible(link, compass)
              : Optional.of(meter.measure(link, compass));
      if (found.isPresent()) {
        boolean clear = found.get().isVisible();
        visible.set(i, clear);
        overVoids += clear && found.get().isOverVoid() ? 1 : 0;
        working.set(i, found.get().works());
        listed[i] =
            only == (clear ? LinksOptions.Only.HIDDEN : LinksOptions.Only.VISIBLE)
                ? null
                : found.get();
        moved += listed[i] != null && found.get().isMovedByCells() ? 1 : 0;
      }
    }
    Aggregates counts = context.aggregates();
    counts.count(LINKS, far.length);
    counts.count(VISIBLE, visible.cardinality());
    counts.count(WORKING, working.cardinality());
    counts.count(VISIBLE_OVER_VOIDS, overVoids);
    counts.count(MOVED_BY_CELLS, moved);
    counts.count(SUM_OF_STARTS, eye.getIndex());
    counts.count(SUM_OF_FAR_ENDS, far[0]);
    emitRows(eye, far, listed, context.records());
    int[] seen = visible.stream().map(i -> far[i]).toArray();
    emitEnds(SEEN, eye, seen, context.records());
    recorder.ifPresent(
        own -> IntStream.of(seen).forEach(to -> own.add(eye.getIndex(), to, context.records())));
    if (!Ends.hasTargets(scene.job())) {
      emitEnds(WORKING, eye, working.stream().map(i -> far[i]).toArray(), context.records());
    }
  }

  private void requireShortEnough(Link link, Eye from, int to) {
    Grid grid = scene.grid();
    if (grid.isInDegrees() && link.length(grid) > Tracer.maxPathLength(grid)) {
      throw new BadInputException(
          "The link from "
              + SavedText.quoted(Identifiers.name(from))
              + " to "
              + SavedText.quoted(ends.farNames().get(to))
              + " is longer than the "
              + Numbers.readable(Math.floor(Tracer.maxPathLength(grid) / 1000))
              + " km that can be traced on a grid in degrees. Give a smaller --radius.");
    }
  }

  /**
   * Returns indexes into {@code far}, the far ends of an observer's links, sorted by direction from
   * the observer, so that consecutive lines cross mostly the same cells.
   */
  private int[] orderByDirection(Cell from, int[] far) {
    long[] keys = new long[far.length];
    for (int i = 0; i < far.length; i++) {
      Cell to = ends.far().get(far[i]).cell();
      double east = to.column() - from.column();
      double south = to.row() - from.row();
      double share = south / Math.max(1, Math.abs(east) + Math.abs(south));
      keys[i] = (long) ((east < 0 ? 3 - share : 1 + share) * (1 << 24)) << Integer.SIZE | i;
    }
    Arrays.sort(keys);
    int[] order = new int[far.length];
    Arrays.setAll(order, i -> (int) keys[i]);
    return order;
  }

  private void emitRows(Eye eye, int[] far, @Nullable LinkValues[] listed, RecordSink records) {
    LinkRows.Builder rows = LinkRows.newBuilder();
    for (int i = 0; i < far.length; i++) {
      LinkValues values = listed[i];
      if (values != null) {
        values.addTo(rows.addTo(far[i]));
      }
      if (rows.getToCount() == MAX_LINKS_PER_RECORD
          || (rows.getToCount() > 0 && i + 1 == far.length)) {
        ByteString key = RecordKeys.of(eye.getIndex(), rows.getTo(0));
        records.add(ROWS, groupOf(eye), key, rows.build().toByteString());
        rows.clear();
      }
    }
  }

  private void emitEnds(String table, Eye eye, int[] far, RecordSink records) {
    if (far.length > 0) {
      Indexes.Builder indexes = Indexes.newBuilder();
      IntStream.of(far).forEach(indexes::addValues);
      records.add(
          table,
          groupOf(eye),
          RecordKeys.of(eye.getIndex(), far[0]),
          indexes.build().toByteString());
    }
  }

  private long groupOf(Eye eye) {
    return (long) eye.getIndex() * groups / ends.observers().size();
  }
}
