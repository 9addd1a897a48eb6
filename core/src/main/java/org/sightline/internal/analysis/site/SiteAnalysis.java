package org.sightline.internal.analysis.site;

import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.SitePlan;
import org.sightline.proto.Job;

/**
 * Chooses observer sites: either a given number that together see as much as possible, or the
 * fewest that reach a coverage target.
 */
public final class SiteAnalysis extends Analysis {
  public SiteAnalysis() {
    super(Job.Kind.SITE, new SiteInputs(), new SiteComputation(), new SitePresentation());
  }

  static SitePlan detailsOf(PlanOrBuilder plan) {
    return Details.of(plan, SitePlan.parser());
  }
}
