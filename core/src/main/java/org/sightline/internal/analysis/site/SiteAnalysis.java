package org.sightline.internal.analysis.site;

import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.SitePlan;
import org.sightline.proto.Job;

/** Chooses a given number of sites that see the most, or the fewest that reach a given coverage. */
public final class SiteAnalysis extends Analysis {
  public SiteAnalysis() {
    super(Job.Kind.SITE, new SiteInputs(), new SiteComputation(), new SitePresentation());
  }

  static SitePlan detailsOf(PlanOrBuilder plan) {
    return Details.of(plan, SitePlan.parser());
  }
}
