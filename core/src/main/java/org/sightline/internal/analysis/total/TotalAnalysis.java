package org.sightline.internal.analysis.total;

import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.proto.Job;

/** Adds up what the rays of all sectors see from every cell. */
public final class TotalAnalysis extends Analysis {
  public TotalAnalysis() {
    super(
        Job.Kind.TOTAL_VALUE,
        "total",
        new TotalInputs(),
        new TotalComputation(),
        new TotalPresentation());
  }
}
