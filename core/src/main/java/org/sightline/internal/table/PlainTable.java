package org.sightline.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.storage.Inputs;
import org.sightline.internal.text.Numbers;

/** Rows of plain cells under a header, with blank and commented-out rows among them. */
abstract class PlainTable {
  /** The header is the first row among so many that has the columns needed. */
  static final int HEADER_SEARCH_ROWS = 100;

  /** A spreadsheet's error values begin with #, but are no comment. */
  static final String ERROR_VALUE = "#(N/A|DIV/0!|REF!|VALUE!|NAME\\?|NUM!|NULL!)";

  final String name;
  final Columns columns;
  final List<String> header;

  PlainTable(String name, List<String> header, Columns columns) {
    this.name = name;
    this.header = header;
    this.columns = columns;
  }

  /** Takes one row below the header. */
  interface Visitor {
    /** Takes where it is, as in "line 4". */
    void visit(String place, List<String> cells, boolean commented);
  }

  /** Takes whether a # at the start of a row makes it a comment. */
  abstract void forEachRecord(boolean withComments, Visitor visitor);

  abstract char delimiter();

  /** What is wrong with the number of a row's cells, if anything. */
  abstract Optional<String> misshapen(List<String> cells);

  /** Visits each row that has data, or hands over what is wrong with its shape. */
  void forEach(Inputs inputs, Consumer<Row> visitor, Consumer<BadInputException> invalid) {
    Census census = new Census(true);
    // Nobody comments out every row, but many number theirs #1, #2 and so on.
    if (census.rows == 0 && census.commentedRows > 0 && !columns.beginsWithNumber()) {
      inputs.note(name + ": every row begins with #, so none is taken for a comment.");
      census = new Census(false);
    } else if (census.commentedRows > 0) {
      inputs.note(
          name
              + ": "
              + Numbers.counted(census.commentedRows, "row")
              + (census.commentedRows == 1 ? " begins with # and is" : " begin with # and are")
              + " passed over, from "
              + census.firstCommented
              + ". To use such a row, take the # away, or in a CSV put its first field in quotes.");
    }
    DecimalMarks decimals = census.evidence.marks(delimiter());
    forEachRecord(
        census.withComments,
        (place, cells, commented) -> {
          if (!commented && isData(cells)) {
            Row row = new Row(name + ", " + place, columns, cells, decimals);
            columns.review(cells, inputs);
            misshapen(cells)
                .ifPresentOrElse(
                    problem -> invalid.accept(row.error(problem)), () -> visitor.accept(row));
          }
        });
  }

  /** What a first pass finds. */
  private final class Census {
    final boolean withComments;
    final DecimalMarks.Evidence evidence = new DecimalMarks.Evidence();
    long rows;
    long commentedRows;
    String firstCommented = "";

    Census(boolean withComments) {
      this.withComments = withComments;
      forEachRecord(
          withComments,
          (place, cells, commented) -> {
            if (commented && looksLikeData(cells)) {
              firstCommented = commentedRows++ == 0 ? place : firstCommented;
            } else if (!commented && isData(cells)) {
              rows++;
              cells.forEach(evidence::add);
            }
          });
    }
  }

  /** A remark in words needs no note. */
  private static boolean looksLikeData(List<String> cells) {
    return cells.stream()
        .anyMatch(
            cell ->
                cell.matches("(?is)[#\"\\s]*([a-z]*(point|string|polygon)[\\sz]*\\(.*)")
                    || (cells.size() > 1
                        && cell.matches("(?s)[#\"\\s]*[-+]?[\\d.,]+(°.*|[\"\\s]*)")));
  }

  /** Not blank, and not the header again, as in files joined end to end. */
  private boolean isData(List<String> cells) {
    return lastFilled(cells) >= 0
        && !(Row.trim(cells.get(0)).equalsIgnoreCase(Row.trim(header.get(0)))
            && normalized(cells).equals(normalized(header)));
  }

  private static List<String> normalized(List<String> cells) {
    return cells.stream().map(ColumnName::normalize).toList();
  }

  static int lastFilled(List<String> cells) {
    int last = cells.size() - 1;
    while (last >= 0 && Row.trim(cells.get(last)).isEmpty()) {
      last--;
    }
    return last;
  }
}
