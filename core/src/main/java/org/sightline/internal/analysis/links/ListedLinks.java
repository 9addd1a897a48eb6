package org.sightline.internal.analysis.links;

import org.sightline.internal.base.records.RecordKeys;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.wire.LinkRows;
import org.sightline.proto.LinksOptions;

/** Reads the links of a finished run's output: all, or those that {@code --only} selects. */
record ListedLinks(Results results, Ends ends) {
  /** A callback for each link, in table order. {@code values} is reused between calls. */
  interface Visitor {
    void visit(int from, int to, LinkValues values);
  }

  static ListedLinks of(Results results) {
    return new ListedLinks(results, Ends.of(results.scene(), results.eyes()));
  }

  /** Returns the number of visible links in the output. */
  static long visible(Results results) {
    return results.scene().job().getLinks().getOnly() == LinksOptions.Only.HIDDEN
        ? 0
        : results.count(LinkTasks.VISIBLE);
  }

  /** Returns the number of hidden links in the output. */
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
