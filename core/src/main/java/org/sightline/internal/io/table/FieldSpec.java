package org.sightline.internal.io.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * The definition of a field that Sightline reads from a table.
 *
 * @param names the field's main name, followed by the aliases that other programs use
 * @param likeness a regular expression for column names that resemble this field, matched against
 *     their words joined by spaces
 * @param datum a regular expression for a suffix of the name that says what the value is measured
 *     from, such as "agl" (above ground level)
 */
public record FieldSpec(Quantity quantity, List<String> names, String likeness, String datum) {
  private static final String NOTHING = "(?!)";

  /** The height above the ground of an observer, or of an object such as a building. */
  public static final FieldSpec HEIGHT =
      of(Quantity.LENGTH, "height")
          .resembling(
              ".*(height|hgt|hoehe|höhe|hauteur|altura|altezza|hoogte).*|(.* )?(h|ht|agl|offset)( .*)?")
          .measuredFrom("agl|aboveground");

  /** The importance of a row's feature relative to the others, such as its population. */
  public static final FieldSpec WEIGHT =
      of(Quantity.NUMBER, "weight").resembling(".*(weight|population).*|(.* )?(pop|wt|wgt)( .*)?");

  public static FieldSpec of(Quantity quantity, String... names) {
    return new FieldSpec(quantity, List.of(names), NOTHING, NOTHING);
  }

  public FieldSpec alsoCalled(String... others) {
    return new FieldSpec(
        quantity, Stream.concat(names.stream(), Stream.of(others)).toList(), likeness, datum);
  }

  public FieldSpec resembling(String pattern) {
    return new FieldSpec(quantity, names, pattern, datum);
  }

  public FieldSpec measuredFrom(String pattern) {
    return new FieldSpec(quantity, names, likeness, pattern);
  }

  public String name() {
    return names.get(0);
  }
}
