package org.sightline.internal.analysis.horizon;

import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.proto.Job;

/** Finds each observer's horizon along rays at equally spaced azimuths. */
public final class HorizonAnalysis extends Analysis {
  public HorizonAnalysis() {
    super(
        Job.Kind.HORIZON, new HorizonInputs(), new HorizonComputation(), new HorizonPresentation());
  }
}
