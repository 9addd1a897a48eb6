package org.sightline.internal.analysis.permeability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Cell;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Noise;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.io.raster.Mosaic;
import org.sightline.internal.model.terrain.ShapeBuckets;
import org.sightline.internal.spi.analysis.Checks;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Shape;
import org.sightline.internal.wire.ShapeIndex;
import org.sightline.internal.wire.VegetationPlan;
import org.sightline.proto.PermeabilityOptions;
import org.sightline.proto.PermeabilityOptions.Stacking;

/** Reads a job's canopy rasters or plant inventory, and adds simulated random errors. */
final class Vegetation {
  /** Random errors are clamped to this many standard deviations, so a crown's width is bounded. */
  static final double ERROR_LIMIT = 5;

  private static final String FRACTION_CELLS = "fraction_cells";
  private static final String ON_VOIDS = "plants_on_voids";
  private static final String PERCENT_CELLS = "percent_cells";
  private static final String UNKNOWN_CELLS = "unknown_permeability_cells";

  private final Scene scene;
  private final PermeabilityOptions options;
  private final List<Mosaic> canopies;
  private final List<Mosaic> permeabilities;
  private final ShapeIndex plants;

  Vegetation(Scene scene, VegetationPlan plan) {
    this.scene = scene;
    options = scene.job().getPermeability();
    canopies = scene.terrain().mosaics(plan.getCanopiesList());
    permeabilities = scene.terrain().mosaics(plan.getPermeabilitiesList());
    plants = plan.getPlants();
  }

  /**
   * Returns the vegetation variants of a window in one realization. Also counts, in {@code
   * aggregates}, the input problems that {@link #notes} reports.
   */
  Variants variants(Field ground, Field opaque, int realization, Aggregates aggregates) {
    Variants variants = new Variants(ground, opaque, scene.grid().bounds());
    Noise noise = Noise.of(scene.job().getSeed(), "plants").at(realization);
    if (canopies.isEmpty()) {
      addPlants(variants, ground.window(), noise);
    } else {
      addCanopy(variants, ground, noise, aggregates);
    }
    aggregates.count(ON_VOIDS, variants.hasPlantsOnVoids() ? 1 : 0);
    return variants;
  }

  /** Adds the canopy rasters to {@code variants}, treating each cell as a separate plant. */
  private void addCanopy(Variants variants, Field ground, Noise noise, Aggregates aggregates) {
    Window window = ground.window();
    List<Field> layers = canopies.stream().map(canopy -> canopy.readAbove(ground)).toList();
    float[] percents = minPermeabilities(layers).values();
    layers.stream().skip(1).forEach(layers.get(0)::keepMaximum);
    float[] heights = layers.get(0).values();
    long[] found = new long[3];
    Cell anchor = scene.grid().anchor();
    for (int cell = 0; cell < heights.length; cell++) {
      if (heights[cell] > 0) {
        int column = window.columnOf(cell);
        int row = window.rowOf(cell);
        double percent = Float.isNaN(percents[cell]) ? 0 : percents[cell];

        found[0] += percent > 0 ? 1 : 0;
        found[1] += percent > 1 ? 1 : 0;
        found[2] += Float.isNaN(percents[cell]) ? 1 : 0;
        Noise own = noise.at(anchor.column() + column, anchor.row() + row);
        float height = (float) perturbed(heights[cell], options.getHeightSd(), own.at(0));
        variants.add(cell, height, presence(percent(percent, own), own));
      }
    }
    aggregates.count(FRACTION_CELLS, found[0] - found[1]);
    aggregates.count(PERCENT_CELLS, found[1]);
    aggregates.count(UNKNOWN_CELLS, found[2]);
  }

  /**
   * Returns the minimum permeability in each cell, given the heights of each canopy. If there are
   * equal numbers of permeability rasters and canopies, they are paired in order. Otherwise every
   * permeability raster applies to every canopy.
   */
  private Field minPermeabilities(List<Field> heights) {
    Window window = heights.get(0).window();
    Field least =
        Field.filled(window, permeabilities.isEmpty() ? (float) options.getPercent() : Float.NaN);
    for (int i = 0; i < permeabilities.size(); i++) {
      float[] percents = permeabilities.get(i).read(window).values();
      for (Field canopy :
          permeabilities.size() == heights.size() ? List.of(heights.get(i)) : heights) {
        for (int cell = 0; cell < percents.length; cell++) {
          if (canopy.values()[cell] > 0 && !Float.isNaN(percents[cell])) {
            if (!Range.PERCENT.contains(percents[cell])) {
              throw outOfRange(permeabilities.get(i), percents[cell], window, cell);
            }
            least.values()[cell] =
                least.values()[cell] < percents[cell] ? least.values()[cell] : percents[cell];
          }
        }
      }
    }
    return least;
  }

  private BadInputException outOfRange(Mosaic raster, double percent, Window window, int cell) {
    String problem = "the permeability " + Range.PERCENT.violation(percent) + ".";
    return Checks.invalidCell(raster, scene.grid(), window, cell, problem);
  }

  private void addPlants(Variants variants, Window window, Noise noise) {
    if (plants.getBucketsCount() == 0) {
      return;
    }
    float[] maxHeights = new float[window.cells()];
    double[] minPercents = new double[window.cells()];
    Arrays.fill(minPercents, 100);
    ShapeBuckets.forEach(
        plants,
        window,
        listed -> {
          Noise own = noise.at(listed.getNumber());
          Shape plant =
              listed.toBuilder()
                  .setHeight(perturbed(listed.getHeight(), options.getHeightSd(), own.at(0)))
                  .setDiameter(perturbed(listed.getDiameter(), options.getDiameterSd(), own.at(1)))
                  .build();
          double percent = percent(listed.getPermeability(), own);
          Presence presence = presence(percent, own);
          Crowns.rasterize(
              plant,
              scene.grid(),
              window,
              (cell, height) -> {
                if (options.getStacking() == Stacking.INDEPENDENT) {
                  variants.add(cell, height, presence);
                } else if (height > 0) {
                  maxHeights[cell] = Math.max(maxHeights[cell], height);
                  minPercents[cell] = Math.min(minPercents[cell], percent);
                }
              });
        });
    for (int cell = 0; cell < maxHeights.length; cell++) {
      if (maxHeights[cell] > 0) {
        variants.add(cell, maxHeights[cell], Presence.above(minPercents[cell]));
      }
    }
  }

  private double percent(double given, Noise own) {
    return Math.min(100, perturbed(given, options.getPermeabilitySd(), own.at(2)));
  }

  private Presence presence(double percent, Noise own) {
    return options.getStacking() == Stacking.INDEPENDENT
        ? Presence.drawn(percent, own.at(3))
        : Presence.above(percent);
  }

  private static double perturbed(double value, double deviation, Noise noise) {
    if (deviation == 0) {
      return value;
    }
    double error = Math.max(-ERROR_LIMIT, Math.min(ERROR_LIMIT, noise.gaussian()));
    return Math.max(0, value + deviation * error);
  }

  static List<String> notes(Results results) {
    Aggregates aggregates = results.aggregates();
    PermeabilityOptions options = results.scene().job().getPermeability();
    List<String> notes = new ArrayList<>();
    if (aggregates.count(FRACTION_CELLS) > 0 && aggregates.count(PERCENT_CELLS) == 0) {
      notes.add(PermeabilityAnalysis.FRACTIONS_WARNING);
    }
    if (aggregates.count(UNKNOWN_CELLS) > 0) {
      notes.add(
          "Some canopy cells have no permeability value in "
              + options.getRaster()
              + ", so they are treated as opaque.");
    }
    if (aggregates.count(ON_VOIDS) > 0) {
      notes.add(
          "Some of the vegetation stands on voids (nodata cells) in the DEM, so it is ignored. Fill the voids, for example with gdal_fillnodata.py.");
    }
    return notes;
  }
}
