package org.sightline.internal.analysis.ztv;

import java.util.List;
import java.util.stream.Stream;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Details;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.spi.analysis.MapLayer.Written;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.ZtvPlan;
import org.sightline.proto.Job;

/** Maps how many turbines a viewer in each cell sees, and how much of the view they fill. */
public final class ZtvAnalysis extends Analysis {
  public ZtvAnalysis() {
    super(Job.Kind.ZTV, new ZtvInputs(), new ZtvComputation(), new ZtvPresentation());
  }

  static ZtvPlan detailsOf(PlanOrBuilder plan) {
    return Details.of(plan, ZtvPlan.parser());
  }

  /** Returns the turbines or samples that are counted: those of the proposed farms, or else all. */
  static List<ZtvPlan.Site> assessedSites(ZtvPlan plan) {
    return plan.getSitesList().stream().filter(site -> !site.getExisting()).toList();
  }

  static List<ZtvLayer> layersOf(PlanOrBuilder plan) {
    Job job = plan.getJob();
    ZtvPlan details = detailsOf(plan);
    int count = assessedSites(details).size();
    Written ifScreened =
        SweepKind.of(job).contains(SweepKind.BARE_TIP) ? Written.ALWAYS : Written.NEVER;
    List<ZtvLayer> counts =
        Development.isIn(job)
            ? List.of(
                new ShareSeen(SweepKind.TIP, count, Written.ALWAYS),
                new ShareSeen(SweepKind.BARE_TIP, count, ifScreened),
                new Tips(
                    Layers.views(
                        "samples-seen", "Samples of the development seen", "samples", count)))
            : List.of(
                new Tips(CountLayer.describe(SweepKind.TIP, job, count)),
                new CountLayer(SweepKind.HUB, job, count, Written.ALWAYS),
                new CountLayer(SweepKind.BARE_TIP, job, count, ifScreened),
                new CountLayer(SweepKind.BARE_HUB, job, count, ifScreened));
    return Stream.concat(
            counts.stream(),
            Stream.of(
                new HorizontalAngle(job),
                new VerticalAngle(job),
                new Farms(details),
                new Cumulative(job)))
        .toList();
  }
}
