package org.sightline.internal.engine.beam;

import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.values.PCollection;
import org.sightline.internal.engine.run.Steps;
import org.sightline.internal.wire.Plan;
import org.sightline.proto.Manifest;

/** Builds the Beam pipeline for a planned run, from computing its tasks to writing its manifest. */
public final class SightlinePipeline {
  private SightlinePipeline() {}

  /**
   * Adds all steps of a run. Their output, one manifest, appears once the result is complete. The
   * graph grows with the number of waves (rounds of tasks), but not with the number of tiles or
   * observers.
   */
  public static PCollection<Manifest> addTo(Pipeline pipeline, Plan plan) {
    return new RunSteps(
            plan.getWorkFolder(), step -> pipeline.apply("Start: " + step, Impulse.create()))
        .addAll(Steps.of(plan.getJob(), plan.getWaves()));
  }
}
