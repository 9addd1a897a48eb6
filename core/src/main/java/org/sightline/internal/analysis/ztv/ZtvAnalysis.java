package org.sightline.internal.analysis.ztv;

import java.util.List;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Details;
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

  static List<ZtvLayer> layersOf(PlanOrBuilder plan) {
    int turbines = plan.getObserverCount();
    Written ifScreened =
        SweepKind.of(plan.getJob()).contains(SweepKind.BARE_TIP) ? Written.ALWAYS : Written.NEVER;
    return List.of(
        new Tips(turbines),
        new CountLayer(SweepKind.HUB, turbines, Written.ALWAYS),
        new CountLayer(SweepKind.BARE_TIP, turbines, ifScreened),
        new CountLayer(SweepKind.BARE_HUB, turbines, ifScreened),
        new HorizontalAngle(),
        new VerticalAngle(),
        new Farms(detailsOf(plan)));
  }
}
