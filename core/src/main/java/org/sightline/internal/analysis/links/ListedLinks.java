package org.sightline.internal.analysis.links;

import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.wire.LinkRows;
import org.sightline.proto.LinksOptions;

/**
 * The links that a finished run lists, which are all of them unless the job wants only one kind.
 */
record ListedLinks(Results results, Ends ends) {
  /** Takes links in the order of the table. The values are overwritten by those of the next. */
  interface Visitor {
    void visit(int from, int to, LinkValues values);
  }

  static ListedLinks of(Results results) {
    return new ListedLinks(results, Ends.of(results.scene(), results.eyes()));
  }

  /** How many of a run's visible links are listed. */
  static long visible(Results results) {
    return results.scene().job().getLinks().getOnly() == LinksOptions.Only.HIDDEN
        ? 0
        : results.count(LinkTasks.VISIBLE);
  }

  /** How many of a run's hidden links are listed. */
  static long hidden(Results results) {
    return results.scene().job().getLinks().getOnly() == LinksOptions.Only.VISIBLE
        ? 0
        : results.count(LinkTasks.LINKS) - results.count(LinkTasks.VISIBLE);
  }

  void forEach(Visitor visitor) {
    LinkValues values = new LinkValues(LinkColumn.count(ends.job()));
    results
        .records()
        .forEach(
            LinkTasks.ROWS,
            record -> {
              int from = RecordKeys.firstOf(record);
              LinkRows rows = Details.of(record, LinkRows.parser());
              for (int i = 0; i < rows.getToCount(); i++) {
                values.readFrom(rows, i);
                visitor.visit(from, rows.getTo(i), values);
              }
            });
  }
}
