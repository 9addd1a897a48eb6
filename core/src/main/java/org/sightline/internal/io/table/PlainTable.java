package org.sightline.internal.io.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Warnings;

/** A CSV file or worksheet: rows of text cells under a header, some blank or commented out. */
abstract class PlainTable {
  /** The number of rows at the top that are searched for a header with the required columns. */
  static final int HEADER_SEARCH_ROWS = 100;

  /** The number of rows from which an error message guesses the header, if none was found. */
  static final int HEADER_GUESS_ROWS = 20;

  /** Matches a spreadsheet's error values, which begin with # but are not comments. */
  static final String ERROR_VALUE = "#(N/A|DIV/0!|REF!|VALUE!|NAME\\?|NUM!|NULL!)";

  final String name;
  final Columns columns;
  final List<String> header;

  PlainTable(List<String> header, Columns columns) {
    this.name = columns.table();
    this.header = header;
    this.columns = columns;
  }

  /** Receives the rows below the header. */
  interface Visitor {
    /** Receives one row, with its {@code place} for messages, such as "line 4". */
    void visit(String place, List<String> cells, boolean commented);
  }

  /**
   * Visits every row below the header, blank ones included.
   *
   * @param withComments whether a # at the start of a row makes it a comment
   */
  abstract void forEachRecord(boolean withComments, Visitor visitor);

  /** Returns the table's decimal marks, from {@code --decimal-mark} or else from its numbers. */
  abstract DecimalMarks marksFrom(DecimalMarks.Evidence evidence);

  /** Returns a message if a row has too many or too few cells, and otherwise empty. */
  abstract Optional<String> cellCountProblem(List<String> cells);

  /** Visits each data row, or passes an error to {@code invalid} if its cell count is wrong. */
  void forEach(Warnings warnings, Consumer<Row> visitor, Consumer<BadInputException> invalid) {
    FirstPass firstPass = new FirstPass(true);
    // If every row begins with #, they are probably labelled #1, #2 and so on, not commented out.
    if (firstPass.rows == 0
        && firstPass.commentedRows > 0
        && !columns.hasNumberIn(index -> index == 0)) {
      warnings.add(name + ": every row begins with #, so no row is treated as a comment.");
      firstPass = new FirstPass(false);
    } else if (firstPass.commentedRows > 0) {
      warnings.add(
          name
              + ": "
              + Numbers.counted(firstPass.commentedRows, "row")
              + (firstPass.commentedRows == 1 ? " begins with # and is" : " begin with # and are")
              + " skipped, starting at "
              + firstPass.firstCommented
              + ". To use such a row, remove the #, or in a CSV put its first field in quotes.");
    }
    DecimalMarks decimals = marksFrom(firstPass.evidence);
    forEachRecord(
        firstPass.withComments,
        (place, cells, commented) -> {
          if (!commented && isData(cells)) {
            Row row = new Row(name + ", " + place, columns, cells, index -> decimals, warnings);
            columns.warnOfFilledColumns(cells, warnings);
            cellCountProblem(cells)
                .ifPresentOrElse(
                    problem -> invalid.accept(row.error(problem)), () -> visitor.accept(row));
          }
        });
  }

  /** A first pass over the table, which counts its rows and looks at its decimal marks. */
  private final class FirstPass {
    final boolean withComments;
    final DecimalMarks.Evidence evidence = new DecimalMarks.Evidence();
    long rows;
    long commentedRows;
    String firstCommented = "";

    FirstPass(boolean withComments) {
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

  /**
   * Returns whether a commented-out row contains numbers or a geometry. Skipping such a row gives a
   * warning, but skipping an ordinary comment does not.
   */
  private static boolean looksLikeData(List<String> cells) {
    return cells.stream()
        .anyMatch(
            cell ->
                cell.matches("(?is)[#\"\\s]*([a-z]*(point|string|polygon)[\\sz]*\\(.*)")
                    || (cells.size() > 1
                        && cell.matches("(?s)[#\"\\s]*[-+]?[\\d.,]+(°.*|[\"\\s]*)")));
  }

  /** Returns whether a row is neither blank nor a repeated header, as in concatenated files. */
  private boolean isData(List<String> cells) {
    return lastFilled(cells) >= 0
        && !(Row.trim(cells.get(0)).equalsIgnoreCase(Row.trim(header.get(0)))
            && normalized(cells).equals(normalized(header)));
  }

  private static List<String> normalized(List<String> cells) {
    return cells.stream().map(ColumnName::normalize).toList();
  }

  /**
   * Guesses which of a table's first rows is its header, for an error message. Returns the first
   * row with at least two thirds as many filled cells as the fullest row, or an empty list if all
   * rows are blank.
   */
  static List<String> likelyHeader(List<List<String>> rows) {
    long widest = rows.stream().mapToLong(PlainTable::filledCells).max().orElse(0);
    return rows.stream()
        .filter(row -> widest > 0 && 3 * filledCells(row) >= 2 * widest)
        .findFirst()
        .orElse(List.of());
  }

  private static long filledCells(List<String> cells) {
    return cells.stream().filter(cell -> !Row.trim(cell).isEmpty()).count();
  }

  /** Returns the index of the last cell that is not blank, or -1 if all are. */
  static int lastFilled(List<String> cells) {
    int last = cells.size() - 1;
    while (last >= 0 && Row.trim(cells.get(last)).isEmpty()) {
      last--;
    }
    return last;
  }
}
