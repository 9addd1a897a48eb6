package org.sightline.internal.analysis.links;

import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.proto.Job;

/** Tests lines of sight between observers, from observers to targets, or between named pairs. */
public final class LinksAnalysis extends Analysis {
  public LinksAnalysis() {
    super(Job.Kind.LINKS, new LinksInputs(), new LinksComputation(), new LinksPresentation());
  }
}
