package org.sightline.internal.io.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** One sheet of a workbook. */
final class Worksheet extends PlainTable {
  private final List<List<String>> rows;
  private final int headerRow;

  private Worksheet(List<List<String>> rows, int headerRow, Columns columns) {
    super(rows.get(headerRow), columns);
    this.rows = rows;
    this.headerRow = headerRow;
  }

  /** Finds a sheet's header, or empty if no row near the top has the required columns. */
  static Optional<PlainTable> of(
      List<List<String>> rows, Function<List<String>, Columns> columnsOf) {
    for (int row = 0; row < Math.min(rows.size(), HEADER_SEARCH_ROWS); row++) {
      Columns columns = columnsOf.apply(rows.get(row));
      if (columns.neededFields().isPresent()) {
        return Optional.of(new Worksheet(rows, row, columns));
      }
    }
    return Optional.empty();
  }

  @Override
  void forEachRecord(boolean withComments, Visitor visitor) {
    for (int row = headerRow + 1; row < rows.size(); row++) {
      List<String> cells = rows.get(row);
      visitor.visit(
          "row " + (row + 1),
          cells,
          withComments && Row.trim(cells.get(0)).matches("(?s)(?!" + ERROR_VALUE + ")#.*"));
    }
  }

  @Override
  DecimalMarks marksFrom(DecimalMarks.Evidence evidence) {
    return evidence.marksOfSheet(columns.statedMarks());
  }

  @Override
  Optional<String> cellCountProblem(List<String> cells) {
    return Optional.empty();
  }
}
