package org.sightline.internal.io.table;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.text.Numbers;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.table.Columns.Binding;

/**
 * One row of a table. Numbers come in metres, degrees or percent, whatever their cell or their
 * column is in.
 */
public final class Row {
  private final String place;
  private final Columns columns;
  private final List<String> values;
  private final IntFunction<DecimalMarks> marksOfColumn;
  private final Inputs inputs;

  Row(
      String place,
      Columns columns,
      List<String> cells,
      IntFunction<DecimalMarks> marksOfColumn,
      Inputs inputs) {
    this.place = place;
    this.columns = columns;
    this.values = columns.withoutUnknown(cells, place, inputs);
    this.marksOfColumn = marksOfColumn;
    this.inputs = inputs;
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

  /** Returns the first column for this name in which the row has a value. */
  private Optional<Binding> filled(String name) {
    for (Binding binding : columns.bindings(name)) {
      if (!valueOf(binding).isEmpty()) {
        return Optional.of(binding);
      }
    }
    return Optional.empty();
  }

  /** The file and line, as a message names them. */
  public String place() {
    return place;
  }

  /** Whether the row has a value under this name. A default does not count. */
  public boolean has(String name) {
    return filled(name).isPresent();
  }

  /** The row's value, or else the job's default. Empty if there is neither. */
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
   * Returns the factor from a field's unit to metres, degrees or percent. The cell's own unit holds
   * over its column's. Returns empty if neither names one.
   */
  public OptionalDouble unit(String name) {
    return text(name)
        .map(text -> unit(name, NumberCell.of(text)))
        .orElseGet(() -> columnUnit(name));
  }

  private OptionalDouble unit(String name, NumberCell cell) {
    OptionalDouble own = cell.unit(columns.setting(name));
    return own.isPresent() ? own : columnUnit(name);
  }

  private OptionalDouble columnUnit(String name) {
    return filled(name).map(binding -> binding.reading().unit()).orElse(OptionalDouble.empty());
  }

  /** A sentence that tells how to give the unit of a field that the row has. */
  public String unitAdvice(String name) {
    return columns.unitAdvice(filled(name).orElseThrow());
  }

  /**
   * Returns the {@code --field} option that stops a field from being read, to suggest in a message.
   */
  public String ignoring(String name) {
    return columns.option(name, "");
  }

  /**
   * Returns the first of a field's names under which this row has a value, or {@code field} if it
   * has none. Throws if two of the names have different values.
   */
  public String nameOf(String field) {
    List<String> names = columns.setting(field).names();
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
    Setting setting = columns.setting(name);
    NumberCell cell = NumberCell.of(text.get());
    DecimalMarks marks =
        filled(name)
            .map(binding -> marksOfColumn.apply(binding.index()))
            .or(columns::statedMarks)
            .orElse(DecimalMarks.POINT);
    boolean mayBeThousands =
        setting.quantity() != Quantity.ANGLE && setting.quantity() != Quantity.PERCENT;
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
    if (cell.hasForeignSuffix(setting)) {
      throw error(
          name,
          SavedText.quoted(text.get())
              + " is not a number, nor one with a unit that this field can have. "
              + setting.quantity().advice());
    }
    if (mayBeThousands
        && marks
            .meaningIn(cell.digits())
            .equals(Optional.of(DecimalMarks.Meaning.LIKELY_GROUPING))) {
      String mark = cell.digits().contains(",") ? "comma" : "point";
      inputs.note(
          columns.table()
              + ": a "
              + mark
              + " before three digits is taken for a thousands separator, since other numbers there have another decimal mark. To say so, or the opposite, give --decimal-mark.");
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
    return has(name) && UnknownCodes.applyTo(columns.setting(name));
  }

  public double requiredNumber(String name, Range range) {
    return number(name, range).orElseThrow(() -> missing(name, "Give a number"));
  }

  /** The error for a row that needs one of two fields, and has neither. */
  public BadInputException missingBoth(String name, String other) {
    return columns.errorIfAbsent(other).isPresent()
        ? missing(name, "Give it, or a " + other)
        : error(other, "it is missing. Give it, or a " + name);
  }

  /**
   * Returns the error for a needed field that has no value. It blames the table if no column holds
   * the field, and otherwise the row.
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

  /** Returns a field's name as the table's header spells it, or unchanged if no column holds it. */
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
