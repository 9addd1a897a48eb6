package org.sightline.internal.io.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sightline.BadInputException;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.base.text.Warnings;
import org.sightline.proto.Job;

/**
 * A job's options for reading tables, such as {@code --field} and {@code --default}. Also tracks
 * which options were used, so that an option with no effect can be reported.
 */
public final class FieldOptions {
  private final List<Choice> fields;
  private final List<Choice> defaults;
  private final Optional<DecimalMarks> decimalMarks;
  private final UnknownCodes unknownCodes;
  private final boolean describesCells;
  private final Map<String, Schema> schemasByOwner = new LinkedHashMap<>();
  private final Map<Choice, Set<String>> usedBy = new HashMap<>();
  // The column names seen in each kind of table, to list in an error message.
  private final Map<String, Set<String>> columnsByOwner = new HashMap<>();

  /**
   * One {@code --field} or {@code --default} option, given as {@code owner.name=value}.
   *
   * @param owner the kind of table that the option applies to, such as "buildings", or empty for
   *     all
   */
  record Choice(String option, String owner, String name, String value) {
    boolean isFor(Schema schema) {
      return (owner.isEmpty() || owner.equals(schema.owner())) && schema.field(name).isPresent();
    }

    @Override
    public String toString() {
      return option
          + " "
          + SavedText.quoted((owner.isEmpty() ? "" : owner + ".") + name + "=" + value);
    }
  }

  public FieldOptions(Job job) {
    fields = choices("--field", job.getFieldsMap());
    defaults = choices("--default", job.getDefaultsMap());
    decimalMarks = DecimalMarks.of(job.getDecimalMark());
    unknownCodes = new UnknownCodes(job.getUnknownList());
    describesCells = decimalMarks.isPresent() || job.getUnknownCount() > 0;
  }

  /** Returns the decimal and thousands separators that {@code --decimal-mark} sets, if given. */
  Optional<DecimalMarks> decimalMarks() {
    return decimalMarks;
  }

  UnknownCodes unknownCodes() {
    return unknownCodes;
  }

  private static List<Choice> choices(String option, Map<String, String> given) {
    List<Choice> choices = new ArrayList<>();
    for (Map.Entry<String, String> entry : new TreeMap<>(given).entrySet()) {
      String name = ColumnName.normalize(entry.getKey());
      int dot = name.indexOf('.');
      String owner = name.substring(0, Math.max(0, dot));
      choices.add(new Choice(option, owner, name.substring(dot + 1), Row.trim(entry.getValue())));
    }
    return choices;
  }

  Optional<Choice> column(Schema schema, FieldSpec field) {
    return find(fields, schema, field);
  }

  Optional<Choice> defaultFor(Schema schema, FieldSpec field) {
    return find(defaults, schema, field);
  }

  /**
   * Returns the option that applies to a field, if any. An option that names the kind of table
   * overrides an option that does not. Throws if two options are equally specific.
   */
  private static Optional<Choice> find(List<Choice> choices, Schema schema, FieldSpec field) {
    List<Choice> fitting =
        choices.stream()
            .filter(each -> each.isFor(schema) && field.names().contains(each.name))
            .toList();
    List<Choice> own = fitting.stream().filter(each -> !each.owner.isEmpty()).toList();
    List<Choice> best = own.isEmpty() ? fitting : own;
    if (best.size() > 1) {
      throw new BadInputException(
          best.get(0) + " and " + best.get(1) + " both set the same field. Leave one out.");
    }
    return best.stream().findFirst();
  }

  /** Records a table that is read, and the options that apply to it. */
  void record(Schema schema, List<String> header, Collection<Choice> used) {
    schemasByOwner.put(schema.owner(), schema);
    columnsByOwner.computeIfAbsent(schema.owner(), key -> new LinkedHashSet<>()).addAll(header);
    used.forEach(
        choice -> usedBy.computeIfAbsent(choice, key -> new TreeSet<>()).add(schema.owner()));
  }

  /**
   * Throws if an option was used by no table, and warns if a default applied to several kinds of
   * table. Call this after all tables are read.
   */
  public void requireAllUsed(Warnings warnings) {
    if (describesCells && schemasByOwner.isEmpty()) {
      warnings.add("--decimal-mark and --unknown have no effect, since the job reads no table.");
    }
    for (Choice choice : Stream.concat(fields.stream(), defaults.stream()).toList()) {
      Set<String> owners = usedBy.getOrDefault(choice, Set.of());
      if (owners.isEmpty()) {
        throw new BadInputException(choice + " has no effect: " + reasonUnused(choice) + ".");
      }
      if (owners.size() > 1 && defaults.contains(choice)) {
        warnings.add(
            choice
                + " applies to "
                + String.join(" and ", owners)
                + ". To apply it to only one kind of table, put that kind before the field, as in "
                + owners.iterator().next()
                + "."
                + choice.name
                + ".");
      }
    }
  }

  private String reasonUnused(Choice choice) {
    Collection<Schema> schemas = schemasByOwner.values();
    if (schemas.isEmpty()) {
      return "the job reads no table. Leave it out";
    }
    Set<String> columns = new LinkedHashSet<>();
    List<String> known = new ArrayList<>();
    for (Schema schema : schemas) {
      schema.fields().forEach(field -> known.add(schema.owner() + "." + field.name()));
      if (choice.isFor(schema)) {
        columns.addAll(columnsByOwner.getOrDefault(schema.owner(), Set.of()));
      }
    }
    if (schemas.stream().noneMatch(choice::isFor)) {
      return "the job's tables have no such field. Use one of " + String.join(", ", known);
    }
    return defaults.contains(choice)
        ? "each kind of table has a more specific --default for that field. Leave it out"
        : "no table has that column. "
            + (columns.isEmpty()
                ? "The tables have no columns"
                : "Use one of " + SavedText.listed(columns));
  }
}
