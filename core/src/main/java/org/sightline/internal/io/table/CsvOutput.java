package org.sightline.internal.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.text.Numbers;

/** Writes CSV files that are safe to open in a spreadsheet: users' text is not run as a formula. */
public final class CsvOutput {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private CsvOutput() {}

  /**
   * Writes a header and rows, keeping only one row in memory at a time.
   *
   * @param rows a callback that passes each row in turn to the consumer that it receives
   */
  public static void write(
      Location file, List<String> header, Consumer<Consumer<List<String>>> rows) {
    printAll(file, header, rows, CSVPrinter::printRecord);
  }

  /**
   * Like {@link #write}, but faster for a long table of numbers. The caller formats each row as a
   * line without a line ending, from commas, numbers and {@linkplain #field escaped text}.
   */
  public static void writeLines(
      Location file, List<String> header, Consumer<Consumer<CharSequence>> lines) {
    printAll(file, header, lines, (printer, line) -> printer.getOut().append(line).append('\n'));
  }

  private interface RowPrinter<T> {
    void print(CSVPrinter printer, T row) throws IOException;
  }

  private static <T> void printAll(
      Location file, List<String> header, Consumer<Consumer<T>> rows, RowPrinter<T> rowPrinter) {
    file.write(
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
          CSVPrinter printer = new CSVPrinter(writer, FORMAT);
          printer.printRecord(header);
          rows.accept(
              row -> {
                try {
                  rowPrinter.print(printer, row);
                } catch (IOException e) {
                  throw new UncheckedIOException(
                      "Could not write " + file + ": " + e.getMessage() + ".", e);
                }
              });
          printer.flush();
        });
  }

  /** Returns user text as a CSV field, with formulas escaped, and in quotes if needed. */
  public static String field(String text) {
    return isPlain(text) ? text : FORMAT.format(escapeFormula(text));
  }

  /**
   * Returns whether text surely needs no escaping. Most ids do not, and this test is much faster.
   */
  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!Character.isLetterOrDigit(c) && (i == 0 || "_-./".indexOf(c) < 0)) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** Formats a number rounded to {@code decimals} places, or returns an empty string for NaN. */
  public static String number(double value, int decimals) {
    return Double.isNaN(value) ? "" : Numbers.rounded(value, decimals);
  }

  /** Appends a comma and a {@linkplain #number number} to a line. */
  public static void append(StringBuilder line, double value, int decimals) {
    line.append(',');
    if (!Double.isNaN(value)) {
      Numbers.appendRounded(line, value, decimals);
    }
  }

  /** Puts an apostrophe before a user's text if a spreadsheet would take it for a formula. */
  public static String escapeFormula(String text) {
    boolean formula =
        !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 && !text.matches("-?[\\d.]+");
    return formula ? "'" + text : text;
  }
}
