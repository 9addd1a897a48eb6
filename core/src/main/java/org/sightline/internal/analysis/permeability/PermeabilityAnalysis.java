package org.sightline.internal.analysis.permeability;

import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.proto.Job;

/**
 * Computes the probability that each cell is visible through vegetation, as the fraction of
 * {@linkplain Variants vegetation variants} in which an observer sees it. Each realization (one
 * random draw of the input errors) takes the highest fraction among the observers, and the
 * realizations are then averaged.
 */
public final class PermeabilityAnalysis extends Analysis {
  static final String FRACTIONS_WARNING =
      "Every permeability lies between 0 and 1, so they are probably fractions. They are read as"
          + " percentages: give 20 for 20%.";

  public PermeabilityAnalysis() {
    super(
        Job.Kind.PERMEABILITY,
        new PermeabilityInputs(),
        new PermeabilityComputation(),
        new PermeabilityPresentation());
  }
}
