package org.sightline.internal.analysis.permeability;

import java.util.Optional;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.Puntal;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.io.table.Feature;
import org.sightline.internal.io.table.FieldSpec;
import org.sightline.internal.io.table.Quantity;
import org.sightline.internal.io.table.Row;
import org.sightline.internal.io.table.Schema;
import org.sightline.internal.io.table.Tables;
import org.sightline.internal.model.terrain.Overlays;
import org.sightline.internal.wire.Shape;
import org.sightline.proto.PermeabilityOptions;

/** Checks the rows of a plant inventory and turns them into shapes. */
final class PlantReader implements Overlays.ShapeReader {
  static final Schema SCHEMA =
      Schema.ofFeatures(
          "plants",
          FieldSpec.of(Quantity.LENGTH, "diameter")
              .resembling(".*(diam|spread).*|crown( (width|w|d|radius))?"),
          FieldSpec.HEIGHT,
          FieldSpec.of(Quantity.PERCENT, "permeability")
              .resembling(".*(perm|transpar|opacity|porosity).*"),
          FieldSpec.of(Quantity.TEXT, "species"));

  private static final Range DIAMETER = new Range(0, 10_000);

  private final PermeabilityOptions options;
  private final Optional<SpeciesTable> table;
  private double maxPermeability;

  PlantReader(PermeabilityOptions options, Tables tables) {
    this.options = options;
    table =
        Optional.of(PathLists.all(options.getSpeciesTable(), options.getMoreSpeciesTablesList()))
            .filter(paths -> !paths.isEmpty())
            .map(paths -> new SpeciesTable(paths, options.getSeason(), tables));
  }

  @Override
  public double read(Feature feature, Shape.Builder shape) {
    Row row = feature.row();
    boolean point = feature.geometry() instanceof Puntal;
    if (!point && !(feature.geometry() instanceof Polygonal)) {
      throw row.error(
          "the geometry is a "
              + feature.geometry().getGeometryType()
              + ". Give points or polygons");
    }
    shape.setHeight(row.requiredNumber("height", Range.NOT_NEGATIVE));
    shape.setPermeability(
        row.number("permeability", Range.PERCENT).orElseGet(() -> bySpecies(row)));
    maxPermeability = Math.max(maxPermeability, shape.getPermeability());
    if (!point) {
      return 0;
    }
    shape.setDiameter(row.requiredNumber("diameter", DIAMETER));
    return (shape.getDiameter() + Vegetation.ERROR_LIMIT * options.getDiameterSd()) / 2;
  }

  private double bySpecies(Row row) {
    Optional<String> species = row.text("species");
    if (species.isPresent() && table.isPresent()) {
      return table.get().permeability(row, species.get());
    }
    if (options.hasPercent()) {
      return options.getPercent();
    }
    throw species.isPresent()
        ? row.error(
            "species",
            "there is no table in which to look up this species' permeability. Give --species-table")
        : row.missingBoth("permeability", "species");
  }

  double maxPermeability() {
    return maxPermeability;
  }
}
