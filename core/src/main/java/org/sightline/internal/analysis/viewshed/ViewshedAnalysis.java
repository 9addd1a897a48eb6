package org.sightline.internal.analysis.viewshed;

import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.proto.Job;

/** Counts the observers that see each cell, and computes any optional layers requested. */
public final class ViewshedAnalysis extends Analysis {
  public ViewshedAnalysis() {
    super(
        Job.Kind.VIEWSHED,
        new ViewshedInputs(),
        new ViewshedComputation(),
        new ViewshedPresentation());
  }

  static boolean asksFor(Job job, String layer) {
    return job.getOutput().getLayersList().contains(layer);
  }
}
