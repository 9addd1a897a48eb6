package org.sightline.internal.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.table.Columns.Binding;
import org.sightline.internal.io.table.DecimalMarks.Meaning;

/**
 * One row of a table. Numbers are returned in metres, degrees or percent, converted from any unit
 * that the cell or the column's name gives.
 */
public final class Row {
  private final String place;
  private final Columns columns;
  private final List<String> cells;
  private final List<String> values;
  private final IntFunction<DecimalMarks> marksOfColumn;
  private final Warnings warnings;

  Row(
      String place,
      Columns columns,
      List<String> cells,
      IntFunction<DecimalMarks> marksOfColumn,
      Warnings warnings) {
    this.place = place;
    this.columns = columns;
    this.cells = cells;
    this.values = columns.withoutUnknown(cells, place, warnings);
    this.marksOfColumn = marksOfColumn;
    this.warnings = warnings;
  }

  /**
   * Removes blanks from both ends. {@link String#strip} would leave the no-break spaces, zero-width
   * spaces and byte-order marks that spreadsheets save.
   */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }

  Columns columns() {
    return columns;
  }

  private String valueOf(Binding binding) {
    return binding.index() < values.size() ? trim(values.get(binding.index())) : "";
  }

  /** Returns the first column matched to the field {@code name} that has a value in this row. */
  private Optional<Binding> filled(String name) {
    for (Binding binding : columns.bindings(name)) {
      if (!valueOf(binding).isEmpty()) {
        return Optional.of(binding);
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the name and the value, in turn, of each column but those of the id and the position.
   */
  public List<String> otherColumns() {
    List<String> namesAndValues = new ArrayList<>();
    columns
        .others()
        .forEach(
            (index, name) -> {
              String value = index < cells.size() ? trim(cells.get(index)) : "";
              if (columns.isNamed(index) || !value.isEmpty()) {
                namesAndValues.add(name);
                namesAndValues.add(value);
              }
            });
    return namesAndValues;
  }

  /** Returns the row's id, or else its name, or else an empty string. */
  public String identifier() {
    return text("id").or(() -> text("name")).orElse("");
  }

  /** Returns the row's file and line, for messages. */
  public String place() {
    return place;
  }

  /** Returns whether the row has a value for the field {@code name}. A default does not count. */
  public boolean has(String name) {
    return filled(name).isPresent();
  }

  /** Returns the row's value for a field, or else the job's default, or else empty. */
  public Optional<String> text(String name) {
    Optional<Binding> first = filled(name);
    if (first.isEmpty()) {
      return columns
          .defaultFor(name)
          .map(FieldOptions.Choice::value)
          .filter(value -> !value.isEmpty());
    }
    for (Binding other : columns.bindings(name)) {
      String value = valueOf(other);
      if (!value.isEmpty() && !value.equals(valueOf(first.get()))) {
        throw error(name, "two fields have this name, and their values differ. Remove one");
      }
    }
    return first.map(this::valueOf);
  }

  /**
   * Returns the factor from a field's unit to metres, degrees or percent. A unit in the cell
   * overrides a unit in the column's name. Returns empty if neither gives a unit.
   */
  public OptionalDouble unit(String name) {
    return text(name)
        .map(text -> unit(name, NumberCell.of(text)))
        .orElseGet(() -> columnUnit(name));
  }

  private OptionalDouble unit(String name, NumberCell cell) {
    OptionalDouble own = cell.unit(columns.field(name));
    return own.isPresent() ? own : columnUnit(name);
  }

  private OptionalDouble columnUnit(String name) {
    return filled(name).map(binding -> binding.reading().unit()).orElse(OptionalDouble.empty());
  }

  /** Returns a sentence of advice on how to give a field's unit. The row must have the field. */
  public String unitAdvice(String name) {
    return columns.unitAdvice(filled(name).orElseThrow());
  }

  /** Returns the {@code --field} option that stops a field from being read, for a message. */
  public String optionToIgnore(String name) {
    return columns.option(name, "");
  }

  /**
   * Returns the first alias of {@code field} for which this row has a value, or {@code field}
   * itself if there is none. Throws if two aliases have different values.
   */
  public String nameOf(String field) {
    List<String> names = columns.field(field).names();
    String found = null;
    for (String name : names) {
      if (has(name)) {
        if (found != null && !number(found).equals(number(name))) {
          throw error(name, "it means the same as " + found + ", but differs. Remove one");
        }
        found = found == null ? name : found;
      }
    }
    return found == null ? field : found;
  }

  /** Returns a field as a finite number, or empty if neither the row nor a default gives it. */
  public OptionalDouble number(String name) {
    Optional<String> text = text(name);
    if (text.isEmpty()) {
      return OptionalDouble.empty();
    }
    FieldSpec field = columns.field(name);
    NumberCell cell = NumberCell.of(text.get());
    DecimalMarks marks =
        filled(name)
            .map(binding -> marksOfColumn.apply(binding.index()))
            .or(columns::statedMarks)
            .orElse(DecimalMarks.POINT);
    boolean mayBeThousands =
        field.quantity() != Quantity.ANGLE && field.quantity() != Quantity.PERCENT;
    double number;
    try {
      number = marks.parse(cell.digits(), mayBeThousands);
    } catch (NumberFormatException e) {
      boolean mayBeCode = DecimalMarks.NOT_A_NUMBER.equals(e.getMessage()) && takesCodes(name);
      throw error(
          name,
          SavedText.quoted(text.get())
              + " "
              + e.getMessage()
              + (mayBeCode ? ", or if it stands for an unknown value, give it as --unknown" : ""));
    }
    if (cell.hasInvalidSuffix(field)) {
      throw error(
          name,
          SavedText.quoted(text.get())
              + " is not a number, or has a unit that this field does not accept. "
              + field.quantity().advice());
    }
    if (mayBeThousands
        && marks.meaningIn(cell.digits()).equals(Optional.of(Meaning.LIKELY_GROUPING))) {
      String mark = cell.digits().contains(",") ? "comma" : "point";
      warnings.add(
          columns.table()
              + ": a "
              + mark
              + " before three digits is read as a thousands separator, since other numbers in the table use a different decimal mark. To confirm or override this, give --decimal-mark.");
    }
    return OptionalDouble.of(number * unit(name, cell).orElse(1));
  }

  public OptionalDouble number(String name, Range range) {
    OptionalDouble number = number(name);
    if (number.isPresent() && !range.contains(number.getAsDouble())) {
      double value = number.getAsDouble();
      boolean mayBeCode =
          takesCodes(name) && (value == 0 || value == -1 || Numbers.plain(value).matches("-?99+"));
      throw error(
          name,
          range.violation(value)
              + (mayBeCode
                  ? ". If it stands for an unknown value, add --unknown=" + Numbers.plain(value)
                  : ""));
    }
    return number;
  }

  private boolean takesCodes(String name) {
    return has(name) && UnknownCodes.applyTo(columns.field(name));
  }

  public double requiredNumber(String name, Range range) {
    return number(name, range).orElseThrow(() -> missing(name, "Give a number"));
  }

  /** Returns the error for a row that needs one of two fields, and has neither. */
  public BadInputException missingBoth(String name, String other) {
    return columns.errorIfAbsent(other).isPresent()
        ? missing(name, "Give it, or a " + other)
        : error(other, "it is missing. Give it, or a " + name);
  }

  /**
   * Returns the error for a required field that has no value. The message refers to the table if it
   * has no column for the field, and otherwise to the row.
   */
  private BadInputException missing(String name, String remedy) {
    return columns.errorIfAbsent(name).orElseGet(() -> error(name, "it is missing. " + remedy));
  }

  public BadInputException error(String name, String problem) {
    String subject =
        has(name) || columns.defaultFor(name).isEmpty()
            ? place + ", field " + spelling(name)
            : columns.defaultFor(name).get().toString();
    return new BadInputException(subject + ": " + problem + ".");
  }

  /** Returns a field's name as the header spells it, or {@code name} if it has no column. */
  public String spelling(String name) {
    return filled(name)
        .or(() -> columns.bindings(name).stream().findFirst())
        .map(columns::spelling)
        .orElse(name);
  }

  public BadInputException error(String problem) {
    return new BadInputException(place + ": " + problem + ".");
  }
}
