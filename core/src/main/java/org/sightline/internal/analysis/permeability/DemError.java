package org.sightline.internal.analysis.permeability;

import java.util.List;
import org.sightline.BadInputException;
import org.sightline.internal.base.grid.Field;
import org.sightline.internal.base.grid.Noise;
import org.sightline.internal.base.grid.Window;
import org.sightline.internal.base.tally.Aggregates;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.io.raster.Mosaic;
import org.sightline.internal.model.observer.EyeGeometry;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Results;
import org.sightline.internal.spi.analysis.Scene;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.VegetationPlan;
import org.sightline.proto.PermeabilityOptions;

/** The random elevation error that is added to the DEM in each Monte Carlo realization. */
final class DemError {
  private static final String UNKNOWN_CELLS = "unknown_deviation_cells";
  private static final Range DEVIATION = new Range(0, 100_000);

  private final Scene scene;
  private final PermeabilityOptions options;
  private final List<Mosaic> deviations;

  DemError(Scene scene, VegetationPlan plan) {
    this.scene = scene;
    options = scene.job().getPermeability();
    deviations = scene.terrain().mosaics(plan.getDemSdList());
  }

  private boolean isNone() {
    return options.getDemSd() == 0 && deviations.isEmpty();
  }

  /**
   * Adds one Monte Carlo realization's elevation error to {@code ground}. Cells whose standard
   * deviation is unknown stay unchanged, and are counted in {@code aggregates} for a warning.
   */
  void addTo(Field ground, int realization, Aggregates aggregates) {
    if (isNone()) {
      return;
    }
    float[] values = ground.values();
    float[] errors = read(ground.window(), realization).values();
    long unknown = 0;
    for (int i = 0; i < errors.length; i++) {
      if (!Float.isNaN(errors[i])) {
        values[i] += errors[i];
      } else if (!Float.isNaN(values[i])) {
        unknown++;
      }
    }
    aggregates.count(UNKNOWN_CELLS, unknown);
  }

  /** Returns the eye moved by the DEM error at its cell, unless its elevation is absolute. */
  EyeGeometry applyTo(EyeGeometry geometry, int realization) {
    Eye eye = geometry.eye();
    if (eye.getAbsolute() || isNone()) {
      return geometry;
    }
    float error = read(Window.ofCell(eye.getColumn(), eye.getRow()), realization).values()[0];
    return Float.isNaN(error) ? geometry : geometry.raised(error);
  }

  /** Returns each cell's error in metres, or NaN where the standard deviation is unknown. */
  private Field read(Window window, int realization) {
    Noise noise = Noise.of(scene.job().getSeed(), "dem").at(realization);
    ErrorField errors =
        new ErrorField(scene.grid(), options.getDemSd(), options.getDemCorrelation(), noise);
    if (deviations.isEmpty()) {
      return errors.read(window);
    }
    Field greatest = Field.filled(window, Float.NaN);
    for (Mosaic raster : deviations) {
      Field own = raster.read(window);
      for (float deviation : own.values()) {
        if (!Float.isNaN(deviation) && !DEVIATION.contains(deviation)) {
          throw new BadInputException(
              raster.name()
                  + ": the standard deviation "
                  + DEVIATION.violation(deviation)
                  + ". If this value marks missing data, declare it with --overlay-nodata.");
        }
      }
      greatest.keepMaximum(own);
    }
    return errors.read(window, cell -> greatest.values()[cell]);
  }

  static List<String> notes(Results results) {
    return results.count(UNKNOWN_CELLS) == 0
        ? List.of()
        : List.of(
            "Some DEM cells have no value in the --dem-sd raster "
                + Details.of(results.scene().plan(), VegetationPlan.parser()).getDemSd(0).getName()
                + ", so they are assumed to have no elevation error.");
  }
}
