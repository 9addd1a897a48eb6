package org.sightline.internal.analysis.links;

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

  /** Reads all visible links once and stores their totals. */
  static void decide(Scene scene, Records records) {
    boolean targets = Ends.hasTargets(scene.job());
    int observers = scene.plan().getObserverCount();
    int[] links = new int[observers];
    int[] seenBy =
        targets ? new int[Details.of(scene.plan(), LinksPlan.parser()).getFarEnds()] : links;
    // A union-find forest: each connected group's root is its observer with the lowest index.
    int[] parents = IntStream.range(0, observers).toArray();
    records.forEach(
        LinkTasks.SEEN,
        record -> {
          int from = RecordKeys.firstOf(record);
          for (int to : Details.of(record, Indexes.parser()).getValuesList()) {
            links[from]++;
            seenBy[to]++;
            if (!targets) {
              int one = rootOf(parents, from);
              int other = rootOf(parents, to);
              parents[Math.max(one, other)] = Math.min(one, other);
            }
          }
        });
    LinkTotals.Builder totals = LinkTotals.newBuilder();
    IntStream.of(links).forEach(totals::addLinks);
    if (targets) {
      IntStream.of(seenBy).forEach(totals::addSeenBy);
    } else {
      for (int i = 0, parts = 0; i < observers; i++) {
        int first = rootOf(parents, i);
        totals.addGroups(first == i ? ++parts : totals.getGroups(first));
      }
    }
    if (scene.plan().hasSeries()) {
      LinkChanges.compare(scene, records, totals);
    }
    scene.decisionFile(FILE).write(totals.build()::writeTo);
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
