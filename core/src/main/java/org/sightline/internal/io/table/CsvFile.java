package org.sightline.internal.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.Numbers;

/** A CSV file, with whatever encoding, delimiter, decimal mark and title rows it was saved with. */
final class CsvFile extends PlainTable {
  static final long MAX_BYTES = 500_000_000;

  private static final char[] DELIMITERS = {',', ';', '\t', '|'};

  private final String text;
  private final char delimiter;
  private final long headerLine;

  private CsvFile(
      String text, char delimiter, long headerLine, List<String> header, Columns columns) {
    super(header, columns);
    this.text = text;
    this.delimiter = delimiter;
    this.headerLine = headerLine;
  }

  /** Finds the delimiter and header, or empty if no row near the top has the columns needed. */
  static Optional<PlainTable> of(String saved, Function<List<String>, Columns> columnsOf) {
    // The parser treats a line as a comment only if # is its first character. So unindent comments,
    // and indent spreadsheet error values such as #N/A to keep their rows as data.
    String text =
        saved.contains("#")
            ? saved.replaceAll("(?m)^ +#", "#").replaceAll("(?m)^" + ERROR_VALUE, " $0")
            : saved;
    // Look for the header first with lines that begin with # skipped as comments. Then include
    // those lines, since a header may itself begin with #.
    for (boolean withComments : new boolean[] {true, false}) {
      for (char delimiter : DELIMITERS) {
        try (CSVParser parser = parser(text, delimiter, withComments)) {
          for (CSVRecord record : parser) {
            Columns columns = columnsOf.apply(record.toList());
            if (columns.neededFields().isPresent()) {
              long line = parser.getCurrentLineNumber();
              return Optional.of(new CsvFile(text, delimiter, line, record.toList(), columns));
            }
            if (record.getRecordNumber() >= HEADER_SEARCH_ROWS) {
              break;
            }
          }
        } catch (IOException | UncheckedIOException wrongDelimiter) {
          // Quoted fields fail to parse with the wrong delimiter, so try the next delimiter.
        }
      }
    }
    return Optional.empty();
  }

  /** Guesses the header for an error message, using the delimiter that fits the most rows. */
  static List<String> likelyHeader(String text) {
    List<String> best = text.lines().filter(line -> !line.isBlank()).limit(1).toList();
    long bestAgreeing = 0;
    for (char delimiter : DELIMITERS) {
      List<List<String>> rows = firstRows(text, delimiter);
      List<String> header = PlainTable.likelyHeader(rows);
      long agreeing = rows.stream().filter(row -> row.size() == header.size()).count();
      if (header.size() > 1
          && (agreeing > bestAgreeing
              || (agreeing == bestAgreeing && header.size() > best.size()))) {
        best = header;
        bestAgreeing = agreeing;
      }
    }
    return best;
  }

  private static List<List<String>> firstRows(String text, char delimiter) {
    List<List<String>> rows = new ArrayList<>();
    try (CSVParser parser = parser(text, delimiter, true)) {
      parser.stream().limit(HEADER_GUESS_ROWS).forEach(record -> rows.add(record.toList()));
    } catch (IOException | UncheckedIOException wrongDelimiter) {
      // A quoted field failed to parse, so use only the rows before it.
    }
    return rows;
  }

  private static CSVParser parser(String text, char delimiter, boolean withComments)
      throws IOException {
    return CSVParser.parse(
        text,
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setCommentMarker(withComments ? Character.valueOf('#') : null)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get());
  }

  @Override
  DecimalMarks marksFrom(DecimalMarks.Evidence evidence) {
    return columns.statedMarks().orElseGet(() -> evidence.marks(delimiter));
  }

  @Override
  Optional<String> cellCountProblem(List<String> cells) {
    int needed = lastFilled(header) + 1;
    return lastFilled(cells) < header.size() && cells.size() >= needed
        ? Optional.empty()
        : Optional.of(
            "it has "
                + Numbers.counted(cells.size(), "field")
                + " where the header has "
                + needed
                + ". Give the row one field for each column, and put quotes around any field that contains the delimiter");
  }

  @Override
  void forEachRecord(boolean withComments, Visitor visitor) {
    long line = 1;
    try (CSVParser parser = parser(text, delimiter, withComments)) {
      for (Iterator<CSVRecord> records = parser.iterator(); hasNext(records, line); ) {
        CSVRecord record = records.next();
        line = visitComments(record.getComment(), line, visitor);
        if (line > headerLine) {
          visitor.visit("line " + line, record.toList(), false);
        }
        line = parser.getCurrentLineNumber() + 1;
      }
      visitComments(parser.getTrailerComment(), line, visitor);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Visits each line of comments, from line {@code first}. Returns the next line's number. */
  private long visitComments(@Nullable String comments, long first, Visitor visitor) {
    long line = first;
    for (String comment : comments == null ? new String[0] : comments.split("\n", -1)) {
      if (line > headerLine) {
        visitor.visit(
            "line " + line, List.of(comment.split(Pattern.quote("" + delimiter), -1)), true);
      }
      line++;
    }
    return line;
  }

  private boolean hasNext(Iterator<CSVRecord> records, long line) {
    try {
      return records.hasNext();
    } catch (UncheckedIOException e) {
      throw new BadInputException(
          name
              + ", line "
              + line
              + ": a quoted field is not closed, or text follows its closing quote. Correct the quotes.",
          e);
    }
  }
}
