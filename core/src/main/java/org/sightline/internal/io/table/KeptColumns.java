package org.sightline.internal.io.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The columns that {@code --keep-columns} copies from input rows to the end of a result's table.
 */
public final class KeptColumns {
  private static final String PREFIX = "input_";

  private final Map<String, Integer> positions = new LinkedHashMap<>();

  /** Adds the columns of one row, given as by {@link Row#otherColumns}. */
  public void addColumnsOf(List<String> row) {
    for (int i = 0; i < row.size(); i += 2) {
      addColumn(row.get(i));
    }
  }

  public void addColumn(String name) {
    positions.putIfAbsent(name, positions.size());
  }

  /** Returns the columns' names as the input has them. */
  public List<String> names() {
    return List.copyOf(positions.keySet());
  }

  /**
   * Returns the columns' names, with "input_" before any that the table has, in any letter case.
   */
  public List<String> namesAfter(List<String> header) {
    Set<String> taken = new HashSet<>();
    header.forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
    List<String> names = new ArrayList<>();
    for (String given : positions.keySet()) {
      String name = given;
      while (!taken.add(name.toLowerCase(Locale.ROOT))) {
        name = PREFIX + name;
      }
      names.add(name);
    }
    return names;
  }

  /**
   * Returns a row's value in each column, or an empty string where its own table lacks the column.
   */
  public List<String> valuesOf(List<String> row) {
    List<String> values = new ArrayList<>(Collections.nCopies(positions.size(), ""));
    for (int i = 0; i < row.size(); i += 2) {
      values.set(requireNonNull(positions.get(row.get(i))), row.get(i + 1));
    }
    return values;
  }

  /** Appends the columns' names to the header of a CSV file. */
  public void appendNames(List<String> header) {
    namesAfter(header).forEach(name -> header.add(CsvOutput.escapeFormula(name)));
  }

  /** Appends a row's values to a line of a CSV file. */
  public void appendValues(List<String> row, List<String> line) {
    valuesOf(row).forEach(value -> line.add(CsvOutput.escapeFormula(value)));
  }

  /** Estimates the heap that one row's columns take, in bytes. Their names are shared. */
  public static double bytesOf(List<String> row) {
    double bytes = 0;
    for (int i = 1; i < row.size(); i += 2) {
      bytes += 56 + row.get(i).length();
    }
    return bytes;
  }
}
