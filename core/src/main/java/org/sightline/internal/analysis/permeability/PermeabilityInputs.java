package org.sightline.internal.analysis.permeability;

import static org.sightline.internal.spi.analysis.Checks.require;

import java.util.ArrayList;
import java.util.List;
import org.sightline.internal.base.storage.PathLists;
import org.sightline.internal.base.text.Range;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.proto.Job;
import org.sightline.proto.PermeabilityOptions;
import org.sightline.proto.PermeabilityOptions.Season;
import org.sightline.proto.PermeabilityOptions.Stacking;
import org.sightline.proto.PermeabilityOptions.TargetOn;

/** The options that describe vegetation and the errors of the DEM. */
final class PermeabilityInputs implements AnalysisInputs {
  private static final Range LENGTH = new Range(0, 100_000);

  @Override
  public List<PathField> pathFields() {
    return List.of(
        PathField.single("canopy", "more_canopies"),
        PathField.single("raster", "more_rasters"),
        PathField.single("plants", "more_plants"),
        PathField.single("species_table", "more_species_tables"),
        PathField.of("dem_sd_rasters"));
  }

  @Override
  public void addDefaults(Job.Builder job) {
    PermeabilityOptions.Builder options = job.getPermeabilityBuilder();
    if (options.getSeason() == Season.SEASON_DEFAULT) {
      options.setSeason(Season.SUMMER);
    }
    if (options.getTargetOn() == TargetOn.TARGET_ON_DEFAULT) {
      options.setTargetOn(TargetOn.GROUND);
    }
    if (options.getStacking() == Stacking.STACKING_DEFAULT) {
      options.setStacking(Stacking.WEAKEST);
    }
  }

  @Override
  public void check(Job job) {
    checkVegetation(job.getPermeability());
    checkErrors(job.getPermeability());
  }

  @Override
  public boolean drawsRandomValues(Job job) {
    return job.getPermeability().hasRealizations()
        || job.getPermeability().getStacking() == Stacking.INDEPENDENT;
  }

  /** Returns a warning for each option that has no effect in combination with the other options. */
  static List<String> warnings(PermeabilityOptions options) {
    boolean canopy = hasCanopy(options);
    boolean plants = hasPlants(options);
    List<String> warnings = new ArrayList<>();
    if (!plants && options.getSeason() != Season.SUMMER) {
      warnings.add(
          "--season has no effect, since only --plants have a permeability for each season.");
    }
    if (!plants && options.getDiameterSd() > 0) {
      warnings.add("--diameter-sd has no effect, since only --plants have diameters.");
    }
    if (!canopy
        && !plants
        && (options.getHeightSd() + options.getPermeabilitySd() > 0
            || options.getStacking() != Stacking.WEAKEST
            || options.getTargetOn() != TargetOn.GROUND)) {
      warnings.add(
          "--height-sd, --permeability-sd, --stacking and --target-on have no effect, since there is no vegetation.");
    }
    if (options.getDemCorrelation() > 0
        && options.getDemSd() + options.getDemSdRastersCount() == 0) {
      warnings.add("--dem-correlation has no effect without --dem-sd.");
    }
    return warnings;
  }

  static boolean hasCanopy(PermeabilityOptions options) {
    return !PathLists.all(options.getCanopy(), options.getMoreCanopiesList()).isEmpty();
  }

  static boolean hasPlants(PermeabilityOptions options) {
    return !PathLists.all(options.getPlants(), options.getMorePlantsList()).isEmpty();
  }

  private static void checkVegetation(PermeabilityOptions options) {
    boolean canopy = hasCanopy(options);
    boolean plants = hasPlants(options);
    boolean raster = !PathLists.all(options.getRaster(), options.getMoreRastersList()).isEmpty();
    require(
        !(canopy && plants),
        "--canopy and --plants cannot be used together, since both describe the vegetation. Give only one.");
    require(
        canopy || plants || options.getDemSd() > 0 || options.getDemSdRastersCount() > 0,
        "There is no vegetation. Give --canopy with --permeability, or --plants, or --dem-sd with --realizations.");
    require(
        !canopy || raster != options.hasPercent(),
        "--canopy needs --permeability, as either a raster or a percentage but not both.");
    require(
        canopy || !(raster || (options.hasPercent() && !plants)),
        "--permeability applies to a canopy raster, but none was given. Add --canopy.");
    require(
        plants
            || PathLists.all(options.getSpeciesTable(), options.getMoreSpeciesTablesList())
                .isEmpty(),
        "--species-table applies to a plant inventory, but none was given. Add --plants.");
    Range.PERCENT.check("--permeability", options.getPercent());
  }

  private static void checkErrors(PermeabilityOptions options) {
    LENGTH.check("--dem-sd", options.getDemSd());
    require(
        options.getDemSd() == 0 || options.getDemSdRastersCount() == 0,
        "--dem-sd is given both as a number and as a raster. Give only one.");
    Range.NOT_NEGATIVE.check("--dem-correlation", options.getDemCorrelation());
    LENGTH.check("--height-sd", options.getHeightSd());
    new Range(0, 1000).check("--diameter-sd", options.getDiameterSd());
    Range.PERCENT.check("--permeability-sd", options.getPermeabilitySd());
    if (options.hasRealizations()) {
      new Range(1, 100_000).check("--realizations", options.getRealizations());
    } else {
      require(
          options.getDemSd()
                  + options.getDemSdRastersCount()
                  + options.getHeightSd()
                  + options.getDiameterSd()
                  + options.getPermeabilitySd()
              == 0,
          "--dem-sd, --height-sd, --diameter-sd and --permeability-sd need --realizations, the number of random simulations. Add, for example, --realizations 100.");
    }
  }
}
