package org.sightline.internal.analysis.total;

import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.proto.Job;

/** Computes a total viewshed: how much is visible from every cell, summed over rays around it. */
public final class TotalAnalysis extends Analysis {
  public TotalAnalysis() {
    super(Job.Kind.TOTAL, new TotalInputs(), new TotalComputation(), new TotalPresentation());
  }
}
