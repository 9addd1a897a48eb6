package org.sightline.internal.analysis.survey;

import java.util.List;
import org.sightline.internal.spi.analysis.Analysis;
import org.sightline.internal.spi.analysis.Layers;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.proto.Job;
import org.sightline.proto.Layer.Scale;

/** Finds each cell's best distance, view angle and solid angle over all observers that see it. */
public final class SurveyAnalysis extends Analysis {
  public SurveyAnalysis() {
    super(Job.Kind.SURVEY, new SurveyInputs(), new SurveyComputation(), new SurveyPresentation());
  }

  static List<SurveyLayer> layersOf(PlanOrBuilder plan) {
    List<Long> ids = plan.getIdentifiersList();
    return List.of(
        new Views(plan.getObserverCount()),
        new BestValue(
            ViewMeasure.DISTANCE,
            Layers.measures("min-distance", "Distance to the nearest observer", "m", Scale.LINEAR)),
        new BestObserver(ViewMeasure.DISTANCE, "nearest-observer", "The nearest observer", ids),
        new BestValue(
            ViewMeasure.SINE,
            Layers.measures("max-view-angle", "Most frontal view angle", "degrees", Scale.LINEAR)),
        new BestObserver(
            ViewMeasure.SINE,
            "most-frontal-observer",
            "The observer with the most frontal view",
            ids),
        new BestValue(
            ViewMeasure.SOLID_ANGLE,
            Layers.measures(
                "max-solid-angle", "Largest solid angle of the object", "sr", Scale.SKEWED)),
        new BestObserver(
            ViewMeasure.SOLID_ANGLE,
            "largest-observer",
            "The observer to whom the object looks largest",
            ids),
        new Surveyed());
  }
}
