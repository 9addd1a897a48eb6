package org.sightline.internal.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** A row of a CSV file that has a header. */
public record TableRow(Map<String, String> fields) {
  public static List<TableRow> allIn(Path file) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setHeader()
            .setAllowMissingColumnNames(true)
            .setSkipHeaderRecord(true)
            .setCommentMarker('#')
            .get();
    try (CSVParser parser = CSVParser.parse(file, UTF_8, format)) {
      return parser.stream()
          .map(
              row -> {
                assertThat(row.isConsistent()).as("%s has a field for each column", row).isTrue();
                return new TableRow(row.toMap());
              })
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String text(String column) {
    return requireNonNull(fields.get(column), column);
  }

  /** NaN for an empty field. */
  public double number(String column) {
    return text(column).isEmpty() ? Double.NaN : Double.parseDouble(text(column));
  }

  /** Fails unless a field is within a tolerance of what is expected, or empty where that is NaN. */
  public void assertNear(String column, double expected, double tolerance) {
    if (!(Math.abs(number(column) - expected) <= tolerance)
        && !(Double.isNaN(expected) && text(column).isEmpty())) {
      throw new AssertionError(column + " should be " + expected + " in " + fields);
    }
  }
}
