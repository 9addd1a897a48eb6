package org.sightline.internal.analysis.links;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.base.records.Records;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Indexes;
import org.sightline.internal.wire.LinkTotals;
import org.sightline.internal.wire.LinksPlan;

/** Counts each end's visible links. In a job without targets, also groups connected observers. */
final class Connections {
  private static final String FILE = "link-totals";

  private Connections() {}

  /** Reads all visible links and stores their totals. */
  static void decide(Scene scene, Records records) {
    boolean targets = Ends.hasTargets(scene.job());
    int observers = scene.plan().getObserverCount();
    int[] links = new int[observers];
    int[] seenBy =
        targets ? new int[Details.of(scene.plan(), LinksPlan.parser()).getFarEnds()] : links;
    forEachLink(
        records,
        LinkTasks.SEEN,
        (from, to) -> {
          links[from]++;
          seenBy[to]++;
        });
    LinkTotals.Builder totals = LinkTotals.newBuilder();
    IntStream.of(links).forEach(totals::addLinks);
    if (targets) {
      IntStream.of(seenBy).forEach(totals::addSeenBy);
    } else {
      totals.addAllGroups(groups(records, LinkTasks.SEEN, observers));
      if (Budgets.giveMargins(scene.plan())) {
        totals.addAllRadioGroups(groups(records, LinkTasks.WORKING, observers));
      }
    }
    if (scene.plan().hasSeries()) {
      LinkChanges.compare(scene, records, totals);
    }
    scene.decisionFile(FILE).write(totals.build()::writeTo);
  }

  private interface LinkVisitor {
    void visit(int from, int to);
  }

  private static void forEachLink(Records records, String table, LinkVisitor visitor) {
    records.forEach(
        table,
        record -> {
          int from = RecordKeys.firstOf(record);
          for (int to : Details.of(record, Indexes.parser()).getValuesList()) {
            visitor.visit(from, to);
          }
        });
  }

  /** Returns, for each observer, the number from 1 of the group that a table's links connect. */
  private static List<Integer> groups(Records records, String table, int observers) {
    // A union-find forest: each connected group's root is its observer with the lowest index.
    int[] parents = IntStream.range(0, observers).toArray();
    forEachLink(
        records,
        table,
        (from, to) -> {
          int one = rootOf(parents, from);
          int other = rootOf(parents, to);
          parents[Math.max(one, other)] = Math.min(one, other);
        });
    List<Integer> groups = new ArrayList<>();
    for (int i = 0, count = 0; i < observers; i++) {
      int first = rootOf(parents, i);
      groups.add(first == i ? ++count : groups.get(first));
    }
    return groups;
  }

  private static int rootOf(int[] parents, int observer) {
    int at = observer;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Returns the totals that {@link #decide} stored. */
  static LinkTotals of(Results results) {
    return results.scene().decisionFile(FILE).read(LinkTotals::parseFrom);
  }
}
