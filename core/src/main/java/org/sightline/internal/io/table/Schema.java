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
 * @param fields the fields. If a column's name resembles several fields, the first of them is
 *     chosen.
 * @param needs alternative sets of required fields. A table without geometry must have every field
 *     of at least one set.
 */
public record Schema(String owner, List<FieldSpec> fields, List<List<String>> needs) {
  static final List<List<String>> PLACES =
      List.of(List.of("x", "y"), List.of("lon", "lat"), List.of("wkt"));

  private static final List<FieldSpec> PLACE_FIELDS =
      List.of(
          FieldSpec.of(Quantity.LENGTH, "x", "easting", "east", "point_x", "xcoord"),
          FieldSpec.of(Quantity.LENGTH, "y", "northing", "north", "point_y", "ycoord"),
          FieldSpec.of(Quantity.LENGTH, "z", "point_z", "zcoord"),
          FieldSpec.of(Quantity.ANGLE, "lon", "longitude", "long", "lng"),
          FieldSpec.of(Quantity.ANGLE, "lat", "latitude"),
          FieldSpec.of(Quantity.TEXT, "wkt"));

  private static final List<String> PLACE_NAMES =
      PLACE_FIELDS.stream().map(FieldSpec::name).toList();

  /** Returns a schema with these fields and those that place a row on the map, such as x and y. */
  public static Schema ofFeatures(String owner, FieldSpec... fields) {
    return new Schema(
        owner, Stream.concat(Stream.of(fields), PLACE_FIELDS.stream()).toList(), PLACES);
  }

  static boolean isPlace(FieldSpec field) {
    return PLACE_NAMES.contains(field.name());
  }

  /** Returns the field that has {@code name} as its name or as an alias, if any. */
  Optional<FieldSpec> field(String name) {
    return fields.stream().filter(field -> field.names().contains(name)).findFirst();
  }

  /** Describes the needed fields for a message, as in "x and y, or lon and lat". */
  String needed() {
    return needs.stream().map(names -> String.join(" and ", names)).collect(joining(", or "));
  }
}
