package org.sightline.internal.io.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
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
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.table.ColumnName.Match;
import org.sightline.internal.io.table.ColumnName.Reading;
import org.sightline.internal.io.table.FieldOptions.Choice;

/** Which columns of one table have which fields, and in what units. */
final class Columns {
  /** A column, by its index from 0, and how it is read as a field. */
  record Binding(int index, Reading reading) {}

  private final String table;
  private final Schema schema;
  private final FieldOptions options;
  private final List<ColumnName> names;
  private final Optional<List<String>> neededFields;
  private final Map<String, Setting> settings = new HashMap<>();
  // The columns that are read, keyed by whichever of its field's names each column has.
  private final Map<String, List<Binding>> bindings = new HashMap<>();
  private final Map<String, Match> matches = new HashMap<>();
  private final Map<String, Choice> defaults = new HashMap<>();
  // The fields whose column an option has chosen.
  private final Set<String> chosen = new HashSet<>();
  private final List<Choice> used = new ArrayList<>();
  private final Set<Integer> unbound;
  // By column, the warning to give once a row has a number there.
  private final Map<Integer, String> warnings = new TreeMap<>();

  /**
   * Matches the names in a header to the schema's fields.
   *
   * @param table what messages call the table
   */
  Columns(String table, List<String> header, Schema schema, FieldOptions options) {
    this.table = table;
    this.schema = schema;
    this.options = options;
    names = header.stream().map(ColumnName::of).toList();
    unbound = new TreeSet<>(IntStream.range(0, names.size()).boxed().toList());
    for (Setting setting : schema.settings()) {
      setting.names().forEach(name -> settings.put(name, setting));
      options.column(schema, setting).ifPresent(choice -> choose(setting, choice));
      options.defaultFor(schema, setting).ifPresent(choice -> defaults.put(setting.name(), choice));
    }
    used.addAll(defaults.values());
    schema.settings().forEach(this::bind);

    neededFields = surestOf(schema.needs());
  }

  private void choose(Setting setting, Choice choice) {
    ColumnName asked = ColumnName.of(choice.value());
    OptionalDouble unit = setting.quantity().factorOf(asked.bracketed());
    OptionalInt index = indexOf(choice.value());
    if (index.isEmpty() && unit.isPresent()) {
      // The option may give a unit that the column's own name lacks.
      index = indexOf(choice.value().replaceFirst("\\s*[(\\[][^(\\[]*$", ""));
    } else {
      unit = asked.unit(setting);
    }
    if (choice.value().isEmpty() || index.isPresent()) {
      chosen.add(setting.name());
      used.add(choice);
    }
    if (!choice.value().isEmpty() && index.isPresent()) {
      unbound.remove(index.getAsInt());
      // --field height=OFFSETA says no more than the name itself, so the name keeps its meaning.
      String name =
          names.get(index.getAsInt()).as(setting).map(Reading::name).orElse(choice.name());
      add(setting, new Binding(index.getAsInt(), new Reading(name, Match.CHOSEN, unit)));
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

  private void bind(Setting setting) {
    List<Binding> found = new ArrayList<>();
    for (int index : unbound) {
      names.get(index).as(setting).ifPresent(reading -> found.add(new Binding(index, reading)));
    }
    found.sort(Comparator.comparing(binding -> binding.reading.match()));
    for (Binding binding : found) {
      unbound.remove(binding.index);
      if (chosen.contains(setting.name())) {
        continue;
      }
      Binding best = found.get(0);
      if (binding.reading.match() == best.reading.match()) {
        add(setting, binding);
        if (names.get(binding.index).hasLostItsUnit()) {
          warnings.put(
              binding.index, "seems cut short, and is read without a unit. " + unitAdvice(binding));
        }
      } else if (!Schema.isPlace(setting)) {
        warnings.put(
            binding.index,
            "is not used, since "
                + quoted(best.index)
                + " has that field. "
                + fieldAdvice(setting, binding.index));
      }
    }
  }

  private void add(Setting setting, Binding binding) {
    bindings.computeIfAbsent(binding.reading.name(), key -> new ArrayList<>()).add(binding);
    matches.put(setting.name(), binding.reading.match());
  }

  private void warnIfAlike(int index) {
    schema.settings().stream()
        .filter(names.get(index)::resembles)
        .findFirst()
        .filter(setting -> !chosen.contains(setting.name()))
        .ifPresent(
            setting ->
                warnings.put(
                    index,
                    "looks like the field "
                        + setting.name()
                        + ", but is not used. "
                        + fieldAdvice(setting, index)));
  }

  private String quoted(int index) {
    return SavedText.quoted(names.get(index).text());
  }

  private String fieldAdvice(Setting setting, int index) {
    return "To use it, add " + option(setting.name(), names.get(index).text()) + ".";
  }

  String unitAdvice(Binding binding) {
    return "Say which it is in, as with "
        + option(binding.reading.name(), names.get(binding.index).text() + " (ft)")
        + " or (m).";
  }

  /** Returns the {@code --field} option that reads a field from a column, quoted for a shell. */
  String option(String name, String column) {
    String value = (schema.owner() + "." + name + "=" + column).replaceAll("\\p{Cc}", " ");
    return "--field "
        + (value.matches("[\\w.=-]*") ? value : "'" + value.replace("'", "'\\''") + "'");
  }

  /** Records that the table is read with this header, so that the options it uses count as used. */
  void recordUse() {
    options.record(schema, header(), used);
    // Only now, since this is slow, and most rows that are tried as a header are none.
    unbound.forEach(this::warnIfAlike);
  }

  /**
   * Gives the pending warning of each column in which this row has a digit, once. The warnings are
   * about columns that are not read as a user would expect.
   */
  void warnOfFilledColumns(List<String> values, Inputs inputs) {
    warnings
        .entrySet()
        .removeIf(
            warning -> {
              int index = warning.getKey();
              boolean filled =
                  index < values.size() && values.get(index).chars().anyMatch(Character::isDigit);
              if (filled) {
                inputs.note(table + ": the column " + quoted(index) + " " + warning.getValue());
              }
              return filled;
            });
  }

  /**
   * Returns a row's cells with those emptied that have a code for an unknown number, and warns of
   * the undeclared ones.
   */
  List<String> withoutUnknown(List<String> cells, String place, Inputs inputs) {
    List<String> known = new ArrayList<>(cells);
    for (List<Binding> ofField : bindings.values()) {
      for (Binding binding : ofField) {
        Setting setting = setting(binding.reading.name());
        if (binding.index < cells.size() && UnknownCodes.applyTo(setting)) {
          String cell = Row.trim(cells.get(binding.index));
          if (options.unknownCodes().isDeclared(cell)) {
            known.set(binding.index, "");
          } else if (UnknownCodes.isUsual(cell, binding.reading.name())) {
            known.set(binding.index, "");
            inputs.noteOfRow(
                place
                    + ", field "
                    + spelling(binding)
                    + ": "
                    + SavedText.quoted(cell)
                    + " is taken for an unknown value, as an empty cell is.");
          }
        }
      }
    }
    return known;
  }

  /** The marks that the job states, if it does. */
  Optional<DecimalMarks> statedMarks() {
    return options.decimalMarks();
  }

  /** Whether any column that passes the test, by its index, holds a numeric field. */
  boolean hasNumberIn(IntPredicate column) {
    return bindings.values().stream()
        .flatMap(List::stream)
        .anyMatch(
            binding ->
                column.test(binding.index)
                    && setting(binding.reading.name()).quantity() != Quantity.TEXT);
  }

  /** Drops the pending warning of a column that is known to repeat something else. */
  void dropWarning(String column) {
    indexOf(column).ifPresent(warnings::remove);
  }

  /**
   * Returns the set of needed fields that the table most surely has, or empty if it has none of the
   * schema's sets in full.
   */
  Optional<List<String>> neededFields() {
    return neededFields;
  }

  private Optional<List<String>> surestOf(List<List<String>> needs) {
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

  Setting setting(String name) {
    return requireNonNull(settings.get(name), name);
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

  /**
   * Returns the error for a needed field that no column holds, or empty if a column does hold it.
   */
  Optional<BadInputException> errorIfAbsent(String name) {
    if (matches.containsKey(setting(name).name())) {
      return Optional.empty();
    }
    return Optional.of(
        new BadInputException(
            table
                + " has no column for "
                + name
                + (header().isEmpty()
                    ? ", nor any other"
                    : ". Its columns are " + SavedText.listed(header()))
                + ". Name the one that has it with "
                + option(name, "COLUMN")
                + ", or give one value with --default "
                + schema.owner()
                + "."
                + name
                + "=VALUE."));
  }
}
