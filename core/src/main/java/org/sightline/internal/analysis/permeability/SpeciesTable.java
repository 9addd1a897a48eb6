package org.sightline.internal.analysis.permeability;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.base.text.SavedText;
import org.sightline.internal.io.table.FieldSpec;
import org.sightline.internal.io.table.Quantity;
import org.sightline.internal.io.table.Row;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.io.table.Tables;
import org.sightline.proto.PermeabilityOptions.Season;

/** A lookup table from plant species to permeability, for one season. */
final class SpeciesTable {
  private static final List<FieldSpec> FIELDS =
      List.of(
          FieldSpec.of(Quantity.TEXT, "species"),
          FieldSpec.of(Quantity.PERCENT, "summer"),
          FieldSpec.of(Quantity.PERCENT, "winter"));

  private final List<String> paths;
  private final Map<String, Double> permeabilities = new TreeMap<>();

  SpeciesTable(List<String> paths, Season season, Tables tables) {
    this.paths = paths;
    String column = season == Season.WINTER ? "winter" : "summer";
    Schema schema = new Schema("species", FIELDS, List.of(List.of("species", column)));
    paths.forEach(path -> tables.read(path, schema, row -> add(row, column)));
  }

  private void add(Row row, String column) {
    String species =
        row.text("species")
            .orElseThrow(() -> row.error("species", "it is missing. Give the species' name"));
    row.number("summer", Range.PERCENT);
    row.number("winter", Range.PERCENT);
    double permeability = row.requiredNumber(column, Range.PERCENT);
    Double earlier = permeabilities.put(key(species), permeability);
    if (earlier != null && earlier != permeability) {
      throw row.error(
          "species",
          SavedText.quoted(species)
              + " is listed twice with different permeabilities. Remove one of the rows");
    }
  }

  double permeability(Row plant, String species) {
    Double found = permeabilities.get(key(species));
    if (found == null) {
      throw plant.error(
          "species",
          SavedText.quoted(species)
              + " is not in "
              + String.join(" or ", paths)
              + ". Add it there, or give the plant a permeability");
    }
    return found;
  }

  private static String key(String species) {
    return java.text.Normalizer.normalize(species, java.text.Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\s+", " ");
  }
}
