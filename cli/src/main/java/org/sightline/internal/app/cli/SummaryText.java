package org.sightline.internal.app.cli;

import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.spi.analysis.FigureTable;
import org.sightline.internal.spi.analysis.Figures;
import org.sightline.proto.Figure;

/** Formats a result's summary statistics as lines for a terminal. */
final class SummaryText {
  private SummaryText() {}

  /** Returns the summary's lines. Technical statistics are included only if {@code verbose}. */
  static List<String> of(List<Figure> summary, boolean verbose) {
    List<Figure> shown = summary.stream().filter(one -> verbose || !one.getTechnical()).toList();
    List<String> lines =
        aligned(
            shown.stream()
                .filter(figure -> !FigureTable.includes(figure))
                .map(figure -> List.of(figure.getLabel(), Figures.format(figure)))
                .toList());
    List<String> table = aligned(FigureTable.of(shown));
    if (!table.isEmpty()) {
      lines.add("");
      lines.addAll(table);
      lines.add("");
    }
    return lines;
  }

  /** Returns a line for each row, with its columns aligned. */
  static List<String> aligned(List<List<String>> rows) {
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        String text = row.get(column);
        line.append(text).append(" ".repeat(widthOf(rows, column) + 2 - text.length()));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  private static int widthOf(List<List<String>> rows, int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
  }
}
