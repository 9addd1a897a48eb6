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
    LinkGroups bySight = new LinkGroups(observers);
    forEachLink(
        records,
        LinkTasks.SEEN,
        (from, to) -> {
          links[from]++;
          seenBy[to]++;
          if (!targets) {
            bySight.join(from, to);
          }
        });
    LinkTotals.Builder totals = LinkTotals.newBuilder();
    IntStream.of(links).forEach(totals::addLinks);
    if (targets) {
      IntStream.of(seenBy).forEach(totals::addSeenBy);
    } else {
      totals.addAllGroups(bySight.numbers());
      if (Budgets.giveMargins(scene.plan())) {
        LinkGroups byRadio = new LinkGroups(observers);
        forEachLink(records, LinkTasks.WORKING, byRadio::join);
        totals.addAllRadioGroups(byRadio.numbers());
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

  /** Returns the totals that {@link #decide} stored. */
  static LinkTotals of(Results results) {
    return results.scene().decisionFile(FILE).read(LinkTotals::parseFrom);
  }
}
