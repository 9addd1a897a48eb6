package org.sightline.internal.io.table;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The kind of value in a field, with the units that a column's name or a cell may give for it. */
@SuppressWarnings("ImmutableEnumChecker") // Map.copyOf is immutable, but its type does not say so.
public enum Quantity {
  TEXT(Map.of()),
  NUMBER(Map.of()),
  LENGTH(
      Map.of(
          "m|metres?|meters?", 1.0,
          "km|kilomet(re|er)s?", 1000.0,
          "dm", 0.1,
          "cm", 0.01,
          "mm", 0.001,
          "ft|feet|foot|'", 0.3048,
          "usft|ftus|usfeet|ussurveyf(ee|oo)t", 1200.0 / 3937,
          "yds?|yards?", 0.9144,
          "mi|miles?", 1609.344,
          "nmi?|nauticalmiles?", 1852.0)),
  ANGLE(Map.of("deg|degrees?|dd|dms|°", 1.0, "rad|radians?", 180 / Math.PI, "gon", 0.9)),
  PERCENT(Map.of("%|pct|percent", 1.0)),
  POWER(Map.of("dbm", 1.0)),
  GAIN(Map.of("dbi?", 1.0));

  private final Map<Pattern, Double> units;

  Quantity(Map<String, Double> bySpellings) {
    Map<Pattern, Double> compiled = new HashMap<>();
    bySpellings.forEach(
        (spellings, factor) -> compiled.put(Pattern.compile("(in)?(" + spellings + ")"), factor));
    units = Map.copyOf(compiled);
  }

  /**
   * Returns the factor from a unit to metres, degrees or percent, or empty if the unit is unknown.
   *
   * @param unit the unit's name, in lower case and without spaces
   */
  OptionalDouble factorOf(String unit) {
    return units.entrySet().stream()
        .filter(known -> known.getKey().matcher(unit).matches())
        .mapToDouble(Map.Entry::getValue)
        .findFirst();
  }

  /** Returns advice for an error message on how to write a value, without a final full stop. */
  String advice() {
    return switch (this) {
      case LENGTH -> "Give a length, as in 98, 98 m or 320 ft";
      case ANGLE -> "Give an angle, as in 45 or 50 gon";
      case POWER -> "Give a level in dBm, as in 30 for one watt";
      case GAIN -> "Give a gain in dBi";
      default -> "Give digits only";
    };
  }
}
