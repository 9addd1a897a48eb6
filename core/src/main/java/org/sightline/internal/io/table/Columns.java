package org.sightline.internal.io.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;
import org.sightline.internal.io.table.ColumnName.Match;
import org.sightline.internal.io.table.ColumnName.Reading;
import org.sightline.internal.io.table.FieldOptions.Choice;

/** Maps the columns of one table to the fields of a {@link Schema}, and records their units. */
final class Columns {
  /** A column, by its index from 0, and how it is read as a field. */
  record Binding(int index, Reading reading) {}

  private final String table;
  private final Schema schema;
  private final FieldOptions options;
  private final List<ColumnName> names;
  private final Optional<List<String>> neededFields;
  private final Map<String, FieldSpec> fieldsByName = new HashMap<>();
  // The columns that are read, keyed by the field name or alias that each column matched.
  private final Map<String, List<Binding>> bindings = new HashMap<>();
  private final Map<String, Match> matches = new HashMap<>();
  private final Map<String, Choice> defaults = new HashMap<>();
  // The fields whose column was chosen with --field.
  private final Set<String> chosen = new HashSet<>();
  private final List<Choice> used = new ArrayList<>();
  private final Set<Integer> unbound;
  private final Map<Integer, String> others = new TreeMap<>();
  // Warnings by column index. Each waits until a row has a digit in that column, so that columns
  // without numbers cause no warning.
  private final Map<Integer, String> pendingWarnings = new TreeMap<>();

  /** Matches a header's names to the schema's fields. Messages call the table {@code table}. */
  Columns(String table, List<String> header, Schema schema, FieldOptions options) {
    this.table = table;
    this.schema = schema;
    this.options = options;
    names = header.stream().map(ColumnName::of).toList();
    unbound = new TreeSet<>(IntStream.range(0, names.size()).boxed().toList());
    for (FieldSpec field : schema.fields()) {
      field.names().forEach(name -> fieldsByName.put(name, field));
      options.column(schema, field).ifPresent(choice -> choose(field, choice));
      options.defaultFor(schema, field).ifPresent(choice -> defaults.put(field.name(), choice));
    }
    used.addAll(defaults.values());
    schema.fields().forEach(this::bind);
    neededFields = bestMatched(schema.needs());
  }

  private void choose(FieldSpec field, Choice choice) {
    ColumnName asked = ColumnName.of(choice.value());
    OptionalDouble unit = field.quantity().factorOf(asked.bracketed());
    OptionalInt index = indexOf(choice.value());
    if (index.isEmpty() && unit.isPresent()) {
      // The option may add a unit that is not part of the column's name, so retry without the unit.
      index = indexOf(choice.value().replaceFirst("\\s*[(\\[][^(\\[]*$", ""));
    } else {
      unit = asked.unit(field);
    }
    if (choice.value().isEmpty() || index.isPresent()) {
      chosen.add(field.name());
      used.add(choice);
    }
    if (!choice.value().isEmpty() && index.isPresent()) {
      unbound.remove(index.getAsInt());
      // If the chosen column's name is an alias of the field, as in --field height=OFFSETA, bind it
      // under that alias, so that any rules specific to the alias still apply.
      String name = names.get(index.getAsInt()).as(field).map(Reading::name).orElse(choice.name());
      add(field, new Binding(index.getAsInt(), new Reading(name, Match.CHOSEN, unit)));
    }
  }

  private OptionalInt indexOf(String column) {
    String normal = ColumnName.normalize(column);
    return IntStream.concat(
            IntStream.range(0, names.size()).filter(i -> names.get(i).text().equals(column)),
            IntStream.range(0, names.size())
                .filter(i -> ColumnName.normalize(names.get(i).text()).equals(normal)))
        .findFirst();
  }

  private void bind(FieldSpec field) {
    List<Binding> found = new ArrayList<>();
    for (int index : unbound) {
      names.get(index).as(field).ifPresent(reading -> found.add(new Binding(index, reading)));
    }
    found.sort(Comparator.comparing(binding -> binding.reading.match()));
    for (Binding binding : found) {
      unbound.remove(binding.index);
      if (chosen.contains(field.name())) {
        continue;
      }
      Binding best = found.get(0);
      if (binding.reading.match() == best.reading.match()) {
        add(field, binding);
        if (names.get(binding.index).hasLostItsUnit()) {
          pendingWarnings.put(
              binding.index,
              "seems to have a truncated name, and is read without a unit. " + unitAdvice(binding));
        }
      } else if (!Schema.isPlace(field)) {
        pendingWarnings.put(
            binding.index,
            "is not used, since the same field is read from "
                + quoted(best.index)
                + ". "
                + fieldAdvice(field, binding.index));
      }
    }
  }

  private void add(FieldSpec field, Binding binding) {
    bindings.computeIfAbsent(binding.reading.name(), key -> new ArrayList<>()).add(binding);
    matches.put(field.name(), binding.reading.match());
  }

  private void warnIfAlike(int index) {
    Optional<FieldSpec> alike =
        schema.fields().stream().filter(names.get(index)::resembles).findFirst();
    if (alike.isPresent() && !chosen.contains(alike.get().name())) {
      String problem = "looks like the field " + alike.get().name() + ", but is not used. ";
      pendingWarnings.put(index, problem + fieldAdvice(alike.get(), index));
    }
  }

  private String quoted(int index) {
    return SavedText.quoted(names.get(index).text());
  }

  private String fieldAdvice(FieldSpec field, int index) {
    return "To use it, add " + option(field.name(), names.get(index).text()) + ".";
  }

  String unitAdvice(Binding binding) {
    return "Give the column's unit, as with "
        + option(binding.reading.name(), names.get(binding.index).text() + " (ft)")
        + " or (m).";
  }

  /** Returns the {@code --field} option that reads a field from a column, quoted for a shell. */
  String option(String name, String column) {
    String value = (schema.owner() + "." + name + "=" + column).replaceAll("\\p{Cc}", " ");
    return "--field "
        + (value.matches("[\\w.=-]*") ? value : "'" + value.replace("'", "'\\''") + "'");
  }

  /**
   * Records that the table is read with this header, and marks the {@code --field} and {@code
   * --default} options that apply to the table as used.
   */
  void recordUse() {
    options.record(schema, header(), used);
    // Looking for misspelled columns is slow, so it waits until this row is known to be the header.
    unbound.forEach(this::warnIfAlike);
    listOthers();
  }

  private void listOthers() {
    Set<Integer> written = new HashSet<>();
    for (Map.Entry<String, List<Binding>> bound : bindings.entrySet()) {
      String field = field(bound.getKey()).name();
      if (field.equals("id") || neededFields.orElse(List.of()).contains(field)) {
        bound.getValue().forEach(binding -> written.add(binding.index));
      }
    }
    Set<String> taken = new HashSet<>();
    for (int index = 0; index < names.size(); index++) {
      String name = isNamed(index) ? names.get(index).text() : "column";
      if (!written.contains(index)) {
        others.put(index, isNamed(index) && taken.add(name) ? name : name + "_" + (index + 1));
      }
    }
  }

  /** Returns a distinct name for each column, by index, but those of the id and the position. */
  Map<Integer, String> others() {
    return others;
  }

  boolean isNamed(int index) {
    return !names.get(index).text().isEmpty();
  }

  /** Warns once of each column that is unused or lacks its unit, at its first cell with a digit. */
  void warnOfFilledColumns(List<String> values, Warnings warnings) {
    for (Iterator<Integer> pending = pendingWarnings.keySet().iterator(); pending.hasNext(); ) {
      int index = pending.next();
      if (index < values.size() && values.get(index).chars().anyMatch(Character::isDigit)) {
        warnings.add(table + ": the column " + quoted(index) + " " + pendingWarnings.get(index));
        pending.remove();
      }
    }
  }

  /**
   * Returns a row's cells, with placeholders for unknown numbers (such as "n/a") replaced by empty
   * strings. Warns of placeholders that were not declared with {@code --unknown}.
   */
  List<String> withoutUnknown(List<String> cells, String place, Warnings warnings) {
    List<String> known = new ArrayList<>(cells);
    for (List<Binding> ofField : bindings.values()) {
      for (Binding binding : ofField) {
        FieldSpec field = field(binding.reading.name());
        if (binding.index < cells.size() && UnknownCodes.applyTo(field)) {
          String cell = Row.trim(cells.get(binding.index));
          if (options.unknownCodes().isDeclared(cell)) {
            known.set(binding.index, "");
          } else if (UnknownCodes.isUsual(cell, binding.reading.name())) {
            known.set(binding.index, "");
            warnings.addForRow(
                place
                    + ", field "
                    + spelling(binding)
                    + ": "
                    + SavedText.quoted(cell)
                    + " is taken for an unknown value, and treated as an empty cell.");
          }
        }
      }
    }
    return known;
  }

  /** Returns the decimal and thousands separators that {@code --decimal-mark} sets, if given. */
  Optional<DecimalMarks> statedMarks() {
    return options.decimalMarks();
  }

  /** Returns whether any column whose index satisfies {@code column} is read as a numeric field. */
  boolean hasNumberIn(IntPredicate column) {
    return bindings.values().stream()
        .flatMap(List::stream)
        .anyMatch(
            binding ->
                column.test(binding.index)
                    && field(binding.reading.name()).quantity() != Quantity.TEXT);
  }

  /** Discards the pending warning for a column, such as one that duplicates other data. */
  void dropWarning(String column) {
    indexOf(column).ifPresent(pendingWarnings::remove);
  }

  /**
   * Returns the set of required fields that this table's columns match best, among the schema's
   * alternatives, such as x and y, or lon and lat. Returns empty if the table has no complete set.
   */
  Optional<List<String>> neededFields() {
    return neededFields;
  }

  private Optional<List<String>> bestMatched(List<List<String>> needs) {
    return needs.stream()
        .filter(fields -> fields.stream().allMatch(matches::containsKey))
        .min(
            Comparator.comparing(
                    (List<String> fields) ->
                        fields.stream().map(matches::get).noneMatch(Match.CHOSEN::equals))
                .thenComparing(
                    fields ->
                        fields.stream()
                            .map(matches::get)
                            .anyMatch(match -> match.compareTo(Match.PLAIN) > 0)));
  }

  String table() {
    return table;
  }

  FieldSpec field(String name) {
    return requireNonNull(fieldsByName.get(name), name);
  }

  List<Binding> bindings(String name) {
    return bindings.getOrDefault(name, List.of());
  }

  Optional<Choice> defaultFor(String name) {
    return Optional.ofNullable(defaults.get(name));
  }

  String spelling(Binding binding) {
    return names.get(binding.index).text();
  }

  List<String> header() {
    return names.stream().map(ColumnName::text).filter(name -> !name.isEmpty()).toList();
  }

  /** Returns the error for a required field that has no column, or empty if the field has one. */
  Optional<BadInputException> errorIfAbsent(String name) {
    if (matches.containsKey(field(name).name())) {
      return Optional.empty();
    }
    return Optional.of(
        new BadInputException(
            table
                + " has no column for "
                + name
                + (header().isEmpty()
                    ? ", and no other columns either"
                    : ". Its columns are " + SavedText.listed(header()))
                + ". Choose the column with "
                + option(name, "COLUMN")
                + ", or give one value for all rows with --default "
                + schema.owner()
                + "."
                + name
                + "=VALUE."));
  }
}
