package org.sightline.internal.analysis.permeability;

import java.util.List;
import org.sightline.internal.spi.analysis.AnalysisInputs;
import org.sightline.internal.spi.analysis.PathField;
import org.sightline.proto.Job;
import org.sightline.proto.PermeabilityOptions.Stacking;

/** The options that describe vegetation and the errors of the DEM. */
final class PermeabilityInputs implements AnalysisInputs {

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
    PermeabilityChecks.addDefaults(job.getPermeabilityBuilder());
  }

  @Override
  public void check(Job job) {
    PermeabilityChecks.check(job.getPermeability());
  }

  @Override
  public boolean drawsRandomValues(Job job) {
    return job.getPermeability().hasRealizations()
        || job.getPermeability().getStacking() == Stacking.INDEPENDENT;
  }
}
