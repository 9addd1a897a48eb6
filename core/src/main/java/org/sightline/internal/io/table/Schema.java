package org.sightline.internal.io.table;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The fields of one kind of table.
 *
 * @param owner the name of this kind of table in {@code --field} and {@code --default}, such as
 *     "buildings"
 * @param settings the fields. A column that resembles several fields is taken to mean the first.
 * @param needs alternative sets of required fields. A table without geometry must have every field
 *     of at least one set.
 */
public record Schema(String owner, List<Setting> settings, List<List<String>> needs) {
  static final List<List<String>> PLACES =
      List.of(List.of("x", "y"), List.of("lon", "lat"), List.of("wkt"));

  private static final List<Setting> PLACE_FIELDS =
      List.of(
          Setting.of(Quantity.LENGTH, "x", "easting", "east", "point_x", "xcoord"),
          Setting.of(Quantity.LENGTH, "y", "northing", "north", "point_y", "ycoord"),
          Setting.of(Quantity.LENGTH, "z", "point_z", "zcoord"),
          Setting.of(Quantity.ANGLE, "lon", "longitude", "long", "lng"),
          Setting.of(Quantity.ANGLE, "lat", "latitude"),
          Setting.of(Quantity.TEXT, "wkt"));

  private static final List<String> PLACE_NAMES = PLACE_FIELDS.stream().map(Setting::name).toList();

  /** Returns a schema with these fields and those that place a row on the map, such as x and y. */
  public static Schema ofFeatures(String owner, Setting... fields) {
    return new Schema(
        owner, Stream.concat(Stream.of(fields), PLACE_FIELDS.stream()).toList(), PLACES);
  }

  static boolean isPlace(Setting field) {
    return PLACE_NAMES.contains(field.name());
  }

  /** Returns the field that has {@code name} as its name or as an alias, if any. */
  Optional<Setting> setting(String name) {
    return settings.stream().filter(field -> field.names().contains(name)).findFirst();
  }

  /** Describes the needed fields for a message, as in "x and y, or lon and lat". */
  String needed() {
    return needs.stream().map(names -> String.join(" and ", names)).collect(joining(", or "));
  }
}
