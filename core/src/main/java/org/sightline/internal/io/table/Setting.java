package org.sightline.internal.io.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * A field that Sightline reads from a table.
 *
 * @param names its own name, and then those that other programs give it
 * @param likeness a regular expression for column names that suggest this field, with their words
 *     joined by blanks
 * @param datum a regular expression for what may follow its name to say what it is measured from,
 *     such as "agl"
 */
public record Setting(Quantity quantity, List<String> names, String likeness, String datum) {
  private static final String NOTHING = "(?!)";

  /** The height above the ground of an observer, or of something that stands there. */
  public static final Setting HEIGHT =
      of(Quantity.LENGTH, "height")
          .resembling(
              ".*(height|hgt|hoehe|höhe|hauteur|altura|altezza|hoogte).*|(.* )?(h|ht|agl|offset)( .*)?")
          .measuredFrom("agl|aboveground");

  /** How much a row counts beside the others. */
  public static final Setting WEIGHT =
      of(Quantity.NUMBER, "weight").resembling(".*(weight|population).*|(.* )?(pop|wt|wgt)( .*)?");

  public static Setting of(Quantity quantity, String... names) {
    return new Setting(quantity, List.of(names), NOTHING, NOTHING);
  }

  public Setting alsoCalled(String... others) {
    return new Setting(
        quantity, Stream.concat(names.stream(), Stream.of(others)).toList(), likeness, datum);
  }

  public Setting resembling(String pattern) {
    return new Setting(quantity, names, pattern, datum);
  }

  public Setting measuredFrom(String pattern) {
    return new Setting(quantity, names, likeness, pattern);
  }

  public String name() {
    return names.get(0);
  }
}
