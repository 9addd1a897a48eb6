package org.sightline.internal.analysis.permeability;

import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.proto.Job;

/**
 * The share of variants that see each cell. Variants add up for each eye, the best eye holds within
 * a realization, and realizations are averaged.
 */
public final class PermeabilityAnalysis extends Analysis {

  static final String FRACTIONS =
      "Every permeability lies between 0 and 1, so they are probably fractions. They are read as"
          + " percentages: give 20 for 20%.";

  public PermeabilityAnalysis() {
    super(
        Job.Kind.PERMEABILITY_VALUE,
        "permeability",
        new PermeabilityInputs(),
        new PermeabilityComputation(),
        new PermeabilityPresentation());
  }
}
