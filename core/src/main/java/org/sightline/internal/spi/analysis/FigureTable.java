package org.sightline.internal.spi.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sightline.proto.Figure;

/** Arranges as a table the summary values that have a row and a column heading. */
public final class FigureTable {
  private FigureTable() {}

  /** Returns whether a summary value is shown in the table instead of on a line of its own. */
  public static boolean includes(Figure figure) {
    return !figure.getTableRow().isEmpty();
  }

  /** Returns the table's rows, headings included, or none if no summary value belongs in it. */
  public static List<List<String>> of(List<Figure> summary) {
    List<Figure> figures = summary.stream().filter(FigureTable::includes).toList();
    if (figures.isEmpty()) {
      return List.of();
    }
    List<String> headings =
        Stream.concat(Stream.of(""), figures.stream().map(Figure::getTableColumn).distinct())
            .toList();
    Map<String, List<String>> rows = new LinkedHashMap<>(Map.of("", headings));
    for (Figure figure : figures) {
      List<String> row =
          rows.computeIfAbsent(
              figure.getTableRow(),
              name -> new ArrayList<>(headings.stream().map(heading -> "").toList()));
      row.set(0, figure.getTableRow());
      row.set(headings.indexOf(figure.getTableColumn()), Figures.format(figure));
    }
    return List.copyOf(rows.values());
  }
}
